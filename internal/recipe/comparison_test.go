package recipe_test

import (
	"math"
	"slices"
	"testing"

	"phraselab/internal/recipe"
)

// The values are worked out from the textbook formulas.
func TestCorrections(t *testing.T) {
	ps := []float64{0.04, 0.01, 0.5, 0.03}
	for correction, want := range map[recipe.Correction][]float64{
		recipe.NoCorrection:                ps,
		recipe.BonferroniCorrection:        {0.16, 0.04, 1, 0.12},
		recipe.HolmCorrection:              {0.09, 0.04, 0.5, 0.09},
		recipe.SidakCorrection:             {0.15065344, 0.03940399, 0.9375, 0.11470719},
		recipe.BenjaminiHochbergCorrection: {0.16 / 3, 0.04, 0.5, 0.16 / 3},
	} {
		got := correction.Apply(ps)
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%s: %v, want %v", correction, got, want)
		}
	}
}
