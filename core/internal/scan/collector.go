package scan

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/fisher"
	"phraselab/core/internal/flat"
	"phraselab/internal/report"
)

// A Collector builds Columns from the batches that Read hands out. Their source
// numbers mean something only under Needs.Sources.
type Collector struct {
	// OnlyScores leaves the source numbers out, which halves the memory.
	OnlyScores bool

	scores  scoreNumbers
	sources sourceNumbers

	scoreColumn  []uint32 // by entry
	sourceColumn []uint32 // by entry
}

// NewCollector returns a collector with no entries.
func NewCollector() *Collector {
	c := &Collector{}
	c.scores.distinct = []numbered{untestableNumber: {score: math.Inf(1)}}
	c.scores.large = map[countsKey]uint32{}
	return c
}

// Expect makes room for so many entries in all, which saves copying.
func (c *Collector) Expect(entries int) {
	c.scoreColumn = flat.WithRoom(c.scoreColumn, entries)
	c.sourceColumn = flat.WithRoom(c.sourceColumn, entries)
	c.sources.keys = flat.WithRoom(c.sources.keys, entries)
}

// Add adds the entries of a batch.
func (c *Collector) Add(b *Batch) {
	for i := range b.Entries {
		e := &b.Entries[i]
		if !c.OnlyScores {
			c.sourceColumn = flat.Append(c.sourceColumn, c.sources.of(b, e))
		}
		c.scoreColumn = flat.Append(c.scoreColumn, c.scores.of(&e.EntryScore))
	}
}

// Columns returns what was collected, for a corpus of n sentence pairs. The columns
// take over the collector's memory, so it cannot be used again.
func (c *Collector) Columns(n int) *Columns {
	distinct, newNumbers := c.scores.sorted(n)
	for entry, number := range c.scoreColumn {
		c.scoreColumn[entry] = newNumbers[number]
	}
	return &Columns{
		N:             n,
		Sources:       c.sources.len(),
		Distinct:      distinct,
		ScoreNumbers:  c.scoreColumn,
		SourceNumbers: c.sourceColumn,
	}
}

// scoreNumbers numbers the distinct counts of entries, in the order in which they appear.
type scoreNumbers struct {
	distinct []numbered // by number

	// The numbers, by C(s,t), C(s) and C(t). Most counts are small, and for those an
	// array is quicker than a map. In both, 0 says that there is no number yet.
	small [smallCount][smallCount][smallCount]uint32
	large map[countsKey]uint32
}

type countsKey struct{ both, source, target uint32 }

// A numbered is a report.EntryScore in half of the memory, with its number.
type numbered struct {
	countsKey
	number uint32
	score  float64 // +Inf for untestable entries, which any threshold keeps
}

func keyOf(e *report.EntryScore) countsKey {
	return countsKey{both: uint32(e.Both), source: uint32(e.Source), target: uint32(e.Target)}
}

const (
	smallCount = 16
	// untestableNumber is taken from the start, so no counts ever get 0.
	untestableNumber = 0
)

// of returns the number of an entry's counts, and gives them one if they are new.
func (s *scoreNumbers) of(e *report.EntryScore) uint32 {
	if e.Untestable {
		return untestableNumber
	}
	if e.Source < smallCount && e.Target < smallCount { // C(s,t) is no larger than these
		number := &s.small[e.Both][e.Source][e.Target]
		if *number == 0 {
			*number = s.add(e)
		}
		return *number
	}
	key := keyOf(e)
	number := s.large[key]
	if number == 0 {
		number = s.add(e)
		s.large[key] = number
	}
	return number
}

func (s *scoreNumbers) add(e *report.EntryScore) uint32 {
	number := uint32(len(s.distinct))
	s.distinct = flat.Append(s.distinct, numbered{countsKey: keyOf(e), number: number, score: e.Score})
	return number
}

// sorted returns the distinct counts of a corpus of n sentence pairs by rising score, and for each
// number its index in that list. Equal scores stay in the order in which they appeared.
func (s *scoreNumbers) sorted(n int) (distinct []report.EntryScore, newNumbers []uint32) {
	slices.SortFunc(s.distinct, func(a, b numbered) int {
		if a.score != b.score {
			return cmp.Compare(a.score, b.score)
		}
		return cmp.Compare(a.number, b.number)
	})

	distinct = make([]report.EntryScore, len(s.distinct))
	newNumbers = make([]uint32, len(s.distinct))
	for i, d := range s.distinct {
		newNumbers[d.number] = uint32(i)
		if d.number == untestableNumber {
			distinct[i].Untestable = true
			continue
		}
		distinct[i].Table = fisher.Table{Both: int(d.both), Source: int(d.source), Target: int(d.target), N: n}
		distinct[i].Score = d.score
	}
	return distinct, newNumbers
}
