// Package experimenttab is the Experiment tab: what pruning does to translations.
//
//   - The setup says what is pruned by, and tested on (settings.go, setup.go, criteria.go).
//   - A Sweep has the worker translate with one pruned table after another. Each
//     gives a point (sweep.go), which is drawn and listed (quality.go).
//   - A Point is the one that is looked at closely (point.go).
package experimenttab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Tab is the Experiment tab. Lessons use its exported fields.
type Tab struct {
	*tab.Env
	Setup *Setup
	Sweep *Sweep
	Point *Point

	settings *Settings
	scope    *kit.Scope
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	settings := SettingsIn(env.Settings)
	points := &Sweep{Env: env, Query: kit.NewQuery(scope, protocol.RunSweep), settings: settings}
	return &Tab{
		Env:      env,
		Setup:    &Setup{Env: env, settings: settings, scope: scope, sweep: points},
		Sweep:    points,
		Point:    newPoint(env, scope, points),
		settings: settings,
		scope:    scope,
	}
}

// Of returns the Experiment tab of an environment.
func Of(env *tab.Env) *Tab { return env.Sibling(nav.ExperimentTab).(*Tab) }

// ShowWith goes to the tab, with a criterion among those that are tried.
func (t *Tab) ShowWith(by recipe.Criterion) {
	if !t.Setup.Uses(by) {
		t.Setup.Use(by, true)
	}
	t.History.Show(nav.ExperimentTab)
}

// Sync implements tab.Tab.
func (t *Tab) Sync() {
	if t.Setup.addingTestSet.Running() {
		return
	}
	t.Sweep.sync(true)
	if t.Point.Shown() {
		t.Point.sync()
	}
}

// SyncHidden implements tab.Background. A sweep that has started goes on.
func (t *Tab) SyncHidden() {
	if t.Sweep.running && !t.Setup.addingTestSet.Running() {
		t.Sweep.sync(false)
	}
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	return h.Div(h.ID("experiment"), h.Class("stack"),
		h.Div(h.Class("lead"), kit.Grow(panel.Provenance(t.Env), t.answer())),
		t.Sweep.Notices(),
		t.Sweep.Query.Problem("sweep"),
		h.Div(h.Class("columns list-and-detail"), t.qualityCard(), t.Setup.card()),
		g.Iff(t.Point.Shown(), t.Point.cards))
}

// answer is the result in words, or what it will take.
func (t *Tab) answer() g.Node {
	result := t.Sweep.Result()
	if result == nil {
		return h.Div(
			h.H1(h.ID("answer"), g.If(t.Sweep.Query.Running(), h.Class("waiting")),
				g.Text("What does pruning do to translations?")),
			kit.Lede("PhraseLab trains a language model, translates a test set with the whole table "+
				"and with pruned ones, and tests each difference."))
	}
	verdict := result.Verdict()
	allCostBLEU := result.Smallest() == nil && len(result.Rows) > 1 && !t.Sweep.running && result.CanShowLoss()
	if allCostBLEU && t.Sweep.IsQuick() {
		verdict += " In a corpus this small, many words lose their last entry. " +
			"On a large one α + ε costs next to nothing, as the last lesson shows."
	}
	return h.Div(h.Aria("live", "polite"),
		h.H1(h.ID("answer"), t.headline(result)),
		h.P(h.ID("explanation"), h.Class("lede"), g.Text(verdict)))
}

func (t *Tab) headline(result *report.Sweep) g.Node {
	whole, best := Unpruned(result), result.Smallest()
	switch {
	case t.Sweep.running:
		progress := t.Sweep.Latest()
		return g.Group{h.Class("waiting"), g.Textf("%d of %d tables have translated", progress.Done, progress.Planned)}
	case best != nil:
		removed := message.Percent(whole.Entries-best.Entries, whole.Entries)
		return g.Group{kit.Strong(removed), g.Text(" of the table can go without a significant loss of BLEU")}
	case result.Prunes() && !result.CanShowLoss():
		return g.Text("There is too little text to tell what pruning costs")
	case !result.Prunes():
		return g.Group{g.Text("The whole table gets BLEU "), kit.Strong(kit.Fixed(whole.BLEU.Score, 2))}
	}
	return g.Group{g.Text("On this corpus, every pruning so far "), kit.Strong("costs BLEU")}
}
