package scan

import (
	"math"

	"phraselab/internal/report"
)

// Columns hold the counts and scores of a whole table, in eight bytes for each entry.
//
// This is dictionary encoding. Entries share few distinct counts: all 1-1-1 pairs, for
// one, have the same. So those are kept once, and an entry has only their number.
type Columns struct {
	N       int // sentence pairs
	Sources int // source phrases
	// Distinct has each set of counts once, by rising score. The last element is
	// that of the untestable entries, even if there are none.
	Distinct []report.EntryScore

	ScoreNumbers  []uint32 // by entry: its index into Distinct
	SourceNumbers []uint32 // by entry: the number of its source phrase from 1, or 0 if it is untestable; may be nil
}

// Len returns the number of entries.
func (c *Columns) Len() int { return len(c.ScoreNumbers) }

// Of returns the counts and the score of an entry. Entries count from 0. Others
// share the result, so it must not be changed.
func (c *Columns) Of(entry int) *report.EntryScore { return &c.Distinct[c.ScoreNumbers[entry]] }

// highestThreshold returns the highest threshold at which an entry is kept.
func highestThreshold(e *report.EntryScore) float64 {
	if e.Untestable {
		return math.Inf(1)
	}
	return e.Score
}
