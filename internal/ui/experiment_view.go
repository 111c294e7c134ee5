package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/lab"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (w *workspace) experimentView() g.Node {
	return h.Div(h.ID("experiment"), h.Class("stack"),
		h.Div(h.Class("lead"), h.Div(h.Class("grow"), w.provenance(), w.sweepAnswer())),
		w.sweepNotices(), w.experiment.sweep.problem(w.app, "sweep"),
		h.Div(h.Class("columns list-and-detail"), w.qualityCard(), w.setupCard()),
		g.Iff(w.showsPoint(), func() g.Node { return g.Group{w.translationCard(), w.changesCard()} }))
}

func (w *workspace) sweepNotices() g.Node {
	s := cmp.Or(w.swept(), &lab.Sweep{})
	return notices("notices", slices.Concat(s.Notices, cmp.Or(s.Report, &sweep.Report{}).Notices))
}

// sweepAnswer is the result in words, or what it will take.
func (w *workspace) sweepAnswer() g.Node {
	r, s := w.report(), w.swept()
	if r == nil {
		return h.Div(h.H1(h.ID("answer"), g.If(w.experiment.sweep.task.active(), h.Class("waiting")), g.Text("What does pruning do to translations?")),
			h.P(h.Class("lede"), g.Text("PhraseLab trains a language model, translates a test set with the whole table and with pruned ones, and tests each difference.")))
	}
	whole, best := r.Rows[0], r.Smallest()
	answer := g.Group{g.Text("Every pruning tried so far "), h.Strong(g.Text("costs BLEU"))}
	switch {
	case w.experiment.running:
		answer = g.Group{h.Class("waiting"), g.Textf("%d of %d tables have translated", s.Done, s.Planned)}
	case best != nil:
		answer = g.Group{h.Strong(g.Text(message.Percent(whole.Entries-best.Entries, whole.Entries))), g.Text(" of the table can go without a significant loss of BLEU")}
	case !r.Prunes():
		answer = g.Group{g.Text("The whole table gets BLEU "), h.Strong(g.Text(fixed(whole.BLEU.Score, 2)))}
	}
	verdict := r.Verdict()
	if best == nil && len(r.Rows) > 1 && w.quick() && !w.experiment.running {
		verdict += " In a corpus this small, many good entries rest on one sentence. The papers' corpora are far larger; Multi30k, in the Data tab, is nearer."
	}
	return h.Div(h.Aria("live", "polite"), h.H1(h.ID("answer"), answer), h.P(h.ID("explanation"), h.Class("lede"), g.Text(verdict)))
}

// runButton starts the points that are missing, if any are.
func (w *workspace) runButton() g.Node {
	e, s := &w.experiment, w.experiment.sweep.current()
	if s == nil || s.Done == s.Planned || e.running {
		return nil
	}
	label := "Run the sweep"
	if s.Done > 0 {
		label = "Run the " + message.Count(s.Planned-s.Done, "missing point", "missing points")
	}
	return h.Div(h.Class("row"), w.app.button("run-sweep", label, func() { e.running, e.stopped = true, false }, h.Class("primary")),
		h.Span(h.Class("hint"), g.Text("Each point translates "+message.Count(s.Sentences, "sentence", "sentences")+", and is kept in this browser.")))
}

func (w *workspace) qualityCard() g.Node {
	a, r, e := w.app, w.report(), &w.experiment
	const title = "Quality by table size"
	if r == nil {
		return card("quality", title, h.P(h.Class("empty"), g.Text("Points appear here as they finish.")))
	}
	return card("quality", title, g.If(e.sweep.answered.Plan != w.Experiment.Plan, h.Aria("busy", "true")),
		h.Div(h.Class("row"), segments(a, "sweep-metric", "Metric", &w.Experiment.NIST, []option[bool]{{false, "BLEU"}, {true, "NIST"}}),
			h.Span(h.Class("hint grow"), g.Text("Both count the runs of words that a translation shares with the reference. Higher is better."))),
		w.qualityChart(r), w.pointsTable(r), hint(r.Method()))
}

// chosenScore returns a row's score under the chosen metric.
func (w *workspace) chosenScore(row *sweep.Row) sweep.Score {
	if w.Experiment.NIST {
		return row.NIST
	}
	return row.BLEU
}

func (w *workspace) chosenMetric() compare.Measure {
	if w.Experiment.NIST {
		return compare.Measure{Label: "NIST", Decimals: 3}
	}
	return compare.Measure{Label: "BLEU", Decimals: 2}
}

func (w *workspace) openPoint(row *sweep.Row) func(string) {
	return func(string) {
		if w.Experiment.Point = pointName(row); w.app.place.Tab != learnTab {
			w.app.host.Reveal("translation")
		}
	}
}

func (w *workspace) qualityChart(r *sweep.Report) g.Node {
	open := w.openRow()
	c := chart.Quality(r, w.chosenScore, w.chosenMetric(), func(i int) g.Node {
		row := &r.Rows[i]
		return g.Group{w.app.on("click", nth("dot", i), w.openPoint(row)), g.If(row == open, h.Class("chosen")), g.El("title", g.Text(pointLabel(row)))}
	})
	return w.app.figure("quality-by-size", c, nil, h.Span(h.Class("hint"), g.Text("○ differs significantly from the unpruned table. Bars: 95% interval of the difference.")))
}

func pointLabel(row *sweep.Row) string {
	if row.Criterion == "" {
		return "unpruned"
	}
	if level, err := strconv.ParseFloat(row.Level, 64); err == nil && row.Criterion == prune.Entropy {
		return row.Criterion.Label() + " " + strconv.FormatFloat(level, 'g', 3, 64) // the CSV has every digit
	}
	return row.Criterion.Label() + " " + thresholdName(prune.Threshold(row.Level))
}

func (w *workspace) pointsTable(r *sweep.Report) g.Node {
	var rows g.Group
	open := w.openRow()
	m := w.chosenMetric()
	for i := range r.Rows {
		row := &r.Rows[i]
		s := w.chosenScore(row)
		cells := g.Group{
			numberCell(message.Commas(row.Entries)), wideCell(message.Percent(row.Entries, r.Rows[0].Entries)), numberCell(m.Format(s.Score)),
			wideCell(m.Format(s.Interval.Low) + "–" + m.Format(s.Interval.High)),
		}
		if i == 0 {
			rows = append(rows, h.Tr(h.Class("plain"), h.Td(g.Text(pointLabel(row))), cells, wideCell(""), numberCell("")))
			continue
		}
		p := g.Text(compare.FormatP(s.Corrected))
		if s.Significant {
			p = h.Strong(p, g.Text("*"))
		}
		// The row takes the click; the button is there for the keyboard.
		rows = append(rows, h.Tr(w.app.on("click", nth("point", i), w.openPoint(row)), g.If(row == open, h.Aria("current", "true")),
			h.Td(h.Button(h.Type("button"), h.Span(h.Class("swatch "+chart.CriterionInk(row.Criterion).Class())), g.Text(pointLabel(row))),
				g.If(row.Thresholds != nil, h.Div(h.Small(g.Text("thresholds: "+strings.ReplaceAll(row.ByClass(), " ", ", ")))))),
			cells, wideCell(m.FormatDifference(s.Difference)), h.Td(h.Class("number"), p)))
	}
	return h.Table(h.ID("points"), h.Class("entries scores"), heads("Table", "#Entries", "##Share", "#"+m.Label, "##95% interval", "##Change", "#p"), h.TBody(rows))
}
