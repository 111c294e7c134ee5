package distribution_test

import (
	"math"
	"testing"

	"phraselab/core/internal/distribution"
)

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// The points are those of printed tables, which have three or four digits.
func TestCriticalValues(t *testing.T) {
	near(t, "q(3, 10)", distribution.TailOfRange(3.877, 3, 10), 0.05, 1e-3)
	near(t, "q(5, 20)", distribution.TailOfRange(4.232, 5, 20), 0.05, 1e-3)
	near(t, "q(3, 1)", distribution.TailOfRange(26.98, 3, 1), 0.05, 1e-3)
	near(t, "q(10, ∞)", distribution.TailOfRange(4.474, 10, 1e7), 0.05, 1e-3)
	near(t, "t(10)", distribution.BothTailsOfT(-2.228, 10), 0.05, 1e-3)
	near(t, "t(∞)", distribution.BothTailsOfT(1.96, math.Inf(1)), 0.05, 1e-3)
	near(t, "F(3, 20)", distribution.TailOfF(3.098, 3, 20), 0.05, 1e-3)
}

func TestTheRangeOfTwoMeansIsStudentsT(t *testing.T) {
	for _, nu := range []float64{1, 2, 5, 30, 3000, 1e6} {
		for _, value := range []float64{0, 0.1, 1, 2.5, 5, 40, math.Inf(1)} {
			near(t, "the tail", distribution.TailOfRange(value*math.Sqrt2, 2, nu), distribution.BothTailsOfT(value, nu), 2e-5)
		}
	}
}
