package report

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/prune"
	"phraselab/internal/recipe"
)

// A Grid is the scores β at which Noise curves are known, in rising order: the
// multiples of 0.01 up to some top, α ± ε, and any others that were asked for.
// Its three lists run in parallel, and an index into them is a point of the grid.
type Grid struct {
	Thresholds []recipe.Threshold
	Values     []float64
	Asked      []bool // only asked for, and so no candidate for a level's threshold
}

const (
	pointsPerUnit = 100 // of score
	usualTop      = 60
	// MaxBeta is the highest β. Beyond it, probabilities underflow.
	MaxBeta = 600
	// logMostPairs is above ln(|S|·|T|) for any table that fits in memory.
	logMostPairs = 45
)

// gridTop returns a β at which every class that has any pair left is at or below
// a level. The expected count is at most |S|·|T|·e^−β, and Noise is at most that.
func gridTop(level float64) float64 {
	return max(usualTop, min(MaxBeta, logMostPairs-math.Log(level)))
}

// NewGrid returns the grid for n sentence pairs that serves all levels from the
// lowest one up. It includes the extra thresholds, which must be at most MaxBeta.
func NewGrid(n int, lowest float64, extra ...recipe.Threshold) Grid {
	type point struct {
		threshold recipe.Threshold
		value     float64
		asked     bool
	}
	var points []point
	add := func(threshold recipe.Threshold, asked bool) {
		points = append(points, point{threshold: threshold, value: threshold.Value(n), asked: asked})
	}
	last := pointsPerUnit * gridTop(lowest)
	for i := 1.0; i <= last; i++ {
		add(recipe.ThresholdAt(i/pointsPerUnit), false)
	}
	add(recipe.AboveAlpha, false)
	add(recipe.BelowAlpha, false)
	for _, threshold := range extra {
		add(threshold, true)
	}

	// The sort is stable, so of two points with one value the regular one stays.
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.value, b.value) })
	points = slices.CompactFunc(points, func(a, b point) bool { return a.value == b.value })

	var grid Grid
	for _, p := range points {
		if p.value > 0 {
			grid.Thresholds = append(grid.Thresholds, p.threshold)
			grid.Values = append(grid.Values, p.value)
			grid.Asked = append(grid.Asked, p.asked)
		}
	}
	return grid
}

// Reached returns how many points of the grid a score reaches. Nearly all points
// are evenly spaced, so it starts from a good guess and takes a step or two.
func (g Grid) Reached(score float64) int {
	reached := int(min(float64(len(g.Values)), score*pointsPerUnit))
	for reached > 0 && !prune.Reaches(score, g.Values[reached-1]) {
		reached--
	}
	for reached < len(g.Values) && prune.Reaches(score, g.Values[reached]) {
		reached++
	}
	return reached
}
