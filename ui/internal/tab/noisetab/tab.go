// Package noisetab is the Noise tab, after Tomeh et al. (2009): the share of
// chance pairs at each score, and the thresholds that one level of it gives.
//
//   - Charts draw the curves of the complexity classes (charts.go).
//   - Shuffles check the expected counts by simulation (shuffles.go).
//   - A dispute sets the level against a single threshold (dispute.go).
package noisetab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Tab is the Noise tab. Lessons use its exported fields.
type Tab struct {
	*tab.Env
	Charts   *Charts
	Shuffles *Shuffles

	settings *dataset.CorpusSettings
	scope    *kit.Scope
	dispute  *dispute
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	shuffles := newShuffles(env, scope)
	return &Tab{
		Env:      env,
		Charts:   &Charts{Env: env, settings: env.Settings.Corpus, noise: env.Corpus.Noise, shuffles: shuffles},
		Shuffles: shuffles,
		settings: env.Settings.Corpus,
		scope:    scope,
		dispute:  newDispute(env, scope),
	}
}

// Of returns the Noise tab of an environment.
func Of(env *tab.Env) *Tab { return env.Sibling(nav.NoiseTab).(*Tab) }

// Sync implements tab.Tab.
func (t *Tab) Sync() {
	t.Corpus.Noise.Ask()
	if t.Corpus.Noise.Curves.Current() == nil {
		return
	}
	t.Shuffles.sync()
	if !t.InLesson {
		t.dispute.sync()
	}
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	curves := t.Corpus.Noise.Curves
	if t.Corpus.Noise.Deepening() {
		return t.deepeningView()
	}
	if curves.Current() == nil {
		return h.Div(h.ID("noise"), h.Class("stack"),
			h.Div(panel.Provenance(t.Env), g.If(!curves.Settled(), kit.Waiting(counting))),
			curves.Problem("noise"),
			t.ClassesMenu())
	}
	return h.Div(h.ID("noise"), h.Class("stack"),
		h.Div(h.Class("lead"),
			kit.Grow(panel.Provenance(t.Env), t.answer()),
			panel.Download(t.Env, t.Corpus.Noise.Rule())),
		kit.Notices("notices", t.Corpus.DownloadNotices),
		h.Div(h.Class("columns"), t.curvesCard(), t.Shuffles.card()),
		h.Div(h.Class("columns even"),
			kit.Card("counts", "Observed against expected", t.Charts.Counts()),
			kit.Card("class-sizes", "Table size by threshold", t.Charts.sizes())),
		t.dispute.card())
}

const counting = "Counting what chance would give…"

// deepeningView keeps the level's box where it is, since the user may still be typing
// in it, and shows no figure of the curves that are being replaced.
func (t *Tab) deepeningView() g.Node {
	headline := h.Div(h.Aria("live", "polite"), h.H1(h.ID("answer"), h.Class("waiting"), g.Text(counting)))
	return h.Div(h.ID("noise"), h.Class("stack"),
		h.Div(h.Class("lead"), kit.Grow(panel.Provenance(t.Env), headline, introduction())),
		kit.Notices("notices", t.Corpus.DownloadNotices),
		h.Div(h.Class("columns"),
			kit.Card("curves", curvesTitle, t.levelRow(), kit.Hint("So low a level needs the curves up to higher scores."))))
}

// keptByLevel counts the entries that the level keeps, with those that cannot be tested.
func keptByLevel(env *tab.Env) int {
	return env.Corpus.Noise.Cut().Total + env.Dataset().Report.Untestable
}

// answer is the result in words.
func (t *Tab) answer() g.Node {
	entries := kit.EntryCount(t.Dataset().Report.Entries)
	return g.Group{
		h.Div(h.Aria("live", "polite"), h.H1(h.ID("answer"),
			kit.Strong(message.Commas(keptByLevel(t.Env))),
			g.Text(" of "+entries+" kept at "+panel.LevelName(t.settings.Level)))),
		introduction(),
	}
}

func introduction() g.Node {
	return kit.Lede("Among so many phrase pairs, some get a high score by luck. Noise is their share: " +
		"the pairs that would reach a score if the sentences were paired at random, over those that do. " +
		"Each complexity class gets the threshold at which its Noise falls to the level.")
}

const curvesTitle = "Noise by score"

func (t *Tab) levelRow() g.Node {
	return kit.Row(kit.Grow(panel.LevelBox(t.Env, "or drag the line")), t.ClassesMenu())
}

func (t *Tab) curvesCard() g.Node {
	useLevel := func() {
		t.settings.ByLevel = true
		t.History.Show(nav.PruneTab)
	}
	return kit.Card("curves", curvesTitle,
		t.levelRow(),
		t.Charts.NoiseByScore(),
		panel.ClassThresholds(t.Env),
		kit.Notices("level-notices", t.Corpus.Noise.Notices()), // below the level's controls, which they must not move
		kit.Row(t.Page.Button("use-noise", "Use this level in the Prune tab", useLevel)))
}

// ClassesMenu chooses what the table is split into classes by.
func (t *Tab) ClassesMenu() g.Node {
	var options []kit.Option[recipe.Classes]
	if t.Dataset().Report.Linked { // cepts are made of links
		options = append(options, kit.Option[recipe.Classes]{Value: recipe.Cepts, Label: "cepts"})
	}
	options = append(options, []kit.Option[recipe.Classes]{
		{Value: recipe.SourceLength, Label: "source length"},
		{Value: recipe.LongerSide, Label: "longer side"},
		{Value: recipe.Gaps, Label: "gaps"},
		{Value: recipe.OneClass, Label: "nothing"},
	}...)
	return kit.Field("Classes by", kit.MenuFor(t.Page, "classes", &t.settings.Classes, options))
}
