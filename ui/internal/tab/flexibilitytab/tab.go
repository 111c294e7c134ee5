// Package flexibilitytab is the Flexibility tab, after Sennrich (2013). It ranks
// the pairs that are frequent but occur in few contexts (ranking.go), and shows
// the contexts of any pair (contexts.go).
package flexibilitytab

import (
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

// A Tab is the Flexibility tab. Lessons use what it exports.
type Tab struct {
	*tab.Env
	Ranking      *kit.Query[protocol.IdiomsRequest, protocol.IdiomPage]
	translations *kit.Query[protocol.TranslationsRequest, protocol.TranslationPage] // of the chosen pair's given phrase

	settings *dataset.CorpusSettings
	scope    *kit.Scope
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	return &Tab{
		Env:          env,
		Ranking:      kit.NewQuery(scope, protocol.Idioms),
		translations: kit.NewQuery(scope, protocol.Translations),
		settings:     env.Settings.Corpus,
		scope:        scope,
	}
}

// Of returns the Flexibility tab of an environment.
func Of(env *tab.Env) *Tab { return env.Sibling(nav.FlexibilityTab).(*Tab) }

// Sync implements tab.Tab.
func (t *Tab) Sync() {
	id, given := t.Dataset().ID, t.settings.Given
	t.Ranking.Ask(protocol.IdiomsRequest{Dataset: id, Given: given, Page: t.settings.IdiomPage})
	if t.Ranking.Latest != nil {
		t.translations.Ask(protocol.TranslationsRequest{Dataset: id, Given: given, Phrases: t.pair()})
	}
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// pair returns the pair whose contexts are shown: the user's, or the first listed.
func (t *Tab) pair() [2]string {
	ranking := t.Ranking.Latest
	switch {
	case t.settings.Pair != [2]string{} || len(ranking.Plotted) == 0:
		return t.settings.Pair
	case len(ranking.Rows) > 0:
		return ranking.Rows[0].Phrases
	}
	return ranking.Plotted[0].Phrases
}

// Chosen returns how that pair is used. It is nil while that is not known, or if
// the pair is never extracted.
func (t *Tab) Chosen() *report.Usage {
	found := t.translations.Current()
	if found == nil || found.Chosen < 0 {
		return nil
	}
	return &found.Translations[found.Chosen]
}

// choosing makes an element choose a pair when it is clicked.
func (t *Tab) choosing(id string, usage *report.Usage) g.Node {
	return t.Page.OnClick(id, func() {
		t.settings.Pair = usage.Phrases
		t.Page.Host.Reveal("contexts")
	})
}

// GivenPhrase returns the phrase of a pair whose contexts are counted.
func (t *Tab) GivenPhrase(usage *report.Usage) string { return usage.Phrases[t.settings.Given] }

// Translation returns the pair's other phrase.
func (t *Tab) Translation(usage *report.Usage) string {
	return usage.Phrases[recipe.OtherSide(t.settings.Given)]
}

var givenSides = []kit.Option[int]{
	{Value: recipe.SourceSide, Label: "Source contexts"},
	{Value: recipe.TargetSide, Label: "Target contexts"},
}

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	if t.Ranking.Latest == nil || t.Ranking.Answered.Given != t.settings.Given {
		return h.Div(h.Class("stack"),
			h.Div(panel.Provenance(t.Env), g.If(!t.Ranking.Settled(), kit.Waiting("Counting contexts…"))),
			t.Ranking.Problem("idioms"))
	}
	hasAlignment := t.Dataset().File(protocol.AlignmentRole).Role != protocol.Unused
	return h.Div(h.ID("flexibility-view"), h.Class("stack"),
		h.Div(h.Class("lead"),
			kit.Grow(panel.Provenance(t.Env), t.answer()),
			kit.ButtonsFor(t.Page, "given", "Whose contexts", &t.settings.Given, givenSides)),
		g.If(!hasAlignment, h.P(h.Class("notice"),
			g.Text("The table came without an alignment, so these pairs come from PhraseLab's own. "+
				"Drop the alignment with the other files to use it instead."))),
		h.Div(h.Class("columns"),
			kit.Card("ranking", "Frequent but inflexible", t.RankingView()),
			kit.Card("scatter", "Frequency against flexibility", t.scatter())),
		kit.Card("contexts", "Contexts of a pair", t.ContextsView()))
}

// answer is the result in words.
func (t *Tab) answer() g.Node {
	ranking := t.Ranking.Latest
	verb := " look idiomatic"
	if ranking.Total == 1 {
		verb = " looks idiomatic"
	}
	examined := message.Count(ranking.Examined, "frequent pair", "frequent pairs")
	return g.Group{
		h.H1(h.ID("answer"), kit.Strong(message.Commas(ranking.Total)), g.Text(" of "+examined+verb)),
		kit.Lede("Relative frequency counts how often a phrase gets a translation. " +
			"Flexibility counts beside how many different words it does. " +
			"A translation that is frequent but inflexible is a piece of a fixed expression, " +
			"and goes wrong elsewhere."),
	}
}

// Count writes a count of extractions, which may be fractional, as a whole number.
func Count(count float64) string { return message.Commas(int(count + 0.5)) }

// Share writes a relative frequency or a flexibility.
func Share(share float64) string { return kit.Fixed(share, 3) }
