package ui

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

func (w *workspace) translationCard() g.Node {
	return card("translation", "Translate a sentence", w.translationBox())
}

// translationBox translates what is typed, with the whole table and the open point's.
func (w *workspace) translationBox() g.Node {
	a, e, row := w.app, &w.experiment, w.openRow()
	both, asked := e.translation.value, e.translation.answered
	if asked.Step != row.Step || asked.Experiment != w.experimentRequest() {
		both = nil // it would stand under the wrong heading
	}
	side := func(i int, title string, entries int) g.Node {
		return h.Div(h.ID(nth("rendering", i)), h.Class("rendering"), h.H3(g.Text(title), h.Span(h.Class("hint"), g.Text(" "+entryCount(entries)))),
			h.P(h.Class("output"), h.Dir("auto"), g.Text(both[i].Text)), h.Ul(h.Class("phrases"), g.Map(both[i].Phrases, usedPhrase)))
	}
	return g.Group{
		h.Div(h.Class("row"),
			h.Input(h.Type("text"), h.Class("grow"), h.Value(w.typed()), h.Dir("auto"), h.AutoComplete("off"), g.Attr("spellcheck", "false"), h.Aria("label", "Sentence to translate"),
				a.on("input", "typed", func(v string) { w.Experiment.Typed, e.trained = &v, w.experimentRequest() })),
			g.If(!w.translates(), a.button("translate", "Translate", func() { e.trained = w.experimentRequest() }, h.Class("primary")))),
		e.translation.problem(a, "translation"),
		g.Iff(both != nil, func() g.Node {
			return h.Div(h.Class("fold"), e.translation.busy(),
				g.If(both[0].Source != strings.TrimSpace(asked.Text), h.P(h.ID("read-as"), h.Class("hint"), g.Text("Written as the corpus is: "), userText(both[0].Source))),
				h.Div(h.Class("columns even"), side(0, "Unpruned", w.report().Rows[0].Entries), side(1, "Pruned by "+pointLabel(row), row.Entries)),
				hint("Each box is one entry: its source, its target, and its score −ln p. A word that has no entry is copied."))
		}),
	}
}

func usedPhrase(p lab.UsedPhrase) g.Node {
	class, note := "", fixed(p.Score, 1)
	switch {
	case p.Copied:
		class, note = "copied", "copied"
	case p.Removed:
		class, note = "removed", note+", pruned away"
	}
	return h.Li(g.If(class != "", h.Class(class)), h.Span(h.Class("hint"), userText(p.Source)), h.Strong(userText(p.Target)), h.Small(g.Text(note)))
}

func (w *workspace) changesCard() g.Node {
	a, e, row := w.app, &w.experiment, w.openRow()
	page, bleu := e.changes.value, compare.Measure{Decimals: 2}
	if e.changes.answered.Step != row.Step || e.changes.answered.Experiment != w.experimentRequest() {
		page = nil
	}
	return card("changes", "What changes under "+pointLabel(row), e.changes.busy(), e.changes.problem(a, "changes"), g.Iff(page != nil, func() g.Node {
		summary := fmt.Sprintf("The translation changes in %s of %s: BLEU rises with %s and falls with %s. The pruned table copies %s, and the whole one %s.",
			message.Commas(page.Total), message.Count(w.report().Sentences, "sentence", "sentences"), message.Commas(page.Better), message.Commas(page.Worse),
			message.Count(row.Copied, "word", "words"), message.Commas(w.report().Rows[0].Copied))
		return g.Group{
			h.Div(h.Class("row"), h.P(h.ID("changed"), h.Class("grow"), g.Text(summary)),
				a.button("send-to-compare", "Open both outputs in Compare", func() { w.sendToCompare(row) }, h.Class("aside"))),
			h.Ul(h.Class("sentences"), g.Map(page.Rows, func(c lab.ChangedSentence) g.Node {
				return h.Li(h.H3(g.Textf("Sentence %s: %s BLEU on the whole test set", message.Commas(c.Sentence+1), bleu.FormatDifference(c.Effect))),
					version("Source", "", g.Text(c.Source)), version("Reference", "", g.Text(c.Reference)),
					version("Unpruned", "", marked(c.Whole)), version("Pruned", "", marked(c.Pruned)))
			})),
			g.If(page.Total > lab.ChangesShown, a.pager("changes", page.Page, lab.ChangesShown, page.Total, func(p int) { e.changesPage = p })),
		}
	}))
}
