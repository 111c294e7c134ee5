package ui

import (
	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/lab"
)

// settings are the user's choices for one dataset. They are remembered.
type settings struct {
	Rule     prune.Rule     `json:"rule"`
	List     lab.EntryQuery `json:"list"`
	Focus    lab.Focus      `json:"focus"` // Entry is -1 when none is chosen
	Linear   bool           `json:"linear"`
	Download download       `json:"download"`
}

type download struct {
	Removed bool         `json:"removed"`
	Gzip    bool         `json:"gzip"`
	Extras  prune.Extras `json:"extras"`
}

func settingsKey(dataset string) string { return "phraselab.1.settings." + dataset }

// A workspace is the open dataset, with what the lab has said about it.
type workspace struct {
	app     *App
	dataset *lab.Dataset
	settings
	listed   lab.EntryQuery // List, as of the last sync
	mistyped *string        // what is in the threshold's box, while that is no threshold

	curve      query[lab.Selection, prune.Curve]
	entries    query[lab.EntriesRequest, lab.EntryPage]
	inspection query[lab.InspectRequest, lab.Inspection]
	export     *task
}

func newWorkspace(a *App, d *lab.Dataset) *workspace {
	w := &workspace{app: a, dataset: d}
	w.Rule = prune.Rule{Threshold: prune.AboveAlpha}
	w.Rule.Column = max(0, min(table.ForwardColumn(d.Report.Scores), d.Report.Scores-1))
	w.Focus.Entry = -1
	a.recall(settingsKey(d.ID), &w.settings)
	w.listed = w.List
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
	a.remember(settingsKey(w.dataset.ID), w.settings)
	if a.place.Tab != pruneTab {
		return
	}
	var ranked lab.Selection
	if ranked.Dataset = w.dataset.ID; w.Rule.Top > 0 {
		ranked.Rule.Top, ranked.Rule.Column = w.Rule.Top, w.Rule.Column
	}
	filtered, listed := ranked, ranked
	filtered.Rule.DropSingles = w.Rule.DropSingles
	if w.List.Show == lab.ShowKept || w.List.Show == lab.ShowRemoved {
		listed = w.selection()
	}
	w.curve.ask(a, lab.Sizes, filtered)
	w.entries.ask(a, lab.Entries, lab.EntriesRequest{Selection: listed, EntryQuery: w.List})
	if w.Focus.Entry >= 0 {
		w.inspection.ask(a, lab.Inspect, lab.InspectRequest{Selection: ranked, Focus: w.Focus})
	}
}

func (w *workspace) close() {
	for _, t := range []*task{w.curve.task, w.entries.task, w.inspection.task, w.export} {
		t.drop()
	}
}

func (w *workspace) selection() lab.Selection {
	return lab.Selection{Dataset: w.dataset.ID, Rule: w.Rule}
}

// threshold returns the least score that is kept.
func (w *workspace) threshold() float64 { return w.Rule.Threshold.Value(w.dataset.Sentences) }

func (w *workspace) setThreshold(t prune.Threshold) { w.Rule.Threshold, w.mistyped = t, nil }

func (w *workspace) verdict(row *lab.Row) prune.Verdict {
	return w.Rule.Judge(w.dataset.Sentences).Verdict(&row.Result, row.Rank)
}
