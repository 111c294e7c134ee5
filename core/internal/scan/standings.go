package scan

import "phraselab/internal/report"

// Standings have what a rule looks at beside the score, for each entry of a table
// in order. A list that the rule does not need may be nil, which stands for all 0.
type Standings struct {
	Ranks    Ranks        // for top-n
	Classes  []uint8      // of complexity, for thresholds by class
	Measures []float64    // for a cut-off, such as each entry's relative entropy
	Needed   map[int]bool // the entries that stay for the sake of a source word; see Words
}

// Of returns the standing of an entry. Entries count from 0.
func (s Standings) Of(entry int) report.Standing {
	standing := report.Standing{IsNeeded: s.Needed[entry]}
	if s.Ranks != nil {
		standing.Rank = int(s.Ranks[entry])
	}
	if s.Classes != nil {
		standing.Class = int(s.Classes[entry])
	}
	if s.Measures != nil {
		standing.Measure = s.Measures[entry]
	}
	return standing
}

// cover reports whether each list that there is has at least so many entries.
func (s Standings) cover(entries int) bool {
	return (s.Ranks == nil || entries <= len(s.Ranks)) &&
		(s.Classes == nil || entries <= len(s.Classes)) &&
		(s.Measures == nil || entries <= len(s.Measures))
}
