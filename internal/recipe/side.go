package recipe

// The two sides of a corpus or of a phrase pair, as indexes into an array that
// has one element for each.
const (
	SourceSide = 0
	TargetSide = 1
)

// OtherSide returns the target for the source, and the source for the target.
func OtherSide(side int) int { return 1 - side }
