package protocol

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods for Noise.
var (
	Noise   = Method[NoiseRequest, report.NoiseCurves]{"noise"}
	Shuffle = Method[ShuffleRequest, []Shuffled]{"shuffle"}
)

// A NoiseRequest asks for a dataset's Noise curves under the exact null.
type NoiseRequest struct {
	Dataset string
	Classes recipe.Classes
	Depth   float64 // that of the level to be read from them; see recipe.NoiseLevel.Depth
}

// A ShuffleRequest asks for one run of a simulation. The reply may also have some of the next, if
// other cores could make them meanwhile.
type ShuffleRequest struct {
	NoiseRequest
	Null recipe.Null
	Seed int
	Run  int // from 0
	More int // runs that are wanted after it
}

// Shuffled is one run, on the grid of the curves that its NoiseRequest gives.
type Shuffled struct {
	Counts report.NoiseCounts
	Pairs  [][2]string // a few sentence pairs of the shuffled corpus, by side
	Lucky  []report.LuckyPair
}
