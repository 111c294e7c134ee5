package chart

import (
	"slices"

	g "maragu.dev/gomponents"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
)

// CriterionInk returns the colour of a criterion's curve.
func CriterionInk(by prune.Criterion) Ink { return Series(slices.Index(prune.Criteria(), by)) }

// Quality draws a sweep under one metric, as in Figure 1 of Johnson et al. (2007).
// If dress is not nil, it gives the point of each row more attributes.
//
// A bar is the interval of a point's difference from the unpruned table, since
// that is what is tested: two scores' own intervals overlap even where their
// difference is clear. A hollow point differs significantly.
func Quality(r *sweep.Report, score func(*sweep.Row) sweep.Score, m compare.Measure, dress func(row int) g.Node) *Chart {
	whole := Point{float64(r.Rows[0].Entries), score(&r.Rows[0]).Score}
	low, high, fewest := whole.Y, whole.Y, r.Rows[0].Entries
	curves := map[prune.Criterion][]Point{}
	for i := 1; i < len(r.Rows); i++ {
		row, s := &r.Rows[i], score(&r.Rows[i])
		low, high, fewest = min(low, s.Score, whole.Y+s.Change.Low), max(high, s.Score, whole.Y+s.Change.High), min(fewest, row.Entries)
		curves[row.Criterion] = append(curves[row.Criterion], Point{float64(row.Entries), s.Score})
	}
	margin := max(high-low, whole.Y/50, 0.01) / 10
	c := &Chart{
		Title: m.Label + " by table size", Data: r.Cells,
		X: Sizes("Entries (log scale)", fewest, r.Rows[0].Entries), Y: Linear(m.Label, low-margin, high+margin, 0),
	}
	c.Line(Soft, Dashed, []Point{{c.X.Low, whole.Y}, whole})
	below := float64(len(curves))
	for _, by := range prune.Criteria() {
		stroke := Solid
		if by == prune.Noise { // it often lies on the p-value's curve
			stroke = Dashed
		}
		if curves[by] != nil {
			c.Line(CriterionInk(by), stroke, append([]Point{whole}, curves[by]...))
			c.Label(CriterionInk(by), Point{c.X.High, c.Y.Low}, -1.1*below, by.Label())
			below--
		}
	}
	for i := 1; i < len(r.Rows); i++ {
		row, s := &r.Rows[i], score(&r.Rows[i])
		var more g.Node
		if dress != nil {
			more = dress(i)
		}
		c.Whisker(CriterionInk(row.Criterion), float64(row.Entries), whole.Y+s.Change.Low, whole.Y+s.Change.High)
		c.Marker(CriterionInk(row.Criterion), Point{float64(row.Entries), s.Score}, !s.Significant, more)
	}
	c.Dot(Strong, whole)
	c.Label(Soft, Point{c.X.Low, whole.Y}, -0.7, "unpruned: "+m.Format(whole.Y))
	return c
}
