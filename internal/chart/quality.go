package chart

import (
	"slices"

	g "maragu.dev/gomponents"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// CriterionInk returns the colour of a criterion's curve.
func CriterionInk(by recipe.Criterion) Ink { return Series(slices.Index(recipe.Criteria(), by)) }

// A prunedPoint is a pruned table in a chart of quality.
type prunedPoint struct {
	Point
	row         int // in the sweep's result
	by          recipe.Criterion
	low, high   float64 // the interval of its difference, around the unpruned score
	significant bool
}

// Quality draws a sweep under one metric, as in Figure 1 of Johnson et al. (2007).
// If attributes is not nil, it gives the point of each row more of them.
//
// A bar is the interval of a point's difference from the unpruned table, since
// that is what is tested: two scores' own intervals overlap even where their
// difference is clear. A hollow point differs significantly.
func Quality(
	result *report.Sweep,
	scoreOf func(*report.SweepRow) report.SweepScore,
	measure report.MetricInfo,
	attributes func(row int) g.Node,
) *Chart {
	unpruned := &result.Rows[0]
	whole := Point{X: float64(unpruned.Entries), Y: scoreOf(unpruned).Score}
	var points []prunedPoint
	low, high := whole.Y, whole.Y
	fewest := unpruned.Entries
	for i := 1; i < len(result.Rows); i++ {
		row := &result.Rows[i]
		score := scoreOf(row)
		p := prunedPoint{
			Point:       Point{X: float64(row.Entries), Y: score.Score},
			row:         i,
			by:          row.Criterion,
			low:         whole.Y + score.Change.Low,
			high:        whole.Y + score.Change.High,
			significant: score.Significant,
		}
		points = append(points, p)
		low = min(low, p.Y, p.low)
		high = max(high, p.Y, p.high)
		fewest = min(fewest, row.Entries)
	}

	margin := max(high-low, whole.Y/50, 0.01) / 10
	c := &Chart{
		Title: measure.Label + " by table size",
		X:     Sizes("Entries (log scale)", fewest, unpruned.Entries),
		Y:     Linear(measure.Label, low-margin, high+margin, 0),
		Data:  result.Cells,
	}
	leftEnd := Point{X: c.X.Low, Y: whole.Y}
	c.Line(Soft, Dashed, []Point{leftEnd, whole})
	c.criterionCurves(whole, points)
	for _, p := range points {
		var more g.Node
		if attributes != nil {
			more = attributes(p.row)
		}
		c.whisker(CriterionInk(p.by), p.X, p.low, p.high)
		c.marker(CriterionInk(p.by), p.Point, p.significant, more)
	}
	c.Dot(Strong, whole)
	c.Label(Soft, leftEnd, -0.7, "unpruned: "+measure.Format(whole.Y))
	return c
}

// criterionCurves joins the points of each criterion, starting from the whole
// table, and stacks their names in the lower right corner.
func (c *Chart) criterionCurves(whole Point, points []prunedPoint) {
	curves := map[recipe.Criterion][]Point{}
	for _, p := range points {
		curves[p.by] = append(curves[p.by], p.Point)
	}
	corner := Point{X: c.X.High, Y: c.Y.Low}
	namesLeft := len(curves)
	for _, by := range recipe.Criteria() {
		if curves[by] == nil {
			continue
		}
		stroke := Solid
		if by == recipe.Noise { // it often lies on the p-value's curve
			stroke = Dashed
		}
		c.Line(CriterionInk(by), stroke, append([]Point{whole}, curves[by]...))
		c.Label(CriterionInk(by), corner, -1.1*float64(namesLeft), by.Label())
		namesLeft--
	}
}
