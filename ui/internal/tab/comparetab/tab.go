// Package comparetab is the Compare tab: the scores of systems on a test set, and
// whether their differences could be chance.
//
//   - Results are the worker's comparison of all systems with the baseline (results.go).
//   - The tab shows them (tab.go, scores.go, matrix.go, ranking.go, domains.go), beside their
//     settings (settings.go) and the test set's files (files.go, columns.go).
//   - Closer looks are at one pair of systems (closer.go, null.go).
package comparetab

import (
	"bytes"
	"io"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
)

// A Tab is the Compare tab. Lessons use its Results.
type Tab struct {
	*tab.Env
	Results *Results

	settings *dataset.TestSetSettings
	scope    *kit.Scope
	closer   *closerLooks
	files    *fileList
	columns  *columnMenus
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	results := newResults(env, scope)
	return &Tab{
		Env:      env,
		Results:  results,
		settings: env.Settings.TestSet,
		scope:    scope,
		closer:   newCloserLooks(env, scope, results),
		files:    &fileList{Env: env, pastedRole: protocol.OutputRole},
		columns:  &columnMenus{Env: env, tables: kit.NewQuery(scope, protocol.Tables)},
	}
}

// Of returns the Compare tab of an environment.
func Of(env *tab.Env) *Tab { return env.Sibling(nav.CompareTab).(*Tab) }

// Sync implements tab.Tab.
func (t *Tab) Sync() {
	if t.Library.SavingTestSet() {
		return
	}
	t.Results.sync()
	if !t.InLesson {
		t.columns.tables.Ask(t.Results.request().Reading())
	}
	result := t.Results.WithBaseline.Current()
	if result == nil || len(result.Systems) < 2 || t.InLesson {
		t.closer.dropStudies()
		return
	}
	t.Results.syncAllPairs()
	t.closer.sync()
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	query := t.Results.WithBaseline
	result := query.Latest
	credit := t.Dataset().Credit
	return h.Div(h.ID("compare"), h.Class("stack"),
		t.dropZone(),
		t.refusal(),
		g.If(credit != "", h.P(h.Class("hint"), kit.UserText(credit))),
		query.Problem("compare"),
		g.If(result == nil && !query.Settled(), kit.Waiting("Scoring and testing…")),
		g.Iff(result != nil, t.summary),
		h.Div(h.Class("columns"), g.Iff(result != nil, t.scoresCard), t.settingsCard()),
		g.Iff(result != nil && len(result.Systems) > 2, t.rankingCard),
		g.Iff(result != nil && result.Settings.ByDomain, t.domainsCard),
		g.Iff(result != nil && len(result.Systems) > 1, t.pairCards),
		t.files.card(),
		t.columns.card())
}

func (t *Tab) dropZone() g.Node {
	invitation := "Drop more outputs here to add them, or a reference with outputs to start anew."
	if t.Dataset().ID == protocol.ExampleSetID {
		invitation = "Drop your own references and outputs here, or choose them."
	}
	return kit.DropZone("drop slim", h.Span(
		g.If(t.Dataset().Example,
			g.Text("This is the built-in example: a reference and three outputs, all model-written. ")),
		kit.Strong(invitation)))
}

// refusal says why the last drop has changed nothing, if it has not.
func (t *Tab) refusal() g.Node {
	refused := t.Library.Refused
	if refused == nil || refused.Set != t.Dataset().ID {
		return nil
	}
	return kit.Alert("drop-problem",
		"The comparison below is as it was, since the new files do not work: "+refused.Problem,
		t.Page.Button("insist", "Take them all the same", refused.Insist,
			h.Title("You can then change their roles, columns and encodings")),
		t.Page.Button("dismiss-drop", "Dismiss", func() { t.Library.Refused = nil }))
}

// pairCards are the cards that need two systems or more.
func (t *Tab) pairCards() g.Node {
	tests := h.Div(t.Results.nullCard())
	if t.Results.hasSeveralPairs() {
		tests = h.Div(h.Class("columns"), t.matrixCard(), t.Results.nullCard())
	}
	return g.Group{
		tests,
		t.closer.differencesCard(),
		h.Div(h.Class("columns even"), t.closer.calibrationCard(), t.closer.powerCard()),
	}
}

func (t *Tab) summary() g.Node {
	query := t.Results.WithBaseline
	stale := !query.Settled() || t.Library.SavingTestSet()
	return h.Div(h.ID("result"), h.Class("stack"), kit.BusyIf(stale),
		h.Div(h.Class("lead"), t.answer(query.Latest), t.downloadView()),
		kit.Notices("notices", slices.Concat(dataset.Unsaved(t.Dataset()), query.Latest.Notices), t.remedies()))
}

// remedies are the buttons for what notices may ask the user to do.
func (t *Tab) remedies() g.Node {
	result := t.Results.WithBaseline.Latest
	if !result.HasLeftovers && !result.HasColumns {
		return nil
	}
	clean := func() { t.settings.Compare.Read.Clean = true }
	showColumns := func() { t.Page.Host.Reveal("columns") }
	return kit.Row(
		g.If(result.HasLeftovers, t.Page.Button("remove-leftovers", "Remove the leftovers", clean)),
		g.If(result.HasColumns, t.Page.Button("show-columns", "Choose the columns", showColumns)))
}

// answer is the result in words.
func (t *Tab) answer(result *protocol.Comparison) g.Node {
	chosen := t.Results.metricIndex(result)
	var verdict g.Node
	if chosen < len(result.Verdict) {
		verdict = h.P(h.ID("verdict"), h.Class("lede"), g.Text(result.Verdict[chosen]))
	}
	return kit.Grow(h.Aria("live", "polite"),
		h.P(h.ID("disagreement"), g.Text(result.Disagreement)), // it keeps its room when it is empty
		h.H1(h.ID("answer"), headline(result, result.Metrics[chosen])),
		verdict)
}

var formats = []kit.Option[recipe.Format]{
	{Value: recipe.FormatTSV, Label: "TSV"},
	{Value: recipe.FormatText, Label: "Text"},
	{Value: recipe.FormatMarkdown, Label: "Markdown"},
	{Value: recipe.FormatLaTeX, Label: "LaTeX"},
	{Value: recipe.FormatJSON, Label: "JSON"},
}

func (t *Tab) downloadView() g.Node {
	severalPairs := t.Results.hasSeveralPairs()
	offered := t.Results.WithBaseline.Current()
	if t.settings.AllPairs && severalPairs {
		offered = t.Results.allPairs.Current()
	}
	download := func() {
		if offered != nil {
			save(t.Env, "comparison", offered.Write)
		}
	}
	return h.Div(h.Class("download"),
		t.Page.Button("download", "Download the results", download, h.Class("primary"), kit.DisabledIf(offered == nil)),
		kit.Row(
			kit.MenuFor(t.Page, "format", &t.settings.Format, formats, h.Aria("label", "Format of downloads")),
			g.If(severalPairs, t.Page.Checkbox("all-pairs", "All pairs", &t.settings.AllPairs))))
}

// save offers a result as a file, in the chosen format.
func save(env *tab.Env, name string, write func(io.Writer, recipe.Format) error) {
	format := env.Settings.TestSet.Format
	var content bytes.Buffer
	if err := write(&content, format); err != nil {
		env.Page.Problem = err.Error()
		return
	}
	env.Page.Host.Save(name+format.Extension(), protocol.Bytes(content.Bytes()))
}
