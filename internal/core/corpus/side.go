package corpus

import "phraselab/internal/recipe"

// The two sides, as indexes into an array that has one element for each.
const (
	Source = recipe.SourceSide
	Target = recipe.TargetSide
)

// OtherSide returns Target for Source, and Source for Target.
func OtherSide(side int) int { return recipe.OtherSide(side) }
