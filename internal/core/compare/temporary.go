package compare

import "phraselab/internal/recipe"

// This file goes together with the file of the same name in package recipe.
func init() {
	recipe.Engine.MetricNames = metricNames
	recipe.Engine.CheckMetrics = checkMetrics
}
