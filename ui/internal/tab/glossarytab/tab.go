// Package glossarytab is the Glossary tab. It lists the terms of a corpus (list.go), lets the user
// judge the translations of one (term.go), and saves the result (export.go).
package glossarytab

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Tab is the Glossary tab.
type Tab struct {
	*tab.Env
	terms *kit.Query[protocol.TermsRequest, protocol.TermPage]

	settings      *dataset.GlossarySettings
	scope         *kit.Scope
	correcting    string            // the report.PairKey of the pair whose wordings can be edited
	typed         map[string]string // in those boxes, by their id and that key
	exporting     *kit.Task
	exportNotices []message.Message
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	return &Tab{
		Env:      env,
		terms:    kit.NewQuery(scope, protocol.Terms),
		settings: &env.Settings.Corpus.Glossary,
		scope:    scope,
		typed:    map[string]string{},
	}
}

// Sync implements tab.Tab.
func (t *Tab) Sync() {
	t.terms.Ask(protocol.TermsRequest{Dataset: t.Dataset().ID, TermQuery: t.settings.List})
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	found := t.terms.Latest
	if found == nil {
		return h.Div(h.Class("stack"),
			h.Div(panel.Provenance(t.Env), g.If(!t.terms.Settled(), kit.Waiting("Finding the terms…"))),
			t.terms.Problem("terms"))
	}
	hasTerms := found.Terms > 0
	return h.Div(h.ID("glossary-view"), h.Class("stack"),
		h.Div(h.Class("lead"), kit.Grow(panel.Provenance(t.Env), t.answer()), g.Iff(hasTerms, t.exportControls)),
		kit.Notices("notices", slices.Concat(dataset.Unsaved(t.Dataset()), found.Notices, t.exportNotices)),
		g.If(hasTerms, h.Div(h.Class("columns list-and-detail"), t.listCard(), t.termCard())))
}

// answer is the result in words.
func (t *Tab) answer() g.Node {
	found, review := t.terms.Latest, t.settings.Review
	return g.Group{
		h.H1(h.ID("answer"),
			kit.Strong(message.Count(found.Terms, "candidate term", "candidate terms")),
			g.Text(" in "+message.Count(found.Sentences, "sentence pair", "sentence pairs"))),
		h.P(h.Class("lede"), g.Textf("The likeliest terms come first, and everyday words and phrases later. "+
			"Each occurs with its translations more often than chance explains (Noise %g), "+
			"but only you can tell which belong in your glossary.", recipe.DefaultGlossaryNoise)),
		h.P(h.ID("decided"), h.Class("hint"), h.Role("status"), g.Textf("%s accepted, %s rejected.",
			message.Commas(review.Count(report.Accepted)), message.Commas(review.Count(report.Rejected)))),
	}
}

// chosen returns the term whose translations are shown, or nil if none is listed.
func (t *Tab) chosen() *report.Term {
	rows := t.terms.Latest.Rows
	if len(rows) == 0 {
		return nil
	}
	return &rows[max(0, slices.IndexFunc(rows, func(term report.Term) bool { return term.Key == t.settings.Term }))]
}
