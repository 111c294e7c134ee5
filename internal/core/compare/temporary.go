package compare

import (
	"phraselab/internal/core/scoring"
	"phraselab/internal/recipe"
)

// This file goes together with the file of the same name in package recipe.
func init() {
	recipe.Engine.MetricNames = scoring.Names
	recipe.Engine.CheckMetrics = scoring.CheckNames
}
