package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// A workspace is the open dataset, with what the lab has said about it.
type workspace struct {
	app     *App
	dataset *lab.Dataset
	key     string // under which its settings are remembered
	settings
	listed   lab.EntryQuery     // List, as of the last sync
	mistyped map[string]mistake // by id

	curve      query[lab.Selection, prune.Curve]
	entries    query[lab.EntriesRequest, lab.EntryPage]
	inspection query[lab.InspectRequest, lab.Inspection]
	cutoffs    query[lab.CutoffRequest, lab.Cutoffs]
	export     *task
	exported   []message.Message // the notices of the last download

	wantsNoise   bool // the inspector has been asked for an entry's Noise
	noise        query[lab.NoiseRequest, noise.Curves]
	lastCut      memo[cutKey, noise.Cut]
	plainCurve   query[lab.Selection, prune.Curve]
	disputed     [2]query[lab.EntriesRequest, lab.EntryPage]
	disputedPage [2]int
	simulation   simulation

	idioms query[lab.IdiomsRequest, lab.IdiomPage]
	rivals query[lab.RivalsRequest, lab.RivalPage]

	experiment experiment
}

func newWorkspace(a *App, d *lab.Dataset, lesson bool) *workspace {
	w := &workspace{app: a, dataset: d, key: a.settingsKey(d.ID, lesson), settings: usualSettings(), mistyped: map[string]mistake{}}
	if w.Rule.Column = max(0, min(table.ForwardColumn(d.Report.Scores), d.Report.Scores-1)); lesson {
		w.List = lab.EntryQuery{Order: lab.Order{By: lab.ByBoth}, Page: d.Report.Entries / 100 / lab.PageSize} // entries with middling counts
		w.Experiment.Plan.PValue, w.Experiment.Point = lessonLevels, string(prune.PValue)+" "+string(prune.AboveAlpha)
	}
	_ = w.read([]byte(a.host.Recall(w.key))) // where none were remembered, the usual ones stay
	if classes, err := w.Classes.For(d.Report.Linked); err == nil {
		w.Classes = classes
	} else {
		w.Classes = noise.SourceLength
	}
	w.listed, w.simulation.request = w.List, w.shuffleRequest(0)
	return w
}

// sync asks for what the settings call for. Each question leaves out the
// settings that its answer does not depend on, so that it is not asked again
// when they change.
func (w *workspace) sync() {
	a := w.app
	if q := w.List; q.Search != w.listed.Search || q.Show != w.listed.Show || q.Order != w.listed.Order {
		w.List.Page = 0 // another list starts at its top
	}
	w.listed = w.List
	defer func() { a.remember(w.key, w.settings) }()
	needs := a.place.needs()
	if needs == noiseTab || needs == pruneTab && (w.ByLevel || w.wantsNoise) {
		w.noise.ask(a, lab.Noise, w.noiseRequest())
	}
	w.noise.wanted = w.noiseRequest() // so that curves of other classes never count as current
	if needs == experimentTab || w.experiment.running {
		w.syncExperiment(needs == experimentTab)
	}
	switch needs {
	case pruneTab:
		w.syncPrune()
	case noiseTab:
		w.syncNoise()
	case flexibilityTab:
		w.syncFlexibility()
	default:
	}
}

func (w *workspace) syncPrune() {
	if w.cutoffs.askIf(w.criterion().IsRival(), w.app, lab.Cutoff, w.cutoffRequest()); !w.ready() {
		return
	}
	a, rule := w.app, w.rule()
	ranked := lab.Selection{Dataset: w.dataset.ID, Classes: w.Classes}
	if rule.Top > 0 {
		ranked.Rule.Top, ranked.Rule.Column = rule.Top, rule.Column
	}
	ranked.Rule.Cutoff.Measure = rule.Cutoff.Measure
	filtered, listed := ranked, ranked
	filtered.Rule.DropSingles, filtered.Rule.ByClass, filtered.Rule.Cutoff = rule.DropSingles, rule.ByClass, rule.Cutoff
	if w.List.Show == lab.ShowKept || w.List.Show == lab.ShowRemoved {
		listed = w.selection(rule)
	}
	w.curve.ask(a, lab.Sizes, filtered)
	w.entries.ask(a, lab.Entries, lab.EntriesRequest{Selection: listed, EntryQuery: w.List})
	if w.Focus.Entry >= 0 {
		w.inspection.ask(a, lab.Inspect, lab.InspectRequest{Selection: ranked, Focus: w.Focus})
	}
}

func (w *workspace) close() {
	if w == nil {
		return
	}
	for _, t := range []*task{
		w.curve.task, w.entries.task, w.inspection.task, w.export, w.noise.task, w.plainCurve.task,
		w.disputed[0].task, w.disputed[1].task, w.simulation.task, w.idioms.task, w.rivals.task, w.cutoffs.task,
		w.experiment.sweep.task, w.experiment.changes.task, w.experiment.translation.task, w.experiment.adding, w.experiment.sending,
	} {
		t.drop()
	}
}

// ready reports whether the rule is known: one by level needs the Noise curves,
// and a cut-off may be given as a size.
func (w *workspace) ready() bool {
	if w.criterion().IsRival() {
		return w.cutoffs.current() != nil && w.cutoffs.answered == w.cutoffRequest()
	}
	return !w.ByLevel || w.noise.current() != nil
}

// rule returns the rule of the Prune tab.
func (w *workspace) rule() prune.Rule {
	rule := w.Rule
	if w.ByLevel {
		rule.Threshold, rule.ByClass = "0", w.cut().Thresholds
	} else if w.criterion().IsRival() && w.ready() {
		rule.Threshold, rule.Cutoff = "0", prune.Cutoff{Measure: w.cutoffs.answered.Measure, Least: w.cutoffs.value.Least}
	}
	return rule
}

func (w *workspace) selection(rule prune.Rule) lab.Selection {
	return lab.Selection{Dataset: w.dataset.ID, Rule: rule, Classes: w.Classes}
}

// threshold returns the least score that is kept in any class.
func (w *workspace) threshold() float64 { return w.rule().Threshold.Value(w.dataset.Sentences) }

func (w *workspace) setThreshold(t prune.Threshold) {
	w.Rule.Threshold = t
	clear(w.mistyped)
}

func (w *workspace) verdict(row *lab.Row) prune.Verdict {
	judge := w.rule().Judge(w.dataset.Sentences)
	return judge.Verdict(&row.Result, row.Standing)
}

// A mistake is what is in a box while that is no value, and why it is none.
type mistake struct{ typed, problem string }

// textBox takes effect whenever what is in it is a value. Until then set returns
// the problem, which comes back as a note.
func (w *workspace) textBox(id, value string, set func(string) (problem string), more ...g.Node) (input, note g.Node) {
	m, bad := w.mistyped[id]
	if bad {
		value, note = m.typed, h.Span(h.ID(id+"-problem"), h.Class("note"), g.Text(m.problem))
	}
	return h.Input(h.Type("text"), g.Group(more), h.Value(value), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "none"),
		g.If(bad, g.Group{h.Aria("invalid", "true"), h.Aria("describedby", id+"-problem")}),
		w.app.on("input", id, func(v string) {
			delete(w.mistyped, id)
			if problem := set(v); problem != "" {
				w.mistyped[id] = mistake{v, problem}
			}
		})), note
}

// valueBox is a short textBox with a label, and with help or else its usage.
func (w *workspace) valueBox(id, label, value, usage, help string, set func(string) bool) g.Node {
	input, note := w.textBox(id, value, func(v string) string {
		if set(v) {
			return ""
		}
		return usage
	}, h.Class("short"))
	if note == nil {
		note = h.Span(h.Class("hint"), g.Text(help))
	}
	return h.Div(h.Class("row"), h.Label(h.For(id), h.Strong(g.Text(label))), input, note)
}

// A memo remembers one result, to keep it out of every render.
type memo[K comparable, V any] struct {
	key   K
	value *V
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	if m.value == nil || m.key != key {
		m.key, m.value = key, new(compute())
	}
	return *m.value
}
