package experimenttab

import (
	"phraselab/internal/recipe"
)

// usualSizes are for a criterion that has no levels of its own, and none to match.
const usualSizes = "50%, 10%, 5%, 2%"

// usualLevels returns the levels that a criterion starts with in a plan.
func usualLevels(by recipe.Criterion, plan *recipe.Plan) string {
	if own := by.Row().SweepLevels; own != "" {
		return own
	}
	if *plan.Levels(recipe.PValue) == "" {
		return usualSizes
	}
	return recipe.Match
}
