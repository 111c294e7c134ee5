package resample

import (
	"math"
	"slices"

	"phraselab/core/sigtest"
	"phraselab/internal/report"
)

// An Outcome is the result of one test.
type Outcome struct {
	P float64
	// Error is the Monte Carlo standard error of P: about how much it changes with the seed.
	Error float64
	// Exact means that every possible shuffle was counted.
	Exact bool
	// Null has the test statistic of each trial: what chance alone makes of the difference.
	// A classical test has no trials.
	Null []float64
	// Observed is the statistic of the real test set, on the same scale.
	Observed float64

	// isExtreme reports whether a trial's statistic is at least as extreme as the observed one.
	isExtreme func(statistic float64) bool
}

// twoSided returns the outcome of a test in which a trial is extreme if its
// difference is at least as large as the real one, in either direction. It has no P yet.
func twoSided(observed sigtest.Scores, null []float64) Outcome {
	threshold := observed.Threshold()
	return Outcome{
		Null:      null,
		Observed:  observed.Difference(),
		isExtreme: func(statistic float64) bool { return math.Abs(statistic) >= threshold },
	}
}

// withP returns the outcome with P and Error worked out from its trials.
func (o Outcome) withP() Outcome {
	extreme := 0
	for _, statistic := range o.Null {
		if o.isExtreme(statistic) {
			extreme++
		}
	}
	trials := len(o.Null)
	if o.Exact { // the real test set is one of the shuffles, so it is counted already
		o.P = float64(extreme) / float64(trials)
		return o
	}
	o.P = sigtest.PValue(extreme, trials)
	o.Error = standardError(o.P, trials)
	return o
}

// Histogram sorts the trials into bins. The middle one is centred on 0.
func (o Outcome) Histogram() report.NullDistribution {
	if len(o.Null) == 0 {
		return report.NullDistribution{Observed: o.Observed}
	}
	const (
		middle = 20 // its index, and so the number of bins on each side of it
		bins   = 2*middle + 1
	)
	farthest := max(slices.Max(o.Null), -slices.Min(o.Null))
	if farthest == 0 {
		farthest = 1
	}
	width := farthest / middle
	histogram := report.NullDistribution{
		From:     -(middle + 0.5) * width,
		Width:    width,
		Counts:   make([]int, bins),
		Extreme:  make([]int, bins),
		Observed: o.Observed,
	}
	for _, statistic := range o.Null {
		bin := middle + int(math.Round(statistic/width))
		histogram.Counts[bin]++
		if o.isExtreme(statistic) {
			histogram.Extreme[bin]++
		}
	}
	return histogram
}
