package resample

import (
	"context"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
)

// permutations are trials that, for each segment, permute the rows among some runs. No row moves
// to another segment. Their one result is a statistic of the runs' scores.
type permutations struct {
	Systems []System
	// Under Tukey's test the runs of a system move together, and the statistic is the range of the
	// scores. Otherwise it is the difference between two systems' means.
	Tukey bool
}

func (s permutations) prepare(_ context.Context, t Tester) loop {
	runs := slices.Concat(s.Systems...)
	ofFirst := len(s.Systems[0])
	statistic := func(scores []float64) float64 { return Mean(scores[ofFirst:]) - Mean(scores[:ofFirst]) }
	if s.Tukey {
		t, runs = t.sideBySide(s.Systems...)
		statistic = func(scores []float64) float64 { return slices.Max(scores) - slices.Min(scores) }
	}
	varying, fixed := splitVarying(runs)
	packedRows := packForDraws(varying, varying.Len()/len(runs))

	const rowsPerBatch = 200_000 // so that batches take about the same time whatever the test set
	rowsPerTrial := varying.Len() + 2*rowsPerScore
	l := newLoop(1, t.Trials, rowsPerBatch/rowsPerTrial, rowsPerTrial)
	null := l.results[0]
	l.newWorker = func() batch.Worker {
		order := make([]int32, varying.Len())
		words := make([]uint64, len(packedRows.words))
		sum := make([]int64, varying.Width)
		scores := make([]float64, len(runs))
		return func(from, to int) error {
			for trial := from; trial < to; trial++ {
				source := random.New(t.Seed, shuffleStreams+uint64(trial))
				permuteGroups(&source, order, len(runs))
				for r := range runs {
					for w, byRow := range packedRows.words {
						words[w] = sumOfRun(byRow, order, r, len(runs))
					}
					packedRows.unpack(sum, words)
					for column := range sum {
						sum[column] += fixed[column]
					}
					scores[r] = t.Score(sum)
				}
				null[trial] = statistic(scores)
			}
			return nil
		}
	}
	return l
}

// splitVarying returns the rows of the segments on which the runs differ: a group
// for each segment, with a row for each run. It also returns the sum of the other
// segments, which is the same for all runs.
func splitVarying(runs []scoring.Rows) (varying scoring.Rows, fixed []int64) {
	segments := differingSegments(runs)
	varying = scoring.NewRows(len(segments)*len(runs), runs[0].Width)
	fixed = runs[0].Sum()
	for group, segment := range segments {
		for r, run := range runs {
			copy(varying.At(group*len(runs)+r), run.At(segment))
		}
		for column, cell := range runs[0].At(segment) {
			fixed[column] -= cell
		}
	}
	return varying, fixed
}

// permuteGroups fills order with 0, 1, 2 and so on, and shuffles each group of the given size within itself.
func permuteGroups(source *random.Source, order []int32, size int) {
	for i := range order {
		order[i] = int32(i)
	}
	for first := 0; first < len(order); first += size {
		random.Shuffle(source, order[first:first+size])
	}
}

// sumOfRun adds up the values that the order gives to one run: one from each group.
func sumOfRun(values []uint64, order []int32, run, runs int) (sum uint64) {
	for i := run; i < len(order); i += runs {
		sum += values[order[i]]
	}
	return sum
}
