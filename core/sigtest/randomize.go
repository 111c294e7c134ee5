package sigtest

import (
	"math"
	"slices"

	"phraselab/core/internal/random"
)

// Randomize runs the approximate randomization test (Figure 1 of the paper).
//
// If the systems were equally good, either could have made either output of a
// segment. So each trial swaps each segment's two rows with probability ½, and p is
// the share of trials in which the scores differ at least as much as they really do.
//
// The time grows with trials × segments × the length of a row, and the memory with
// trials + segments. The error is not nil if the test lacks Score or Trials, or
// unless x and y have equally many rows, at least one, all of one length.
//
// If at most 20 segments differ, the compare command counts all possible shuffles
// instead. Randomize always draws t.Trials of them.
func (t Test) Randomize(x, y Rows) (Result, error) {
	if err := t.check(x, y); err != nil {
		return Result{}, err
	}
	// Set c = 0, and compute S_X − S_Y on the test data.
	c := 0
	actual := t.scores(x, y)

	// For each of R random shuffles:
	differences := make([]float64, t.Trials)
	for r := range t.Trials {
		coin := coin{source: random.New(t.Seed, firstShuffleStream+uint64(r))}
		xr := slices.Clone(x)
		yr := slices.Clone(y)

		// For each segment, swap the rows of X and Y with probability ½.
		// Swapping equal rows would change nothing, so they need no toss.
		for i := range x {
			if !slices.Equal(x[i], y[i]) && coin.toss() {
				xr[i], yr[i] = y[i], x[i]
			}
		}

		// Compute the pseudo-statistic S_Xr − S_Yr on the shuffled data.
		shuffled := t.scores(xr, yr)
		differences[r] = shuffled.X - shuffled.Y

		// Count the trial if |S_Xr − S_Yr| ≥ |S_X − S_Y|.
		if math.Abs(differences[r]) >= actual.Threshold() {
			c++
		}
	}
	return Result{Scores: actual, Differences: differences, Extreme: c, P: PValue(c, t.Trials)}, nil
}

// A coin is a fair coin. It takes 64 tosses from each random number, the lowest bit first.
type coin struct {
	source random.Source
	bits   uint64
	left   int // tosses that are still in bits
}

func (c *coin) toss() (heads bool) {
	if c.left == 0 {
		c.bits = c.source.Uint64()
		c.left = 64
	}
	heads = c.bits&1 == 1
	c.bits >>= 1
	c.left--
	return heads
}
