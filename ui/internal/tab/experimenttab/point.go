package experimenttab

import (
	"cmp"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Point is the open point of a sweep: a pruned table whose translations are set
// beside those of the whole one.
type Point struct {
	*tab.Env
	settings *Settings
	scope    *kit.Scope
	sweep    *Sweep

	changes     *kit.Query[protocol.PointRequest, protocol.ChangePage]
	changesPage int
	translation *kit.Query[protocol.TranslateRequest, protocol.Translated]
	sending     *kit.Task // the outputs, to the Compare tab
}

func newPoint(env *tab.Env, scope *kit.Scope, points *Sweep) *Point {
	return &Point{
		Env:         env,
		settings:    SettingsIn(env.Settings),
		scope:       scope,
		sweep:       points,
		changes:     kit.NewQuery(scope, protocol.Changes),
		translation: kit.NewQuery(scope, protocol.Translate),
	}
}

// row returns the point's row: the user's, the verdict's, or else the first pruned
// one. It is nil if there is none.
func (p *Point) row() *report.SweepRow {
	result := p.sweep.Result()
	if result == nil || len(result.Rows) < 2 {
		return nil
	}
	pruned := result.Rows[1:]
	for i := range pruned {
		if PointName(pruned[i].Criterion, pruned[i].Level) == p.settings.Point {
			return &pruned[i]
		}
	}
	return cmp.Or(result.Smallest(), &pruned[0])
}

// Shown reports whether there is an open point that will stay so. The verdict's
// changes while points arrive.
func (p *Point) Shown() bool {
	return p.row() != nil && (!p.sweep.running || p.settings.Point != "")
}

// opening makes an element open the point of a row when it is clicked.
func (p *Point) opening(id string, row *report.SweepRow) g.Node {
	return p.Page.OnClick(id, func() {
		p.settings.Point = PointName(row.Criterion, row.Level)
		if !p.InLesson {
			p.Page.Host.Reveal("translation")
		}
	})
}

// is reports whether a question is about this point.
func (p *Point) is(experiment protocol.Experiment, step recipe.Step) bool {
	return experiment == p.sweep.Experiment() && step == p.row().Step
}

func (p *Point) sync() {
	if last := p.changes.Wanted; !p.is(last.Experiment, last.Step) {
		p.changesPage = 0
	}
	experiment, step := p.sweep.Experiment(), p.row().Step
	p.changes.Ask(protocol.PointRequest{Experiment: experiment, Step: step, Page: p.changesPage})
	if p.translates() {
		p.translation.Ask(protocol.TranslateRequest{Experiment: experiment, Step: step, Text: p.sentence()})
	}
}

// translates reports whether the box translates: at once if that is quick, and
// else when the user has asked.
func (p *Point) translates() bool {
	return p.sweep.IsQuick() || p.sweep.trained == p.sweep.Experiment()
}

func (p *Point) startTranslating() { p.sweep.trained = p.sweep.Experiment() }

// sentence returns what is to be translated.
func (p *Point) sentence() string {
	if p.settings.Typed != nil {
		return *p.settings.Typed
	}
	return p.sweep.Latest().Sample
}

func (p *Point) cards() g.Node {
	return g.Group{kit.Card("translation", "Translate a sentence", p.TranslationView()), p.changesCard()}
}

// TranslationView translates what is typed, with the whole table and the point's.
// The point must be shown.
func (p *Point) TranslationView() g.Node {
	edit := func(typed string) {
		p.settings.Typed = &typed
		p.startTranslating()
	}
	box := h.Input(h.Type("text"), h.Class("grow"), h.Value(p.sentence()), h.Dir("auto"),
		h.AutoComplete("off"), g.Attr("spellcheck", "false"), h.Aria("label", "Sentence to translate"),
		p.Page.On("input", "typed", edit))
	button := p.Page.Button("translate", "Translate", p.startTranslating, h.Class("primary"))
	// Another point's translation would stand under the wrong heading.
	asked := p.translation.Answered
	answered := p.translation.Latest != nil && p.is(asked.Experiment, asked.Step)
	return g.Group{
		kit.Row(box, g.If(!p.translates(), button)),
		p.translation.Problem("translation"),
		g.Iff(answered, p.renderings),
	}
}

func (p *Point) renderings() g.Node {
	byWhole, byPruned := p.translation.Latest.Whole, p.translation.Latest.Pruned
	rewritten := byWhole.Source != strings.TrimSpace(p.translation.Answered.Text)
	row := p.row()
	return h.Div(h.Class("fold"), p.translation.Busy(),
		g.If(rewritten, h.P(h.ID("read-as"), h.Class("hint"),
			g.Text("Written as the corpus is: "), kit.UserText(byWhole.Source))),
		h.Div(h.Class("columns even"),
			renderingView("rendering-0", "Unpruned", Unpruned(p.sweep.Result()).Entries, byWhole),
			renderingView("rendering-1", "Pruned by "+pointLabel(row), row.Entries, byPruned)),
		kit.Hint("Each box is one entry: its source, its target, and its score −ln p. "+
			"A word that has no entry is copied."))
}

func renderingView(id, title string, entries int, rendering report.Rendering) g.Node {
	return h.Div(h.ID(id), h.Class("rendering"),
		h.H3(g.Text(title), kit.InlineHint(" "+kit.EntryCount(entries))),
		Pieces(rendering, true))
}

// Pieces shows a translation, and the entries that it is made of.
func Pieces(rendering report.Rendering, withScores bool) g.Node {
	boxes := g.Map(rendering.Phrases, func(phrase report.UsedPhrase) g.Node { return usedPhrase(phrase, withScores) })
	return g.Group{h.P(h.Class("output"), h.Dir("auto"), g.Text(rendering.Text)), h.Ul(h.Class("phrases"), boxes)}
}

func usedPhrase(phrase report.UsedPhrase, withScore bool) g.Node {
	var class g.Node
	note := ""
	if withScore {
		note = kit.Fixed(phrase.Score, 1)
	}
	switch {
	case phrase.Copied:
		class = h.Class("copied")
		note = "copied"
	case phrase.Removed:
		class = h.Class("removed")
		note += ", pruned away"
	}
	return h.Li(class,
		h.Span(h.Class("hint"), kit.UserText(phrase.Source)),
		h.Strong(kit.UserText(phrase.Target)),
		h.Small(g.Text(note)))
}

func (p *Point) changesCard() g.Node {
	asked := p.changes.Answered
	answered := p.changes.Latest != nil && p.is(asked.Experiment, asked.Step)
	return kit.Card("changes", "What changes under "+pointLabel(p.row()),
		p.changes.Busy(), p.changes.Problem("changes"), g.Iff(answered, p.changesView))
}

func (p *Point) changesView() g.Node {
	changes := p.changes.Latest
	result := p.sweep.Result()
	row := p.row()
	summary := fmt.Sprintf("The translation changes in %s of %s: BLEU rises with %s and falls with %s. "+
		"The pruned table copies %s, and the whole one %s.",
		message.Commas(changes.Total), kit.SentenceCount(result.Sentences),
		message.Commas(changes.Better), message.Commas(changes.Worse),
		message.Count(row.Copied, "word", "words"), message.Commas(Unpruned(result).Copied))
	send := func() { p.sendToCompare(row.Step) }
	turn := func(to int) { p.changesPage = to }
	return g.Group{
		kit.Row(
			h.P(h.ID("changed"), h.Class("grow"), g.Text(summary)),
			p.Page.Button("send-to-compare", "Open both outputs in Compare", send, h.Class("aside"))),
		h.Ul(h.Class("sentences"), g.Map(changes.Rows, changedSentence)),
		g.If(changes.Total > protocol.ChangesShown,
			p.Page.Pager("changes", changes.Page, protocol.ChangesShown, changes.Total, turn)),
	}
}

func changedSentence(change protocol.ChangedSentence) g.Node {
	return h.Li(
		h.H3(g.Textf("Sentence %s: %s BLEU on the whole test set",
			message.Commas(change.Sentence+1), bleu.FormatDifference(change.Effect))),
		panel.Version("Source", "", g.Text(change.Source)),
		panel.Version("Reference", "", g.Text(change.Reference)),
		panel.Version("Unpruned", "", panel.MarkChanges(change.Whole)),
		panel.Version("Pruned", "", panel.MarkChanges(change.Pruned)))
}

// sendToCompare opens the outputs of a step in the Compare tab, scored as the sweep scores them.
func (p *Point) sendToCompare(step recipe.Step) {
	request := protocol.PointRequest{Experiment: p.sweep.Experiment(), Step: step}
	open := func(made protocol.Imported, _ protocol.Blob) {
		settings := dataset.UsualForTestSet()
		scoring := &settings.TestSet.Compare
		scoring.Metrics = recipe.BLEU + "," + recipe.NIST
		scoring.Options = recipe.SweepComparison(0).MetricOptions
		scoring.Seed = request.Seed
		key := dataset.Key{ID: made.ID, Link: p.History.Place.Link}
		p.Page.Host.Remember(key.String(), settings.JSON())

		p.History.Place.TestSet = made.ID
		p.History.Show(nav.CompareTab)
		p.Library.SetListing(made.Listing)
		p.Library.RecordPlace(true) // so that Back returns to the sweep
	}
	p.sending.Drop()
	p.sending = kit.Start(p.scope, protocol.SendToCompare, request, open, nil)
}
