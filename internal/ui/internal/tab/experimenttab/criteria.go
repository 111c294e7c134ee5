package experimenttab

import (
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
)

// usualSizes are for a criterion that has no levels of its own, and none to match.
const usualSizes = "50%, 10%, 5%, 2%"

// usualLevels returns the levels that a criterion starts with in a plan.
func usualLevels(by prune.Criterion, plan *sweep.Plan) string {
	if own := by.Row().SweepLevels; own != "" {
		return own
	}
	if *plan.Levels(prune.PValue) == "" {
		return usualSizes
	}
	return sweep.Match
}
