package noise

import (
	"cmp"
	"math"
	"slices"

	"phraselab/internal/core/prune"
)

// A Grid is the values of β at which curves are known, in rising order: the
// multiples of 0.01 up to some top, α ± ε, and any others that were asked for.
type Grid struct {
	Thresholds []prune.Threshold
	Values     []float64
	Asked      []bool // only asked for, and so no candidate for a level's threshold
}

const (
	usualTop = 60
	// MaxBeta is the highest β. Beyond it, probabilities underflow.
	MaxBeta = 600
)

// NewGrid returns the grid for n sentence pairs. It reaches high enough for the
// Noise level, if one is given, and includes the extra thresholds, which must
// be above 0 and at most MaxBeta.
func NewGrid(n int, level float64, extra ...prune.Threshold) Grid {
	top := float64(usualTop)
	if level > 0 { // expected(β) is at most |S|·|T|·e^−β
		top = max(top, min(MaxBeta, 45-math.Log(level)))
	}
	type point struct {
		threshold prune.Threshold
		value     float64
		asked     bool
	}
	var points []point
	add := func(t prune.Threshold, asked bool) { points = append(points, point{t, t.Value(n), asked}) }
	for i := 1.0; i <= 100*top; i++ {
		add(prune.ThresholdAt(i/100), false)
	}
	add(prune.AboveAlpha, false)
	add(prune.BelowAlpha, false)
	for _, t := range extra {
		add(t, true)
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.value, b.value) })
	var g Grid
	for _, p := range slices.CompactFunc(points, func(a, b point) bool { return a.value == b.value }) {
		if p.value > 0 {
			g.Thresholds, g.Values, g.Asked = append(g.Thresholds, p.threshold), append(g.Values, p.value), append(g.Asked, p.asked)
		}
	}
	return g
}

// Reached returns how many points of the grid a score reaches.
func (g Grid) Reached(score float64) int {
	i := int(min(float64(len(g.Values)), score*100)) // nearly right
	for i > 0 && !prune.Reaches(score, g.Values[i-1]) {
		i--
	}
	for i < len(g.Values) && prune.Reaches(score, g.Values[i]) {
		i++
	}
	return i
}

// bins returns a count for each value of Reached.
func (g Grid) bins() []float64 { return make([]float64, len(g.Values)+1) }

// accumulate turns bins into the count that reaches each point.
func accumulate(bins []float64) []float64 {
	for i := len(bins) - 2; i >= 0; i-- {
		bins[i] += bins[i+1]
	}
	return bins[1:]
}
