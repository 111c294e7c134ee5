package tune

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/decode"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Brute force tries a point between each two crossings of any two lines.
func TestLineSearchFindsTheBestStep(t *testing.T) {
	vector := rapid.Map(rapid.SliceOfN(rapid.IntRange(-3, 3), 3, 3), func(v []int) recipe.FeatureVector {
		return recipe.FeatureVector{float64(v[0]), float64(v[1]), float64(v[2])}
	})
	testkit.Property(t, func(t *rapid.T) {
		weights, direction := vector.Draw(t, "weights"), vector.Draw(t, "direction")
		set := &decode.TestSet{References: make([][]string, 1)}
		var lists [][]decode.Translation
		crossings := []float64{-1000, 1000}
		for range rapid.IntRange(1, 4).Draw(t, "sentences") {
			var list []decode.Translation
			for k := range rapid.IntRange(1, 8).Draw(t, "candidates") {
				c := decode.Translation{Text: testkit.Words("xyz", 3, 7).Draw(t, "text"), Features: vector.Draw(t, "features"), Fixed: float64(k) / 64}
				for _, other := range list {
					if x := (weights.Dot(c.Features) + c.Fixed - weights.Dot(other.Features) - other.Fixed) / (direction.Dot(other.Features) - direction.Dot(c.Features)); !math.IsInf(x, 0) {
						crossings = append(crossings, x)
					}
				}
				list = append(list, c)
			}
			lists, set.Source = append(lists, list), append(set.Source, strings.Fields("a"))
			set.References[0] = append(set.References[0], testkit.Words("xyz", 4, 7).Draw(t, "reference"))
		}
		p := newPool(set)
		_, err := p.add(t.Context(), lists, 1)
		testkit.Check(t, err)
		c := newClimber(p)
		at := func(x float64) float64 {
			c.moveTo(recipe.FeatureVector{weights[0] + x*direction[0], weights[1] + x*direction[1], weights[2] + x*direction[2]})
			return c.bleu
		}
		slices.Sort(crossings)
		best := 0.0
		for i, x := range crossings[1:] {
			if x-crossings[i] > narrow {
				best = max(best, at((crossings[i]+x)/2))
			}
		}
		c.moveTo(weights)
		step, bleu := c.searchLine(direction)
		testkit.Equal(t, bleu, best)
		testkit.Equal(t, at(step), best)
	})
}
