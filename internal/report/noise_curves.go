package report

import (
	"fmt"
	"math"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// NoiseCurves are the counts of all complexity classes at each point of a grid.
type NoiseCurves struct {
	Grid
	By      recipe.Classes
	Classes []ClassCurve
	Runs    int // that the expected counts are the mean of; 0 if they are exact
	Notices []message.Message
}

// A ClassCurve has the counts of one class. Its lists go by the points of the grid.
type ClassCurve struct {
	Entries  int
	Phrases  [2]int    // by side: |S| and |T|
	Observed []float64 // pairs of S × T that reach the point
	Expected []float64 // the same under the null hypothesis
	Spread   []float64 // the standard deviation of Expected between several runs, or nil
	Kept     []float64 // entries of the table that reach the point
}

// A NoiseValue is Noise at one point.
type NoiseValue struct {
	Noise   float64
	Defined bool // some pair was observed
	// Bound says that no run had a pair this strong. The expected count is then
	// taken as 1/runs, so the true Noise is likely to be lower, but not 0.
	Bound bool
}

// NoiseRatio is expected / observed, for an expected count that is the mean of
// some runs, or exact if runs is 0.
func NoiseRatio(expected, observed float64, runs int) NoiseValue {
	switch {
	case observed == 0:
		return NoiseValue{}
	case expected == 0 && runs > 0:
		return NoiseValue{Noise: 1 / float64(runs) / observed, Defined: true, Bound: true}
	}
	return NoiseValue{Noise: expected / observed, Defined: true}
}

// Noise returns expected / observed for a class, at a point of the grid.
func (c *NoiseCurves) Noise(class, point int) NoiseValue {
	curve := &c.Classes[class]
	return NoiseRatio(curve.Expected[point], curve.Observed[point], c.Runs)
}

// FDR is Noise as Benjamini and Hochberg would have it: each pair's chance of
// reaching β is taken to be e^−β, which for small counts is far too high.
func (c *NoiseCurves) FDR(class, point int) NoiseValue {
	curve := &c.Classes[class]
	pairs := float64(curve.Phrases[recipe.SourceSide]) * float64(curve.Phrases[recipe.TargetSide])
	expected := pairs * math.Exp(-c.Values[point])
	return NoiseRatio(expected, curve.Observed[point], 0)
}

// At returns Noise or the false discovery rate, whichever the level bounds.
func (c *NoiseCurves) At(level recipe.NoiseLevel, class, point int) NoiseValue {
	if level.FDR {
		return c.FDR(class, point)
	}
	return c.Noise(class, point)
}

// A NoiseCut is where a level falls on each class.
type NoiseCut struct {
	Thresholds [recipe.MaxClasses]recipe.Threshold
	Points     [recipe.MaxClasses]int // of the grid, or NoPoint
	Kept       [recipe.MaxClasses]int
	Total      int // of Kept
	Notices    []message.Message
}

// NoPoint is the point of a class that never gets down to a level.
const NoPoint = -1

// Cut gives each class the first β at which it is at or below a level. The curves
// must serve that level; see NewGrid.
func (c *NoiseCurves) Cut(level recipe.NoiseLevel) NoiseCut {
	var cut NoiseCut
	for class, curve := range c.Classes {
		point, lowest := c.firstPointAt(level, class)
		cut.Points[class] = point
		if point == NoPoint {
			cut.Thresholds[class] = recipe.Never
			if curve.Entries > 0 {
				cut.Notices = append(cut.Notices, c.neverReached(level, class, lowest))
			}
			continue
		}
		cut.Thresholds[class] = c.Thresholds[point]
		cut.Kept[class] = int(curve.Kept[point])
		cut.Total += cut.Kept[class]
	}
	return cut
}

// firstPointAt returns the first point at which a class is at or below a level, or
// NoPoint, and the lowest value that it met on the way.
func (c *NoiseCurves) firstPointAt(level recipe.NoiseLevel, class int) (point int, lowest float64) {
	const slack = 1 + 1e-9 // keeps the last bits of a platform's exponentials from deciding
	lowest = math.Inf(1)
	for point, observed := range c.Classes[class].Observed {
		if observed == 0 {
			break
		}
		if c.Asked[point] {
			continue
		}
		lowest = min(lowest, c.At(level, class, point).Noise)
		if lowest <= level.Value*slack {
			return point, lowest
		}
	}
	return NoPoint, lowest
}

func (c *NoiseCurves) neverReached(level recipe.NoiseLevel, class int, lowest float64) message.Message {
	problem := fmt.Sprintf("The class of %s never gets down to the level %g, so it keeps none of its %s",
		c.By.Name(class), level.Value, message.Count(c.Classes[class].Entries, "entry", "entries"))
	remedy := "Use a larger corpus"
	if lowest <= 1 {
		remedy = fmt.Sprintf("Its lowest is %.3g: choose a higher level", lowest)
	}
	if c.Runs > 0 && !level.FDR {
		remedy += ", or simulate more runs"
	}
	return message.Message{Problem: problem, Remedy: remedy}
}
