package scan

import (
	"cmp"
	"context"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/text"
)

// Ranks has each entry's place among the translations of its source phrase, from 0:
// the highest value first, and ties in the order of the file. Top-n keeps the ranks
// below n. Johnson et al. (2007, section 2.1) keep 30, by p(t|s).
type Ranks []uint32

// set ranks the entries of one source phrase, which are indexes into values and
// into the ranks. It reorders them.
func (r Ranks) set(entries []uint32, values []float64) {
	slices.SortFunc(entries, func(a, b uint32) int {
		return cmp.Or(cmp.Compare(values[b], values[a]), cmp.Compare(a, b))
	})
	for rank, entry := range entries {
		r[entry] = uint32(rank)
	}
}

// ReadRanks reads a whole table, which may be in any order, and ranks its entries
// by a column of their scores. It takes about 40 bytes for each entry.
func ReadRanks(ctx context.Context, r *text.Reader, opts Options, column int) (Ranks, error) {
	var numbers sourceNumbers
	var sources []uint32 // by entry
	var values []float64 // by entry
	needs := Needs{Sources: true, Values: true, Column: column}
	_, err := Read(ctx, r, nil, opts, needs, func(b *Batch) error {
		for i := range b.Entries {
			e := &b.Entries[i]
			sources = append(sources, numbers.of(b, e))
			values = append(values, e.Value)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}

	// A counting sort brings each source phrase's entries together. The untestable
	// ones come first, under noSource, and keep the rank 0.
	entries, ends := flat.SortByKey(sources, numbers.len()+1)
	ranks := make(Ranks, len(values))
	for source := 1; source <= numbers.len(); source++ {
		ranks.set(entries[ends[source-1]:ends[source]], values)
	}
	return ranks, nil
}

// translations are the entries of one source phrase, which a Stream holds back until
// the next phrase comes and they can be ranked. Untestable entries among or after
// them wait too, so that the output keeps its order.
type translations struct {
	// The lines are copies, since a phrase's entries may run on into the next batch.
	Batch
	sourceKey uint64
	testable  []uint32  // indexes into Entries
	values    []float64 // by entry
	ranks     Ranks     // by entry
}

// endBefore reports whether an entry starts the translations of another phrase.
func (t *translations) endBefore(e *Entry) bool {
	return !e.Untestable && (len(t.testable) == 0 || e.SourceKey != t.sourceKey)
}

// add copies an entry of a batch.
func (t *translations) add(b *Batch, e *Entry) {
	if !e.Untestable {
		t.sourceKey = e.SourceKey
		t.testable = append(t.testable, uint32(len(t.Entries)))
	}
	t.values = append(t.values, e.Value)
	t.ranks = append(t.ranks, 0)

	t.Entries = append(t.Entries, *e)
	copied := &t.Entries[len(t.Entries)-1]
	copied.Start = len(t.Data)
	t.Data = append(t.Data, b.Line(e)...)
	copied.End = len(t.Data)
}

// rank sets the ranks, as far as top-n needs them: if all are kept, all stay 0.
func (t *translations) rank(top int) {
	if len(t.testable) > top {
		t.ranks.set(t.testable, t.values)
	}
}

func (t *translations) clear() {
	t.Data = t.Data[:0]
	t.Entries = t.Entries[:0]
	t.testable = t.testable[:0]
	t.values = t.values[:0]
	t.ranks = t.ranks[:0]
}
