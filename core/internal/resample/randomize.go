package resample

import (
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/scoring"
)

// MostExact is the highest number of differing segments for which Randomize counts all shuffles.
const MostExact = 20

// swapsPerBatch is enough trials to pay for filling the subsetSums.
const swapsPerBatch = 2048

// Randomize runs the approximate randomization test, as sigtest.Test.Randomize
// defines it. If only a few segments differ, it counts all their shuffles, and p is exact.
//
// Systems with several runs are compared by their mean scores, and one coin swaps all
// runs of a segment: see sideBySide.
func (t Tester) Randomize(ctx context.Context, a, b System) (Outcome, error) {
	wide, rows := t.sideBySide(a, b)
	null, exact, err := wide.swapTrials(ctx, rows[0], rows[1])
	if err != nil {
		return Outcome{}, err
	}
	outcome := twoSided(t.Observe(a, b), null)
	outcome.Exact = exact
	return outcome.withP(), nil
}

// swapTrials returns the difference in each trial, and whether the trials are all possible ones.
//
// The plain loop swaps rows and then adds up both systems anew. But swapping a
// segment just moves its change, b's row less a's, from b's sum to a's. So one sum
// of the swapped segments' changes gives the sums of both systems.
func (t Tester) swapTrials(ctx context.Context, a, b scoring.Rows) (null []float64, exact bool, err error) {
	changes := changesBetween(a, b)
	exact = t.countsAllShuffles(changes.Len())
	shuffles, trials := t.Trials, t.Trials
	if exact {
		// Swapping just the other segments gives the opposite difference. So the
		// first half of the shuffles gives the second half too.
		shuffles = 1 << changes.Len()
		trials = (shuffles + 1) / 2
	}

	null = make([]float64, shuffles)
	packedChanges := packForSubsets(changes)
	sumA, sumB := a.Sum(), b.Sum()
	err = t.Runner.Each(ctx, trials, swapsPerBatch, func() batch.Worker {
		swaps := newSwapper(packedChanges, min(trials, swapsPerBatch), t.Seed, exact)
		moved := make([]int64, a.Width)
		shuffledA := make([]int64, a.Width)
		shuffledB := make([]int64, a.Width)
		return func(from, to int) error {
			if err := swaps.run(ctx, from, to); err != nil {
				return err
			}
			for trial := from; trial < to; trial++ {
				packedChanges.unpack(moved, swaps.sumOf(trial-from))
				for column, change := range moved {
					shuffledA[column] = sumA[column] + change
					shuffledB[column] = sumB[column] - change
				}
				difference := t.Score(shuffledB) - t.Score(shuffledA)
				if exact {
					opposite := shuffles - 1 - trial // its number has every bit flipped
					null[opposite] = -difference
				}
				null[trial] = difference
			}
			return nil
		}
	})
	return null, exact, err
}

// changesBetween returns b's row less a's, for each segment where they differ.
func changesBetween(a, b scoring.Rows) scoring.Rows {
	segments := differingSegments([]scoring.Rows{a, b})
	changes := scoring.NewRows(len(segments), a.Width)
	for k, segment := range segments {
		change := changes.At(k)
		for column := range change {
			change[column] = b.At(segment)[column] - a.At(segment)[column]
		}
	}
	return changes
}

// countsAllShuffles reports whether a test with that many differing segments is exact.
func (t Tester) countsAllShuffles(differing int) bool {
	if differing > MostExact {
		return false
	}
	return !t.inStudy || 1<<differing <= t.Trials
}
