package experimenttab

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// How the scores of the two metrics are written.
var (
	bleu = report.MetricInfo{Label: "BLEU", Decimals: 2}
	nist = report.MetricInfo{Label: "NIST", Decimals: 3}
)

func (t *Tab) chosenMetric() report.MetricInfo {
	if t.settings.NIST {
		return nist
	}
	return bleu
}

func (t *Tab) chosenScore(row *report.SweepRow) report.SweepScore {
	if t.settings.NIST {
		return row.NIST
	}
	return row.BLEU
}

func (t *Tab) qualityCard() g.Node {
	const title = "Quality by table size"
	result := t.Sweep.Result()
	if result == nil {
		return kit.Card("quality", title, kit.Empty("Points appear here as they finish."))
	}
	return kit.Card("quality", title, kit.BusyIf(t.Sweep.Query.Answered.Plan != t.settings.Plan),
		kit.Row(
			kit.ButtonsFor(t.Page, "sweep-metric", "Metric", &t.settings.NIST, kit.EitherOr(bleu.Label, nist.Label)),
			h.Span(h.Class("hint grow"), g.Text(
				"Both count the runs of words that a translation shares with the reference. Higher is better."))),
		t.QualityView(result),
		kit.Hint(result.Method()))
}

// QualityView draws the points of a sweep, and lists them.
func (t *Tab) QualityView(result *report.Sweep) g.Node {
	return g.Group{t.qualityChart(result), t.pointList(result)}
}

func (t *Tab) qualityChart(result *report.Sweep) g.Node {
	open := t.Point.row()
	plot := chart.Quality(result, t.chosenScore, t.chosenMetric(), func(i int) g.Node {
		row := &result.Rows[i]
		return g.Group{
			t.Point.opening(kit.Nth("dot", i), row),
			g.If(row == open, h.Class("chosen")),
			g.El("title", g.Text(pointLabel(row))),
		}
	})
	return t.Page.Figure("quality-by-size", plot, nil,
		chart.Key{Label: "○ differs significantly from the unpruned table. Bars: 95% interval of the difference."})
}

func pointLabel(row *report.SweepRow) string {
	if row.Criterion == "" {
		return "unpruned"
	}
	level, err := strconv.ParseFloat(row.Level, 64)
	switch {
	case err == nil && row.Criterion == recipe.Entropy:
		return row.Criterion.Label() + " " + kit.Significant(level, 3) // the CSV has every digit
	case err == nil && row.Criterion == recipe.PValue:
		return "score " + row.Level // which is no p
	}
	return row.Criterion.Label() + " " + kit.ThresholdName(recipe.Threshold(row.Level))
}

func (t *Tab) pointList(result *report.Sweep) g.Node {
	whole := Unpruned(result)
	rows := g.Group{h.Tr(h.Class("plain"),
		h.Td(g.Text(pointLabel(whole))), t.scoreCells(whole, whole), kit.WideCell(""), kit.NumberCell(""))}
	for i := 1; i < len(result.Rows); i++ {
		rows = append(rows, t.prunedRow(kit.Nth("point", i), &result.Rows[i], whole))
	}
	heads := kit.Heads(
		kit.TextHead("Table"),
		kit.NumberHead("Entries"),
		kit.WideHead("Share"),
		kit.NumberHead(t.chosenMetric().Label),
		kit.WideHead("95% interval"),
		kit.WideHead("Change"),
		kit.NumberHead("p"))
	return h.Table(h.ID("points"), h.Class("entries scores"), heads, h.TBody(rows))
}

// scoreCells give the size and the score of a point.
func (t *Tab) scoreCells(row, whole *report.SweepRow) g.Node {
	measure, score := t.chosenMetric(), t.chosenScore(row)
	return g.Group{
		kit.NumberCell(message.Commas(row.Entries)),
		kit.WideCell(message.Percent(row.Entries, whole.Entries)),
		kit.NumberCell(measure.Format(score.Score)),
		kit.WideCell(measure.Format(score.Interval.Low) + "–" + measure.Format(score.Interval.High)),
	}
}

func (t *Tab) prunedRow(id string, row, whole *report.SweepRow) g.Node {
	score := t.chosenScore(row)
	p := g.Text(report.FormatP(score.Corrected))
	if score.Significant {
		p = h.Strong(p, g.Text("*"))
	}
	var thresholds g.Node
	if row.Thresholds != nil {
		thresholds = h.Div(h.Small(g.Text("thresholds: " + strings.ReplaceAll(row.ByClass(), " ", ", "))))
	}
	return h.Tr(t.Point.opening(id, row), kit.CurrentIf(row == t.Point.row()),
		h.Td(kit.RowButton(kit.Swatch(chart.CriterionInk(row.Criterion)), g.Text(pointLabel(row))), thresholds),
		t.scoreCells(row, whole),
		kit.WideCell(t.chosenMetric().FormatDifference(score.Difference)),
		h.Td(h.Class("number"), p))
}
