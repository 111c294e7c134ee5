package report

import (
	"sort"

	"phraselab/core/prune"
	"phraselab/internal/message"
)

// A TableSummary says what reading a phrase table found in it as a whole.
type TableSummary struct {
	Entries    int               `json:"entries"`
	Untestable int               `json:"untestable"`
	Missing    int               `json:"missing"` // entries with a phrase that the corpus lacks
	Skipped    int               `json:"skipped"` // malformed lines, which are not entries
	Scores     int               `json:"scores"`  // columns of the first entry
	Rules      bool              `json:"rules"`   // the table is hierarchical
	Linked     bool              `json:"linked"`  // it has alignment links
	Notices    []message.Message `json:"notices"`
}

// A SizeCurve tells how much of a table is left at any threshold. The three lists
// of counts run in parallel with Scores, and end with one more element, which is 0.
type SizeCurve struct {
	Scores  []float64 // distinct and rising; +Inf stands for untestable entries
	All     []uint32  // entries with at least this score
	Kept    []uint32  // those of them that pass the filters
	Sources []uint32  // source phrases that have such an entry

	Ones     int // 1-1-1 entries
	OnesKept int // those of them that pass the filters
}

// A Size is what is left at one threshold.
type Size struct {
	Reaching int // entries that reach it, whatever the filters say
	Kept     int
	Sources  int // source phrases that keep a translation
}

// At returns the size at a threshold, by binary search.
func (c *SizeCurve) At(threshold float64) Size {
	first := sort.Search(len(c.Scores), func(i int) bool { return prune.Reaches(c.Scores[i], threshold) })
	return Size{Reaching: int(c.All[first]), Kept: int(c.Kept[first]), Sources: int(c.Sources[first])}
}

// Filtered counts the entries of a reordering table that was filtered.
type Filtered struct {
	Entries, Kept int
	Notices       []message.Message
}
