package flexibilitytab

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// RankingView lists a page of the ranking, which must be there.
func (t *Tab) RankingView() g.Node {
	ranking := t.Ranking.Latest
	if ranking.Total == 0 {
		return kit.Empty("No pair is tied to one neighbour often enough to tell. A larger corpus would show more.")
	}
	var rows g.Group
	for i := range ranking.Rows {
		usage := &ranking.Rows[i]
		rows = append(rows, h.Tr(t.choosing(kit.Nth("idiom", i), usage), kit.CurrentIf(usage.Phrases == t.pair()),
			h.Td(kit.RowButton(t.inContext(usage))),
			h.Td(kit.UserText(t.Translation(usage))),
			kit.WideCell(Count(usage.Count)),
			kit.NumberCell(Share(usage.Frequency)),
			kit.NumberCell(Share(usage.Flexibility[usage.LessFlexibleEnd()]))))
	}
	heads := kit.Heads(kit.TextHead("Phrase, in context"), kit.TextHead("Translation"),
		kit.WideHead("Count"), kit.NumberHead("Freq."), kit.NumberHead("Flex."))
	turn := func(to int) { t.settings.IdiomPage = to }
	return g.Group{
		t.Ranking.Busy(),
		h.Table(h.Class("entries"), heads, h.TBody(rows)),
		t.Page.Pager("ranking", ranking.Page, protocol.IdiomsShown, ranking.Total, turn),
		g.If(!t.InLesson, kit.Hint("Listed are pairs that have one neighbouring word two times in three, "+
			"and whose translation is at least four times likelier beside it than elsewhere. "+
			"They are ranked by ln count × ln(frequency / flexibility), on the less flexible side.")),
	}
}

// inContext writes the given phrase with its usual neighbour.
func (t *Tab) inContext(usage *report.Usage) g.Node {
	neighbour := h.Span(h.Class("neighbour"), g.Text(usage.Neighbour().Word))
	phrase := h.B(g.Text(t.GivenPhrase(usage)))
	if usage.LessFlexibleEnd() == left {
		return g.El("bdi", neighbour, g.Text(" "), phrase)
	}
	return g.El("bdi", phrase, g.Text(" "), neighbour)
}

// pointOf places a pair by its frequency, and its flexibility on the stiffer side.
func pointOf(usage *report.Usage) chart.Point {
	return chart.Point{X: usage.Frequency, Y: usage.Flexibility[usage.LessFlexibleEnd()]}
}

func (t *Tab) scatter() g.Node {
	ranking := t.Ranking.Latest
	var points []chart.Point
	least := 1.0
	for i := range ranking.Plotted {
		point := pointOf(&ranking.Plotted[i])
		points = append(points, point)
		least = min(least, point.X, point.Y)
	}
	firstFragment := len(points) - ranking.PlottedFragments

	plot := &chart.Chart{
		Title: "Frequency against flexibility",
		X:     chart.Shares("Relative frequency", 0.8*least),
		Y:     chart.Shares("Flexibility, on the stiffer side", 0.8*least),
		Data:  func() [][]string { return usageRows(ranking.Plotted) },
	}
	diagonal := []chart.Point{{X: plot.X.Low, Y: plot.X.Low}, {X: 1, Y: 1}}
	plot.Line(chart.Soft, chart.Faint, diagonal)
	plot.Cloud(chart.Muted, points[:firstFragment])
	plot.Cloud(chart.Accent, points[firstFragment:])
	for i := range ranking.Rows {
		usage := &ranking.Rows[i]
		tooltip := g.El("title", g.Text(strings.Join(usage.Phrases[:], " / ")))
		plot.Dot(chart.Accent, pointOf(usage), t.choosing(kit.Nth("dot", i), usage), tooltip)
	}
	if chosen := t.Chosen(); chosen != nil {
		const longest = 18
		source := message.Shorten(chosen.Phrases[recipe.SourceSide], longest)
		target := message.Shorten(chosen.Phrases[recipe.TargetSide], longest)
		plot.Dot(chart.Strong, pointOf(chosen))
		plot.Label(chart.Strong, pointOf(chosen), 0, source+" / "+target)
	}
	return g.Group{
		t.Page.Figure("frequency-and-flexibility", plot, nil,
			chart.Accent.Key("Pieces of expressions"),
			chart.Muted.Key("Other frequent pairs")),
		kit.Hint("Far below the diagonal, a translation is much less flexible than it is frequent."),
	}
}

func usageRows(usages []report.Usage) [][]string {
	rows := [][]string{{"source", "target", "count", "frequency", "left flexibility", "right flexibility"}}
	for _, usage := range usages {
		rows = append(rows, []string{
			usage.Phrases[recipe.SourceSide], usage.Phrases[recipe.TargetSide],
			kit.Digits(usage.Count), kit.Digits(usage.Frequency),
			kit.Digits(usage.Flexibility[left]), kit.Digits(usage.Flexibility[right]),
		})
	}
	return rows
}
