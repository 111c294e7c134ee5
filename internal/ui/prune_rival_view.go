package ui

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// rivalSettings prune by a cut-off, in place of a threshold.
type rivalSettings struct {
	By    prune.Criterion `json:"by"`    // "" for none
	Level string          `json:"level"` // as it was typed
	Floor float64         `json:"floor"`
}

func (r rivalSettings) check() error {
	if r.By == "" {
		return prune.CheckFloor(r.Floor)
	} else if !r.By.IsRival() {
		return errRange
	}
	_, err := prune.ParseLevel(r.Level)
	return cmp.Or(err, prune.CheckFloor(r.Floor))
}

// criterion returns what the Prune tab prunes by.
func (s *settings) criterion() prune.Criterion {
	if s.ByLevel {
		return prune.Noise
	}
	return cmp.Or(s.Rival.By, prune.PValue)
}

func (w *workspace) setCriterion(by prune.Criterion) {
	if by == w.criterion() {
		return
	}
	if w.ByLevel, w.Rival.By = by == prune.Noise, ""; by.IsRival() {
		w.Rival.By, w.Rival.Level = by, map[prune.Criterion]string{prune.Entropy: "10%", prune.Count: "2", prune.Probability: "0.05"}[by]
	}
	clear(w.mistyped)
}

func (w *workspace) cutoffRequest() lab.CutoffRequest {
	r := lab.CutoffRequest{Dataset: w.dataset.ID, Measure: prune.Measure{By: w.Rival.By, Column: -1}}
	r.Level, _ = prune.ParseLevel(w.Rival.Level) // it was checked when it was set
	if w.Rival.By == prune.Entropy {
		r.Measure.Floor = w.Rival.Floor
	}
	if w.Rival.By != prune.Count && w.Rule.Column != table.ForwardColumn(w.dataset.Report.Scores) {
		r.Measure.Column = w.Rule.Column
	}
	return r
}

func (w *workspace) cutoffNotices() []message.Message {
	if c := w.cutoffs.current(); c != nil && w.criterion().IsRival() {
		return c.Notices
	}
	return nil
}

// measured reports whether the rows of an answer have the measure that the rule goes by.
func (w *workspace) measured(answered lab.Selection) bool {
	return answered.Rule.Cutoff.Measure == w.rule().Cutoff.Measure
}

func exact(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// measureName names what a cut-off goes by, inside a sentence.
func measureName(by prune.Criterion) string {
	return map[prune.Criterion]string{prune.Entropy: "relative entropy", prune.Count: "count c(s,t)", prune.Probability: "probability p(t|s)"}[by]
}

func (w *workspace) cutoffBox() g.Node {
	return w.valueBox("cutoff", "At least", w.Rival.Level, "Type a number, or a size such as 10%.", "or a size, such as 10%", func(v string) bool {
		_, err := prune.ParseLevel(v)
		if err == nil {
			w.Rival.Level = v
		}
		return err == nil
	})
}

// cutoffCard explains a rival criterion, and offers some of its levels.
func (w *workspace) cutoffCard() g.Node {
	a, by := w.app, w.Rival.By
	var presets g.Group
	if c := w.cutoffs.value; c != nil && w.cutoffs.answered.Measure == w.cutoffRequest().Measure {
		for i, size := range c.Sizes {
			presets = append(presets, a.button(nth("cutoff", i), "", func() { w.Rival.Level = exact(size.Least); clear(w.mistyped) }, pressed(size.Least == c.Least),
				h.Strong(g.Text(message.Percent(size.Kept, w.dataset.Report.Entries))), h.Span(g.Text(" "+message.Commas(size.Kept))), h.Small(g.Text(" ≥ "+strconv.FormatFloat(size.Least, 'g', 2, 64)))))
		}
	}
	return card("sizes", "Table size by "+by.Label(), w.cutoffs.busy(), h.P(g.Text(criterionHints[by])),
		g.If(by == prune.Entropy, hint("An entry's relative entropy is p(s,t) · [ln p(t|s) − ln p′(t|s)], where p′ is the best product of shorter entries that make up the same pair.")),
		h.Div(h.Class("presets cutoffs"), h.Role("group"), h.Aria("label", "Cut-offs, with the entries that each keeps"), presets),
		hint("Entries of equal worth stay or go together, so not every size can be had. The chart of scores shows how far this criterion agrees with significance."),
		g.Iff(by == prune.Entropy, func() g.Node {
			return folded("floor-options", "If no shorter entries make up a pair", w.valueBox("floor", "ln p′", exact(w.Rival.Floor), "Type a number from -700 to 0.", "usually -10", func(v string) bool {
				floor, err := strconv.ParseFloat(strings.TrimSpace(v), 64)
				if err = cmp.Or(err, prune.CheckFloor(floor)); err == nil {
					w.Rival.Floor = floor
				}
				return err == nil
			}))
		}),
		h.Div(a.button("see-quality", "See what it does to translations", func() {
			if *w.Experiment.Plan.Levels(by) == "" {
				w.useCriterion(by, true)
			}
			a.show(experimentTab)
		})))
}

// cutoffReason ends an entry's story under a cut-off.
func (w *workspace) cutoffReason(row *lab.Row) string {
	relation := "reaches"
	if w.verdict(row) == prune.BelowCutoff {
		relation = "is below"
	}
	return fmt.Sprintf(". What decides here is its %s, %s, which %s the cut-off of %s.", measureName(w.Rival.By), digits(row.Standing.Measure), relation, exact(w.rule().Cutoff.Least))
}

// reorderingInput filters a reordering table to the pairs that a rule keeps.
func (w *workspace) reorderingInput(rule prune.Rule) g.Node {
	a := w.app
	return h.Label(h.Class("drop slim"), h.Span(h.Strong(g.Text("Filter a reordering table")), g.Text(" to the kept pairs")),
		a.filesFor("reordering", func(files []lab.File, blobs []lab.Blob) {
			if len(files) > 1 {
				a.problem = "Choose one reordering table at a time."
				return
			}
			request, name := lab.ReorderingRequest{Selection: w.selection(rule), Name: files[0].Name, Gzip: w.Download.Gzip}, lab.BaseName(files[0].Name)+".kept"
			if request.Gzip {
				name += ".gz"
			}
			w.export.drop()
			w.export = start(a, lab.FilterReordering, request, func(f prune.Filtered, file lab.Blob) {
				w.exported = append([]message.Message{{File: request.Name, Problem: message.Commas(f.Kept) + " of " + entryCount(f.Entries) + " kept"}}, f.Notices...)
				a.host.Save(name, file)
			}, nil, blobs...)
		}))
}
