// Package sigtest tests whether the scores of two translation systems differ by
// more than chance would make them, as Riezler and Maxwell (2005, section 4) do.
//
// A metric such as BLEU is not a mean of the segments' own scores. It is a
// formula over counts that are added up across the test set. So each system is
// given as Rows, one row of counts for each segment (the paper's "variable
// tuples"), and the metric as a function of their sum. Package metric makes both
// from text.
//
//   - Test.Randomize is approximate randomization (section 4.1 and Figure 1).
//   - Test.Bootstrap is the bootstrap test by the shift method (section 4.2 and Figure 2).
//   - Experimentwise is the chance of a false finding among many tests (section 4.4).
//     Bonferroni, Sidak, Holm and BenjaminiHochberg correct p-values for it.
//
// The two tests are the plain loops of the figures. The compare command runs
// faster forms of them, which give the same trials for the same seed.
//
// Later versions may add fields to Test and Result. Name the fields when you
// write one of them down.
package sigtest

import (
	"errors"
	"fmt"
	"math"
)

// Rows are the statistics of one system: Rows[i] has the counts of segment i.
// They are whole numbers, so that a sum is exact in any order. Give a fraction
// in a small fixed unit, such as millionths. No sum may overflow an int64.
type Rows [][]int64

// Sum adds up the rows, which must all have one length. It is nil if there are none.
func (r Rows) Sum() []int64 {
	if len(r) == 0 {
		return nil
	}
	sum := make([]int64, len(r[0]))
	for _, row := range r {
		for column, count := range row {
			sum[column] += count
		}
	}
	return sum
}

// A Test says how two systems are tested.
type Test struct {
	// Score is the metric: it turns a sum of rows into a finite score.
	Score func(sum []int64) float64
	// Trials is the number of shuffles (R in the paper) or of bootstrap samples (B). It is at least 1.
	Trials int
	// Seed decides the random numbers. One seed gives one result on every platform.
	Seed uint64
}

// A Result is the outcome of a test of system X against system Y.
type Result struct {
	// Scores are those on the test set as it is.
	Scores Scores
	// Differences has X's score less Y's in each trial: the paper's "pseudo-statistics".
	Differences []float64
	// Extreme counts the trials that were at least as extreme as the real test set. It is the paper's c.
	Extreme int
	// P is the two-sided p-value, as PValue estimates it from Extreme.
	P float64
}

// Scores are the scores of two systems on one test set: S_X and S_Y in the paper.
//
// Two scores that are equal on paper may differ in their last bits. So the methods
// of Scores take a gap of up to 1e-12 of the larger score for rounding.
type Scores struct {
	X, Y float64
}

// Difference returns X − Y, or 0 if the two are equal but for rounding.
func (s Scores) Difference() float64 {
	difference := s.X - s.Y
	if math.Abs(difference) > s.rounding() {
		return difference
	}
	return 0
}

// Threshold returns |X − Y|, less the allowance for rounding. A trial is as extreme as
// these scores if the size of its difference is at least that. A tie must count, or
// identical systems would get the smallest p of all.
func (s Scores) Threshold() float64 {
	return math.Abs(s.Difference()) - s.rounding()
}

func (s Scores) rounding() float64 {
	larger := max(math.Abs(s.X), math.Abs(s.Y))
	return float64(1e-12 * larger) // the conversion rules out a fused multiply-add
}

// PValue estimates p from the number of extreme trials among all trials:
//
//	p = (c + 1) / (R + 1)
//
// The paper's figures have c / R. But the real test set is one more case that is
// as extreme as itself, and counting it keeps p from being 0. From seed to seed,
// p varies with a standard error of about √(p (1 − p) / R).
func PValue(extreme, trials int) float64 {
	return float64(extreme+1) / float64(trials+1)
}

// Rejects reports whether p ≤ alpha, but for rounding. Then the null hypothesis,
// that the systems are equally good, is rejected at the level alpha.
func Rejects(p, alpha float64) bool {
	return p <= alpha*(1+1e-9)
}

// Trial number i draws from a random stream of its own, so that trials can be run
// in any order and on any number of threads. These are the streams of trial 0.
const (
	firstShuffleStream = 0
	firstSampleStream  = 1 << 56
)

// scores applies the metric to two systems.
func (t Test) scores(x, y Rows) Scores {
	return Scores{X: t.Score(x.Sum()), Y: t.Score(y.Sum())}
}

// check returns an error unless the test can be run on x and y.
func (t Test) check(x, y Rows) error {
	switch {
	case t.Score == nil:
		return errors.New("sigtest: the test has no Score function")
	case t.Trials < 1:
		return fmt.Errorf("sigtest: the number of trials cannot be %d", t.Trials)
	case len(x) != len(y):
		return fmt.Errorf("sigtest: one system has %d rows, and the other has %d", len(x), len(y))
	case len(x) == 0:
		return errors.New("sigtest: the systems have no rows")
	}
	width := len(x[0])
	for i := range x {
		if len(x[i]) != width || len(y[i]) != width {
			return fmt.Errorf("sigtest: the rows at index %d have %d and %d counts, not %d", i, len(x[i]), len(y[i]), width)
		}
	}
	return nil
}
