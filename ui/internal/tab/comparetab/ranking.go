package comparetab

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// rankingCard orders the systems. The order is known at once, so the card has its size before the
// tests of all pairs bring the groups.
func (t *Tab) rankingCard() g.Node {
	result := t.Results.WithBaseline.Latest
	scored := t.Results.ChosenMetric(result)
	ranking := scored.Rank()
	if len(ranking) < 2 {
		return nil
	}
	allPairs := t.Results.allPairs.Current()
	hasGroups := allPairs != nil && t.Results.WithBaseline.Current() != nil
	if hasGroups {
		ranking = t.Results.ChosenMetric(allPairs).Ranking
	}

	var rows g.Group
	for i, rank := range ranking {
		rows = append(rows, h.Tr(
			h.Td(g.Textf("%d", i+1)),
			h.Td(kit.UserText(result.Systems[rank.System])),
			kit.NumberCell(scored.Format(scored.Scores[rank.System].Score)),
			h.Td(h.Class("wide number"), g.If(hasGroups, g.Text(rank.Places()))),
			h.Td(h.Class("groups"), g.If(hasGroups, g.Text(rank.Letters())))))
	}
	heads := kit.Heads(kit.TextHead("No."), kit.TextHead("System"), kit.NumberHead(scored.Label),
		kit.WideHead("Could be"), h.Th(h.Scope("col"), h.Class("groups"), g.Text("Groups")))
	return kit.Card("ranking", "Ranking", kit.BusyIf(t.Results.allPairs.Running()),
		kit.Hint("Systems that share a letter cannot be told apart. Go by the letters: a test pairs the segments, "+
			"so two intervals may overlap although the difference is clear."),
		h.Div(h.Class("columns even"),
			h.Table(h.ID("ranking-table"), h.Class("ranking"), heads, h.TBody(rows)),
			t.Page.Figure("scores-and-intervals", rankingChart(result, scored, ranking), nil)))
}

func rankingChart(result *protocol.Comparison, scored report.MetricResult, ranking []report.Rank) *chart.Chart {
	rows := [][]string{{"number", "system", scored.Label, "low", "high"}}
	var ends []float64
	for i, rank := range ranking {
		score := scored.Scores[rank.System]
		ends = append(ends, score.Interval.Low, score.Interval.High)
		rows = append(rows, []string{
			strconv.Itoa(i + 1), result.Systems[rank.System],
			kit.Digits(score.Score), kit.Digits(score.Interval.Low), kit.Digits(score.Interval.High),
		})
	}
	low, high := slices.Min(ends), slices.Max(ends)
	margin := (high - low) / 10
	plot := &chart.Chart{
		Title: scored.Label + " of each system, with its interval",
		X:     chart.Linear("Number in the ranking", 0.5, float64(len(ranking))+0.5, 1),
		Y:     chart.Linear(scored.Label, low-margin, high+margin, 0),
		Data:  func() [][]string { return rows },
	}
	for i, rank := range ranking {
		score := scored.Scores[rank.System]
		x := float64(i + 1)
		plot.Line(chart.Soft, chart.Solid, []chart.Point{{X: x, Y: score.Interval.Low}, {X: x, Y: score.Interval.High}})
		plot.Dot(chart.Accent, chart.Point{X: x, Y: score.Score})
	}
	return plot
}
