package criteria

import (
	"math"

	"phraselab/internal/recipe"
)

// The p-value keeps the entries whose score under Fisher's exact test reaches one
// threshold (Johnson et al. 2007).
func init() {
	register(recipe.PValue, method{
		atLevel: func(_ Evidence, r Request) (Cut, error) { return thresholdCut(r.Threshold), nil },
		atSize:  thresholdAtSize,
	})
}

func thresholdCut(threshold recipe.Threshold) Cut {
	return Cut{By: recipe.PValue, Level: string(threshold), Threshold: threshold}
}

// thresholdAtSize finds the multiple of 0.001 that keeps nearest to a size.
func thresholdAtSize(table Evidence, _ Request, wanted size) (Cut, error) {
	const stepsPerUnit = 1000
	scores, err := table.Scores()
	if err != nil {
		return Cut{}, err
	}
	sizes := plainSizes(scores)
	// No p-value is below 2^−N, so no score is above N · ln 2.
	steps := int(stepsPerUnit*math.Ln2*float64(scores.N)) + 1
	best := nearest(steps, wanted(scores.Len()), func(step int) int {
		return sizes.At(float64(step) / stepsPerUnit).Kept
	})
	return thresholdCut(recipe.ThresholdAt(float64(best) / stepsPerUnit)), nil
}
