package resample

import (
	"context"
	"math"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
)

// Resampled is one system's scores on resamples of the test set.
type Resampled struct {
	// Scores has, for each resample, the mean score of the runs.
	Scores []float64
	// Spread is s_sel of Clark et al. (2011): the standard deviation of a run's
	// score over the resamples, averaged over the runs.
	Spread float64
}

// Resample draws t.Trials test sets of the real one's size from it, with
// replacement, and scores every system on the same ones.
func (t Tester) Resample(ctx context.Context, systems ...System) ([]Resampled, error) {
	scores, err := t.runSeries(ctx, resamples{Runs: slices.Concat(systems...)})
	if err != nil {
		return nil, err
	}
	resampled := make([]Resampled, len(systems))
	for s, system := range systems {
		resampled[s] = averageRuns(scores[:len(system)])
		scores = scores[len(system):]
	}
	return resampled, nil
}

// resamples are the trials of Resample. They have a result for each run: its score.
type resamples struct{ Runs []scoring.Rows }

// The rows that are drawn are not copied. A trial counts how often each segment was
// drawn, and a run's sum is the dot product of these counts with its packed rows.
func (s resamples) prepare(ctx context.Context, t Tester) loop {
	segments := s.Runs[0].Len()
	width := s.Runs[0].Width
	packedRuns := make([]packed, len(s.Runs))
	for r, run := range s.Runs {
		if ctx.Err() != nil {
			break // no batch will be run
		}
		packedRuns[r] = packForDraws(run, segments)
	}

	const rowsPerBatch = 500_000 // so that batches take about the same time whatever the test set
	rowsPerTrial := (segments + rowsPerScore) * len(s.Runs)
	l := newLoop(len(s.Runs), t.Trials, rowsPerBatch/rowsPerTrial, rowsPerTrial)
	scores := l.results
	l.newWorker = func() batch.Worker {
		timesDrawn := make([]uint64, segments)
		words := make([]uint64, width)
		sum := make([]int64, width)
		return func(from, to int) error {
			for trial := from; trial < to; trial++ {
				source := random.New(t.Seed, resampleStreams+uint64(trial))
				clear(timesDrawn)
				for range segments {
					timesDrawn[source.IntN(segments)]++
				}
				for r, run := range packedRuns {
					for w, bySegment := range run.words {
						words[w] = dot(timesDrawn, bySegment)
					}
					run.unpack(sum, words)
					scores[r][trial] = t.Score(sum)
				}
			}
			return nil
		}
	}
	return l
}

// dot returns the sum of a[i]·b[i]. The loop is unrolled to take eight at a time,
// which halves the time in WebAssembly.
func dot(a, b []uint64) (sum uint64) {
	whole := len(a) &^ 7 // rounded down to a multiple of 8
	for i := 0; i < whole; i += 8 {
		x := (*[8]uint64)(a[i : i+8])
		y := (*[8]uint64)(b[i : i+8])
		sum += x[0]*y[0] + x[1]*y[1] + x[2]*y[2] + x[3]*y[3] + x[4]*y[4] + x[5]*y[5] + x[6]*y[6] + x[7]*y[7]
	}
	for i := whole; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// averageRuns takes one system's scores by run and resample. It overwrites those of the first run.
func averageRuns(runs [][]float64) Resampled {
	byRun := make([]float64, len(runs))
	for r, scores := range runs {
		byRun[r] = Deviation(scores)
	}
	result := Resampled{Scores: runs[0], Spread: Mean(byRun)}
	for trial := range result.Scores {
		for r, scores := range runs {
			byRun[r] = scores[trial]
		}
		result.Scores[trial] = Mean(byRun)
	}
	return result
}

// Differences returns b's score less a's on each resample.
func Differences(a, b Resampled) []float64 {
	differences := make([]float64, len(a.Scores))
	for i := range differences {
		differences[i] = sigtest.Scores{X: b.Scores[i], Y: a.Scores[i]}.Difference()
	}
	return differences
}

// FromResamples runs one of the three bootstrap tests on the differences that resamples gave.
func FromResamples(test recipe.Test, observed sigtest.Scores, differences []float64) Outcome {
	switch test {
	case recipe.KoehnBootstrap:
		return koehnBootstrap(observed, differences)
	case recipe.SacreBLEUBootstrap:
		return sacreBLEUBootstrap(observed, differences)
	}
	return shiftBootstrap(observed, differences)
}

// shiftBootstrap is the test that sigtest.Test.Bootstrap defines.
func shiftBootstrap(observed sigtest.Scores, differences []float64) Outcome {
	null := slices.Clone(differences)
	shiftToMeanZero(null)
	return twoSided(observed, null).withP()
}

// koehnBootstrap counts the resamples that the leading system does not win.
// Those are the ones that fall short of the real difference by its whole lead.
func koehnBootstrap(observed sigtest.Scores, differences []float64) Outcome {
	actual := observed.Difference()
	shortfalls := make([]float64, len(differences))
	for i, difference := range differences {
		shortfalls[i] = actual - difference
	}
	sign := math.Copysign(1, actual)
	threshold := observed.Threshold()
	isExtreme := func(shortfall float64) bool {
		return actual == 0 || sign*shortfall >= threshold
	}
	return Outcome{Null: shortfalls, Observed: actual, isExtreme: isExtreme}.withP()
}

// sacreBLEUBootstrap takes absolute values before the shift, which folds one tail away.
func sacreBLEUBootstrap(observed sigtest.Scores, differences []float64) Outcome {
	null := make([]float64, len(differences))
	for i, difference := range differences {
		null[i] = math.Abs(difference)
	}
	shiftToMeanZero(null)
	threshold := observed.Threshold()
	isExtreme := func(statistic float64) bool { return statistic >= threshold }
	return Outcome{Null: null, Observed: math.Abs(observed.Difference()), isExtreme: isExtreme}.withP()
}

func shiftToMeanZero(values []float64) {
	mean := Mean(values)
	for i := range values {
		values[i] -= mean
	}
}
