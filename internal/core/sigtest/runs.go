package sigtest

import (
	"context"
	"slices"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/random"
)

// dealTrials returns the difference in each trial, for systems with several
// runs. For each segment, the outputs of all runs of both systems are shuffled
// and dealt out again, one to each run. No output moves to another segment.
func (t Tester) dealTrials(ctx context.Context, a, b System) ([]float64, error) {
	runs := slices.Concat(a, b)
	segments, width := differing(runs), runs[0].Width
	fixed := runs[0].Sum() // of the segments on which all runs agree
	cards := metric.NewRows(len(segments)*len(runs), width)
	for k, i := range segments {
		for r, run := range runs {
			copy(cards.At(k*len(runs)+r), run.At(i))
		}
		for c, cell := range runs[0].At(i) {
			fixed[c] -= cell
		}
	}
	rows := packForDraws(cards, len(segments))
	null := make([]float64, t.Trials)
	err := t.Runner.Each(ctx, t.Trials, 200_000/(cards.Len()+100), func() batch.Worker {
		deck, scores := make([]int32, cards.Len()), make([]float64, len(runs))
		words, sum := make([]uint64, len(rows.words)), make([]int64, width)
		return func(from, to int) error {
			for trial := from; trial < to; trial++ {
				source := random.New(t.Seed, shuffleStreams+uint64(trial))
				deal(&source, deck, len(runs))
				for r := range runs {
					for w, word := range rows.words {
						words[w] = sumOfHand(word, deck, r, len(runs))
					}
					rows.unpack(sum, words)
					for c := range sum {
						sum[c] += fixed[c]
					}
					scores[r] = t.Score(sum)
				}
				null[trial] = Mean(scores[len(a):]) - Mean(scores[:len(a)])
			}
			return nil
		}
	})
	return null, err
}

// deal numbers the deck, and shuffles each group of that many cards within itself.
func deal(source *random.Source, deck []int32, group int) {
	for i := range deck {
		deck[i] = int32(i)
	}
	for first := 0; first < len(deck); first += group {
		random.Shuffle(source, deck[first:first+group])
	}
}

// sumOfHand adds up the values of every step-th card, from the given one.
func sumOfHand(values []uint64, deck []int32, first, step int) (sum uint64) {
	for i := first; i < len(deck); i += step {
		sum += values[deck[i]]
	}
	return sum
}
