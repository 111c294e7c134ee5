package criteria_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/criteria"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func TestLeastGivesTheNearestSize(t *testing.T) {
	value := rapid.OneOf(rapid.Float64Range(-1e-6, 1), rapid.SampledFrom([]float64{0, 1, 2, math.Inf(1)}))
	testkit.Property(t, func(t *rapid.T) {
		measures := append(rapid.SliceOfN(value, 0, 30).Draw(t, "measures"), 1)
		wanted := rapid.IntRange(0, len(measures)).Draw(t, "wanted")
		miss := func(least float64) int {
			off := wanted
			for _, m := range measures {
				if (recipe.Cutoff{Measure: recipe.Measure{By: recipe.Count}, Least: least}).Passes(m) {
					off--
				}
			}
			return max(off, -off)
		}
		least := criteria.SpreadOf(measures).Least(wanted)
		for _, other := range measures {
			if !math.IsInf(other, 1) && miss(other) < miss(least) || math.IsInf(least, 0) {
				t.Fatalf("%v misses by %d, but %v by %d", least, miss(least), other, miss(other))
			}
		}
	})
}
