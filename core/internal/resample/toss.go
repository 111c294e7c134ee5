package resample

import (
	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
)

// A Toss is one trial of Randomize, done the plain way so that it can be shown.
type Toss struct {
	Segments       []int  // on which the two systems differ
	Swapped        []bool // in parallel
	ScoreA, ScoreB float64
}

// Toss repeats the trial with a number, from 0, for two systems of one run each.
func (t Tester) Toss(a, b scoring.Rows, trial int) Toss {
	toss := Toss{Segments: differingSegments([]scoring.Rows{a, b})}
	source := random.New(t.Seed, shuffleStreams+uint64(trial))
	sumA, sumB := a.Sum(), b.Sum()
	var coins uint64
	for i, segment := range toss.Segments {
		if i%blockSize == 0 {
			coins = source.Uint64()
		}
		swaps := coins>>(i%blockSize)&1 == 1
		toss.Swapped = append(toss.Swapped, swaps)
		if !swaps {
			continue
		}
		for column := range sumA {
			change := b.At(segment)[column] - a.At(segment)[column]
			sumA[column] += change
			sumB[column] -= change
		}
	}
	toss.ScoreA, toss.ScoreB = t.Score(sumA), t.Score(sumB)
	return toss
}
