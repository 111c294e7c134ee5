package sigtest

import (
	"math"

	"phraselab/core/internal/random"
)

// Bootstrap runs the bootstrap test by the shift method (Figure 2 of the paper).
//
// Test sets that are drawn from the real one, with replacement, show how much the
// difference varies from one test set to another. Shifted to a mean of 0, their
// differences show what chance does where there is no real difference. p is the
// share of them that are at least as large as the real one.
//
// The result has the differences before the shift, so their percentiles give a
// confidence interval. The cost and the errors are those of Randomize.
func (t Test) Bootstrap(x, y Rows) (Result, error) {
	if err := t.check(x, y); err != nil {
		return Result{}, err
	}
	// Set c = 0, and compute S_X − S_Y on the test data.
	c := 0
	actual := t.scores(x, y)

	// The figure goes through the B samples twice, for the mean and for the count.
	// Here the first pass keeps their differences for the second.
	differences := make([]float64, t.Trials)
	xb := make(Rows, len(x))
	yb := make(Rows, len(y))
	for b := range t.Trials {
		// Sample segments with replacement, the same ones for X and Y.
		source := random.New(t.Seed, firstSampleStream+uint64(b))
		for i := range x {
			drawn := source.IntN(len(x))
			xb[i] = x[drawn]
			yb[i] = y[drawn]
		}

		// Compute the pseudo-statistic S_Xb − S_Yb on the sample.
		differences[b] = t.scores(xb, yb).Difference()
	}

	// Calculate their mean, τ_B.
	sum := 0.0
	for _, difference := range differences {
		sum += difference
	}
	tau := sum / float64(t.Trials)

	// Count the samples with |S_Xb − S_Yb − τ_B| ≥ |S_X − S_Y|.
	for _, difference := range differences {
		if math.Abs(difference-tau) >= actual.Threshold() {
			c++
		}
	}
	return Result{Scores: actual, Differences: differences, Extreme: c, P: PValue(c, t.Trials)}, nil
}
