package chance

import "phraselab/internal/report"

// A histogram counts pairs or entries by how many points of a grid their score
// reaches. So its index is what report.Grid.Reached returns.
type histogram []float64

func newHistogram(grid report.Grid) histogram { return make(histogram, len(grid.Values)+1) }

// merge adds the counts of another histogram on the same grid.
func (h histogram) merge(other histogram) {
	for reached, count := range other {
		h[reached] += count
	}
}

// reaching returns how many reach each point of the grid: the running sums from the
// top down. It overwrites the histogram.
func (h histogram) reaching() []float64 {
	for reached := len(h) - 2; reached >= 0; reached-- {
		h[reached] += h[reached+1]
	}
	return h[1:] // to reach point 0 is to reach at least one point
}
