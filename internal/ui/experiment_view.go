package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/core/text"
	"phraselab/internal/ui/chart"
)

func (w *workspace) experimentView() g.Node {
	e := &w.experiment
	var said []text.Message
	if s := w.swept(); s != nil {
		if said = s.Notices; s.Report != nil {
			said = slices.Concat(said, s.Report.Notices)
		}
	}
	return h.Div(h.ID("experiment"), h.Class("stack"),
		h.Div(h.Class("lead"), h.Div(h.Class("grow"), w.provenance(), w.sweepAnswer())),
		notices("notices", said), e.sweep.problem(w.app, "sweep"),
		h.Div(h.Class("columns list-and-detail"), w.qualityCard(), w.setupCard()),
		g.Iff(w.openRow() != nil && (!e.running || w.Experiment.Point != ""), func() g.Node { return g.Group{w.translationCard(), w.changesCard()} }))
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
		answer = g.Group{h.Strong(g.Text(text.Percent(whole.Entries-best.Entries, whole.Entries))), g.Text(" of the table can go without a significant loss of BLEU")}
	case !slices.ContainsFunc(r.Rows, func(row sweep.Row) bool { return row.Entries < whole.Entries }):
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
		label = "Run the " + text.Count(s.Planned-s.Done, "missing point", "missing points")
	}
	return h.Div(h.Class("row"), w.app.button("run-sweep", label, func() { e.running, e.stopped = true, false }, h.Class("primary")),
		h.Span(h.Class("hint"), g.Text("Each point translates "+text.Count(s.Sentences, "sentence", "sentences")+", and is kept in this browser.")))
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

// chosenScore returns a row's score under the chosen metric, with that metric's name and decimals.
func (w *workspace) chosenScore(row *sweep.Row) (sweep.Score, compare.Measure) {
	if w.Experiment.NIST {
		return row.NIST, compare.Measure{Label: "NIST", Decimals: 3}
	}
	return row.BLEU, compare.Measure{Label: "BLEU", Decimals: 2}
}

func criterionInk(by prune.Criterion) chart.Ink {
	return chart.Series(slices.Index(prune.Criteria(), by))
}

func (w *workspace) openPoint(row *sweep.Row) func(string) {
	return func(string) {
		if w.Experiment.Point = pointName(row); w.app.place.Tab != learnTab {
			w.app.host.Reveal("translation")
		}
	}
}

// qualityChart is Figure 1 of Johnson et al. A bar is the interval of a point's
// difference from the unpruned table, since that is what is tested: the two
// scores' own intervals overlap even where the difference is clear.
func (w *workspace) qualityChart(r *sweep.Report) g.Node {
	base, m := w.chosenScore(&r.Rows[0])
	whole := chart.Point{X: float64(r.Rows[0].Entries), Y: base.Score}
	low, high, fewest := base.Score, base.Score, r.Rows[0].Entries
	curves := map[prune.Criterion][]chart.Point{}
	for i := range r.Rows[1:] {
		row := &r.Rows[1+i]
		s, _ := w.chosenScore(row)
		low, high, fewest = min(low, s.Score, base.Score+s.Change.Low), max(high, s.Score, base.Score+s.Change.High), min(fewest, row.Entries)
		curves[row.Criterion] = append(curves[row.Criterion], chart.Point{X: float64(row.Entries), Y: s.Score})
	}
	margin := max(high-low, base.Score/50, 0.01) / 10
	c := &chart.Chart{
		Title: m.Label + " by table size", Data: r.Cells,
		X: chart.Sizes("Entries (log scale)", fewest, r.Rows[0].Entries), Y: chart.Linear(m.Label, low-margin, high+margin, 0),
	}
	c.Line(chart.Soft, chart.Dashed, []chart.Point{{X: c.X.Low, Y: base.Score}, whole})
	below := float64(len(curves))
	for _, by := range prune.Criteria() {
		if curves[by] != nil {
			stroke := chart.Solid
			if by == prune.Noise { // it often lies on the p-value's curve
				stroke = chart.Dashed
			}
			c.Line(criterionInk(by), stroke, append([]chart.Point{whole}, curves[by]...))
			c.Label(criterionInk(by), chart.Point{X: c.X.High, Y: c.Y.Low}, -1.1*below, by.Label())
			below--
		}
	}
	open := w.openRow()
	for i := range r.Rows[1:] {
		row := &r.Rows[1+i]
		s, _ := w.chosenScore(row)
		at := chart.Point{X: float64(row.Entries), Y: s.Score}
		c.Whisker(criterionInk(row.Criterion), at.X, base.Score+s.Change.Low, base.Score+s.Change.High)
		if row == open {
			c.Halo(criterionInk(row.Criterion), at)
		}
		c.Marker(criterionInk(row.Criterion), at, !s.Significant, w.app.on("click", nth("dot", 1+i), w.openPoint(row)), g.El("title", g.Text(pointLabel(row))))
	}
	c.Dot(chart.Strong, whole)
	c.Label(chart.Soft, chart.Point{X: c.X.Low, Y: base.Score}, -0.7, "unpruned: "+m.Format(base.Score))
	return w.app.figure("quality-by-size", c, nil, h.Span(h.Class("hint"), g.Text("○ differs significantly from the unpruned table. Bars: 95% interval of the difference.")))
}

func pointLabel(row *sweep.Row) string {
	if row.Criterion == "" {
		return "unpruned"
	}
	return row.Criterion.Label() + " " + thresholdName(prune.Threshold(row.Level))
}

func (w *workspace) pointsTable(r *sweep.Report) g.Node {
	var rows g.Group
	open := w.openRow()
	_, m := w.chosenScore(&r.Rows[0])
	for i := range r.Rows {
		row := &r.Rows[i]
		s, _ := w.chosenScore(row)
		cells := g.Group{
			numberCell(text.Commas(row.Entries)), wideCell(text.Percent(row.Entries, r.Rows[0].Entries)), numberCell(m.Format(s.Score)),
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
			h.Td(h.Button(h.Type("button"), h.Span(h.Class("swatch "+criterionInk(row.Criterion).Class())), g.Text(pointLabel(row)))),
			cells, wideCell(m.FormatDifference(s.Difference)), h.Td(h.Class("number"), p)))
	}
	return h.Table(h.ID("points"), h.Class("entries scores"), heads("Table", "#Entries", "##Share", "#"+m.Label, "##95% interval", "##Change", "#p"), h.TBody(rows))
}
