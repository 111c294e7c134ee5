// Package resample runs significance tests fast, on the rows of statistics that
// package scoring makes. The public package sigtest has approximate randomization
// and the bootstrap as the plain loops of Riezler and Maxwell (2005). Read those
// first: the forms here give the same trials for the same seed.
//
//   - randomize.go and swap.go: approximate randomization, and the exact test.
//   - runs.go: systems with several runs.
//   - units.go: whole documents in place of segments.
//   - many.go and permute.go: the tests of Tukey and Scheffé, for many systems at once.
//   - bootstrap.go: resampled test sets, and the three tests that use them.
//   - packed.go: adding several columns of a row in one step.
//   - outcome.go and summary.go: from trials to p-values, intervals and histograms.
//   - study.go: many tests on made-up test sets, for calibration and power.
//   - series.go: how any of these loops over trials is run, on threads or with helpers.
//
// Trial number i always draws from random stream i, so a result depends on the
// seed and not on the number of threads. Memory grows with segments plus trials,
// never with their product.
//
// Throughout, a is the baseline, b is the other system, and a difference is b's score less a's.
package resample

import (
	"context"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
)

// A System is the rows of each of its runs. Most systems have one run.
type System []scoring.Rows

// A Tester runs tests under one metric. All runs that it is given must have the
// same number of rows, and at least one.
type Tester struct {
	Score   func(sum []int64) float64
	Formula scoring.Formula // names Score, if Runner has a pool
	Trials  int
	Seed    uint64
	Runner  batch.Runner

	inStudy bool // it runs one of many experiments, and cannot afford more shuffles than Trials
}

// Each use of random numbers has its own range of streams. The first two are those of package sigtest.
const (
	shuffleStreams = iota << 56
	resampleStreams
	calibrationStreams
	powerStreams
)

// RunScores returns the score of each run. The system's score is their Mean.
func (t Tester) RunScores(s System) []float64 {
	scores := make([]float64, len(s))
	for r, run := range s {
		scores[r] = t.Score(run.Sum())
	}
	return scores
}

// Observe returns the scores of two systems on the test set as it is.
func (t Tester) Observe(a, b System) sigtest.Scores {
	return sigtest.Scores{X: Mean(t.RunScores(b)), Y: Mean(t.RunScores(a))}
}

// Run tests the difference between two systems.
func (t Tester) Run(ctx context.Context, test recipe.Test, a, b System) (Outcome, error) {
	switch {
	case test == recipe.Randomization:
		return t.Randomize(ctx, a, b)
	case test == recipe.MultEval:
		return t.DealAmongRuns(ctx, a, b)
	case test.IsSimultaneous():
		outcomeOf, err := t.Simultaneous(ctx, test, []System{a, b})
		if err != nil {
			return Outcome{}, err
		}
		return outcomeOf(0, 1), nil
	}
	resampled, err := t.Resample(ctx, a, b)
	if err != nil {
		return Outcome{}, err
	}
	differences := Differences(resampled[0], resampled[1])
	return FromResamples(test, t.Observe(a, b), differences), nil
}

// Differing returns the number of segments whose rows are not the same in all
// runs of both systems. Only they bear on a test.
func Differing(a, b System) int { return len(differingSegments(slices.Concat(a, b))) }

func differingSegments(runs []scoring.Rows) []int {
	var segments []int
	for i := range runs[0].Len() {
		first := runs[0].At(i)
		differs := func(run scoring.Rows) bool { return !slices.Equal(run.At(i), first) }
		if slices.ContainsFunc(runs[1:], differs) {
			segments = append(segments, i)
		}
	}
	return segments
}
