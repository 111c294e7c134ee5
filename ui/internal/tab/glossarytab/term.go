package glossarytab

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

func (t *Tab) termCard() g.Node {
	term := t.chosen()
	if term == nil {
		return kit.Card("term", "Translations", kit.Empty("No term is chosen."))
	}
	var translations g.Group
	for i := range term.Translations {
		translations = append(translations, t.translation(term, &term.Translations[i], i))
	}
	return h.Section(h.ID("term"), h.Class("card"),
		h.H2(g.Text("Translations of “"), kit.UserText(term.Written), g.Text("”")),
		translations)
}

// translation shows the term's translation number i, with its evidence and the buttons that judge it.
func (t *Tab) translation(term *report.Term, translation *report.TermTranslation, i int) g.Node {
	pair := report.PairKey(term, translation)
	decision := t.settings.Review[pair]
	judging := func(id, label string, status report.TermStatus) g.Node {
		press := func() { t.toggle(pair, status) }
		return t.Page.Button(kit.Nth(id, i), label, press, kit.Pressed(decision.Status == status))
	}
	isCorrecting := t.correcting == pair
	correct := func() {
		t.correcting = pair
		if isCorrecting {
			t.correcting = ""
		}
	}
	return h.Div(h.ID(kit.Nth("translation", i)), h.Class("translation"),
		kit.Row(
			kit.Grow(h.H3(g.If(decision.Source != "", g.Group{kit.UserText(decision.Source), g.Text(" → ")}),
				t.judged(term, translation))),
			kit.ControlGroup("segments", "Decision about "+translation.Written,
				g.Group{judging("accept", "Accept", report.Accepted), judging("reject", "Reject", report.Rejected)}),
			t.Page.Button(kit.Nth("correct", i), "Edit", correct, kit.Expanded(isCorrecting))),
		g.Iff(isCorrecting, func() g.Node { return t.corrections(term, translation) }),
		h.P(h.Class("hint"),
			h.Meter(h.Value(kit.Fixed(translation.Share, 3)), h.Aria("hidden", "true")),
			g.Textf(" %.0f%% of the translations listed (%s). Score %s.", 100*translation.Share,
				message.Count(translation.Count, "time", "times"), kit.Fixed(translation.Score, 1))),
		g.Map(translation.Examples, example))
}

// toggle gives a pair a status, or takes that back if it has it.
func (t *Tab) toggle(pair string, status report.TermStatus) {
	t.Corpus.Decide(pair, func(d *report.TermDecision) {
		if d.Status == status {
			status = report.Undecided
		}
		d.Status = status
	})
}

// corrections are the boxes for a pair's wordings. An empty one stands for the corpus's wording.
func (t *Tab) corrections(term *report.Term, translation *report.TermTranslation) g.Node {
	pair := report.PairKey(term, translation)
	box := func(id, label, found string, own func(*report.TermDecision) *string) g.Node {
		edit := func(typed string) {
			t.typed[id+pair] = typed
			t.Corpus.Decide(pair, func(d *report.TermDecision) {
				*own(d) = strings.TrimSpace(typed)
				if *own(d) == found {
					*own(d) = ""
				} else if *own(d) != "" {
					d.Status = report.Accepted // who corrects a pair wants it
				}
			})
		}
		decision := t.settings.Review[pair]
		shown, isTyped := t.typed[id+pair]
		if !isTyped {
			shown = cmp.Or(*own(&decision), found)
		}
		return kit.Field(label, h.Input(h.Type("text"), h.Class("grow"), h.Dir("auto"), h.AutoComplete("off"),
			h.Value(shown), h.Placeholder(found), t.Page.On("input", id, edit)))
	}
	return h.Div(h.Class("fold"),
		box("own-source", "Term", term.Written, func(d *report.TermDecision) *string { return &d.Source }),
		box("own-target", "Translation", translation.Written, func(d *report.TermDecision) *string { return &d.Target }))
}

func example(e report.TermExample) g.Node {
	sentence := func(side int) g.Node {
		s := e.Sentences[side]
		return h.P(h.Dir("auto"), g.Text(s.Before), h.Mark(g.Text(s.Phrase)), g.Text(s.After))
	}
	return h.BlockQuote(sentence(recipe.SourceSide), sentence(recipe.TargetSide))
}
