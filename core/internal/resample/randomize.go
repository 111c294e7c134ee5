package resample

import (
	"context"
	"slices"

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
	differing := Differing(a, b)
	exact := t.countsAllShuffles(differing)
	trials := t.Trials
	if exact {
		// Swapping just the other segments gives the opposite difference. So the
		// first half of the shuffles gives the second half too.
		trials = (1<<differing + 1) / 2
	}
	results, err := t.runSeries(ctx, swaps{A: a, B: b, Trials: trials, Exact: exact})
	if err != nil {
		return Outcome{}, err
	}
	null := results[0]
	if exact && differing > 0 {
		for _, difference := range slices.Backward(results[0]) { // the opposite's number has every bit flipped
			null = append(null, -difference)
		}
	}
	outcome := twoSided(t.Observe(a, b), null)
	outcome.Exact = exact
	return outcome.withP(), nil
}

// swaps are the trials of Randomize. Their one result is the difference.
type swaps struct {
	A, B   System
	Trials int
	Exact  bool // the trials are possible shuffles in turn, not random ones
}

// The plain loop swaps rows and then adds up both systems anew. But swapping a
// segment just moves its change, b's row less a's, from b's sum to a's. So one sum
// of the swapped segments' changes gives the sums of both systems.
func (s swaps) prepare(ctx context.Context, t Tester) loop {
	wide, rows := t.sideBySide(s.A, s.B)
	a, b := rows[0], rows[1]
	changes := changesBetween(a, b)
	packedChanges := packForSubsets(changes)
	sumA, sumB := a.Sum(), b.Sum()

	const rowsPerLookUp = 8
	l := newLoop(1, s.Trials, swapsPerBatch, changes.Len()/rowsPerLookUp+2*rowsPerScore)
	differences := l.results[0]
	l.newWorker = func() batch.Worker {
		swapper := newSwapper(packedChanges, min(s.Trials, swapsPerBatch), t.Seed, s.Exact)
		moved := make([]int64, a.Width)
		shuffledA := make([]int64, a.Width)
		shuffledB := make([]int64, a.Width)
		return func(from, to int) error {
			if err := swapper.run(ctx, from, to); err != nil {
				return err
			}
			for trial := from; trial < to; trial++ {
				packedChanges.unpack(moved, swapper.sumOf(trial-from))
				for column, change := range moved {
					shuffledA[column] = sumA[column] + change
					shuffledB[column] = sumB[column] - change
				}
				differences[trial] = wide.Score(shuffledB) - wide.Score(shuffledA)
			}
			return nil
		}
	}
	return l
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
