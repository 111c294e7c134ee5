package resample

import (
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
)

// permutationTrials returns a statistic of some runs' scores in each trial. For each segment,
// a trial permutes the rows among all the runs. No row moves to another segment.
func (t Tester) permutationTrials(
	ctx context.Context, runs []scoring.Rows, statistic func(scores []float64) float64,
) ([]float64, error) {
	varying, fixed := splitVarying(runs)
	packedRows := packForDraws(varying, varying.Len()/len(runs))

	// Batches take about the same time whatever the test set. Scoring a trial is put at 100 rows.
	const rowsPerBatch, rowsPerTrial = 200_000, 100
	trialsPerBatch := rowsPerBatch / (varying.Len() + rowsPerTrial)
	null := make([]float64, t.Trials)
	err := t.Runner.Each(ctx, t.Trials, trialsPerBatch, func() batch.Worker {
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
	})
	return null, err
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
