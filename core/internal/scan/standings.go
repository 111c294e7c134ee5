package scan

import (
	"phraselab/internal/report"
)

// Standings has the standing of each entry. Any list may be nil, for all 0.
type Standings struct {
	Ranks    Ranks
	Classes  []uint8
	Measures []float64
}

// Cover reports whether each list that there is has so many entries.
func (s Standings) Cover(n int) bool {
	return (s.Ranks == nil || n <= len(s.Ranks)) && (s.Classes == nil || n <= len(s.Classes)) && (s.Measures == nil || n <= len(s.Measures))
}

// Of returns the standing of entry i.
func (s Standings) Of(i int) (standing report.Standing) {
	if s.Ranks != nil {
		standing.Rank = int(s.Ranks[i])
	}
	if s.Classes != nil {
		standing.Class = int(s.Classes[i])
	}
	if s.Measures != nil {
		standing.Measure = s.Measures[i]
	}
	return standing
}
