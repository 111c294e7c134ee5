package sigtest

import (
	"context"
	"math"

	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/random"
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
	segments, width := systems[0][0].Len(), systems[0][0].Width
	var runs []packed
	var scores [][]float64 // by run and trial
	for _, system := range systems {
		for _, run := range system {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			runs, scores = append(runs, packForDraws(run, segments)), append(scores, make([]float64, t.Trials))
		}
	}
	err := t.Runner.Each(ctx, t.Trials, 500_000/((segments+50)*len(runs)), func() batch.Worker {
		times := make([]uint64, segments) // how often each segment was drawn
		words, sum := make([]uint64, width), make([]int64, width)
		return func(from, to int) error {
			for trial := from; trial < to; trial++ {
				source := random.New(t.Seed, resampleStreams+uint64(trial))
				clear(times)
				for range segments {
					times[source.IntN(segments)]++
				}
				for r, run := range runs {
					for w, word := range run.words {
						words[w] = dot(times, word)
					}
					run.unpack(sum, words)
					scores[r][trial] = t.Score(sum)
				}
			}
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	resampled := make([]Resampled, len(systems))
	for s, system := range systems {
		resampled[s], scores = averageRuns(scores[:len(system)]), scores[len(system):]
	}
	return resampled, nil
}

// dot returns the sum of products. It takes eight at a time, which halves the time in WebAssembly.
func dot(a, b []uint64) (sum uint64) {
	whole := len(a) &^ 7
	for i := 0; i < whole; i += 8 {
		x, y := (*[8]uint64)(a[i:i+8]), (*[8]uint64)(b[i:i+8])
		sum += x[0]*y[0] + x[1]*y[1] + x[2]*y[2] + x[3]*y[3] + x[4]*y[4] + x[5]*y[5] + x[6]*y[6] + x[7]*y[7]
	}
	for i := whole; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// averageRuns overwrites the first run's scores.
func averageRuns(runs [][]float64) Resampled {
	across := make([]float64, len(runs))
	for r, scores := range runs {
		across[r] = Deviation(scores)
	}
	result := Resampled{Scores: runs[0], Spread: Mean(across)}
	for trial := range result.Scores {
		for r, scores := range runs {
			across[r] = scores[trial]
		}
		result.Scores[trial] = Mean(across)
	}
	return result
}

// Differences returns b's score less a's on each resample.
func Differences(a, b Resampled) []float64 {
	differences := make([]float64, len(a.Scores))
	for i := range differences {
		differences[i] = Observed{a.Scores[i], b.Scores[i]}.Difference()
	}
	return differences
}

// FromResamples runs one of the three bootstrap tests on the differences that resamples gave.
func FromResamples(test Test, observed Observed, differences []float64) Outcome {
	actual, null := observed.Difference(), make([]float64, len(differences))
	least := math.Abs(actual) - observed.rounding()
	switch test {
	case Koehn:
		// The leader fails to win a resample that falls short by its whole lead.
		for i, d := range differences {
			null[i] = actual - d
		}
		return conclude(null, actual, false, func(x float64) bool { return actual == 0 || x*math.Copysign(1, actual) >= least })
	case SacreBLEU:
		// Absolute values are taken before centring, which folds one tail away.
		for i, d := range differences {
			null[i] = math.Abs(d)
		}
		centre(null)
		return conclude(null, math.Abs(actual), false, func(x float64) bool { return x >= least })
	default:
		// Shifted to a mean of 0, the differences show what chance does where there is no real one.
		copy(null, differences)
		centre(null)
		return conclude(null, actual, false, observed.bothTails())
	}
}

func centre(values []float64) {
	mean := Mean(values)
	for i := range values {
		values[i] -= mean
	}
}
