// Package sigtest tells whether two systems' scores differ by more than chance
// would make them (Riezler and Maxwell 2005).
//
// It works on the rows of statistics that package metric makes. Trial number i
// always draws from random stream i, so a result depends on the seed and not on
// the number of threads. Memory grows with segments plus trials, never with
// their product.
package sigtest

import (
	"context"
	"math"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
)

// A System is the rows of each of its runs. Most systems have one run.
type System []metric.Rows

// A Tester runs tests under one metric. All rows that it is given must have
// the same length, of at least 1.
type Tester struct {
	Score  func(sum []int64) float64
	Trials int
	Seed   uint64
	Runner batch.Runner

	inStudy bool // it runs one of many experiments, and cannot afford more shuffles than Trials
}

// Each use of random numbers has its own range of streams.
const (
	shuffleStreams = iota << 56
	resampleStreams
	calibrationStreams
	powerStreams
)

// RunScores returns the score of each run. The system's score is their Mean.
func (t Tester) RunScores(s System) []float64 {
	scores := make([]float64, len(s))
	for k, run := range s {
		scores[k] = t.Score(run.Sum())
	}
	return scores
}

// Observe returns the scores of two systems.
func (t Tester) Observe(a, b System) Observed {
	return Observed{Mean(t.RunScores(a)), Mean(t.RunScores(b))}
}

// Observed is the scores of two systems on the test set as it is.
type Observed struct{ A, B float64 }

// Difference returns B - A, and 0 if they are equal but for rounding.
func (o Observed) Difference() float64 {
	if d := o.B - o.A; math.Abs(d) > o.rounding() {
		return d
	}
	return 0
}

// rounding is the margin within which two differences count as equal.
func (o Observed) rounding() float64 { return float64(1e-12 * max(math.Abs(o.A), math.Abs(o.B))) }

// Run tests the difference between two systems.
func (t Tester) Run(ctx context.Context, test Test, a, b System) (Outcome, error) {
	if test == Randomization {
		return t.Randomize(ctx, a, b)
	}
	resampled, err := t.Resample(ctx, a, b)
	if err != nil {
		return Outcome{}, err
	}
	return FromResamples(test, t.Observe(a, b), Differences(resampled[0], resampled[1])), nil
}

// An Outcome is the result of one test.
type Outcome struct {
	P float64
	// Error is the Monte Carlo standard error of P: about how much it changes with the seed.
	Error float64
	// Exact means that every possible shuffle was counted.
	Exact bool
	// Null has the test statistic of each trial: what chance alone makes of the difference.
	Null []float64
	// Observed is the statistic of the real data, on the same scale.
	Observed float64

	tail func(statistic float64) bool // reports whether it is as extreme as the observed one
}

// conclude counts the trials in the tail. The real data is one more case that is
// as extreme as itself, so an estimated p is never 0.
func conclude(null []float64, observed float64, exact bool, tail func(float64) bool) Outcome {
	extreme, trials := 0.0, float64(len(null))
	for _, statistic := range null {
		if tail(statistic) {
			extreme++
		}
	}
	o := Outcome{P: extreme / trials, Exact: exact, Null: null, Observed: observed, tail: tail}
	if !exact {
		o.P = (extreme + 1) / (trials + 1)
		o.Error = standardError(o.P, len(null))
	}
	return o
}

// bothTails is the rule of a two-sided test. Ties count: otherwise identical
// systems would get the smallest p of all.
func (o Observed) bothTails() func(float64) bool {
	least := math.Abs(o.Difference()) - o.rounding()
	return func(statistic float64) bool { return math.Abs(statistic) >= least }
}
