package scan

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
)

// Ranks holds each entry's place among the translations of its source phrase,
// from 0: the highest value first, ties in file order.
type Ranks []uint32

// rankGroup sets the ranks of the entries listed in group, in file order. It
// reorders group.
func rankGroup(group []uint32, values []float64, ranks Ranks) {
	slices.SortFunc(group, func(a, b uint32) int { return cmp.Or(cmp.Compare(values[b], values[a]), cmp.Compare(a, b)) })
	for rank, entry := range group {
		ranks[entry] = uint32(rank)
	}
}

// ReadRanks reads a whole table, in any order, and ranks its entries by a
// score column. It takes about 40 bytes for each entry.
func ReadRanks(ctx context.Context, r *text.Reader, opts Options, column int) (Ranks, error) {
	var numbers sourceNumbers
	var sources []uint32
	var values []float64
	_, err := Read(ctx, r, nil, opts, Needs{Sources: true, Values: true, Column: column}, func(b *Batch) error {
		for i := range b.Entries {
			sources = append(sources, numbers.of(b, &b.Entries[i]))
			values = append(values, b.Entries[i].Value)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	bySource, ends := flat.SortByKey(sources, len(numbers.keys)+1)
	ranks := make(Ranks, len(values))
	for s := 1; s < len(ends); s++ {
		rankGroup(bySource[ends[s-1]:ends[s]], values, ranks)
	}
	return ranks, nil
}

// sourceNumbers numbers source phrases from 1, in the order that they appear.
// While a table is sorted, a phrase that differs from the last must be new, so
// no lookup is needed.
type sourceNumbers struct {
	keys    []uint64          // by number, less 1
	numbers map[uint64]uint32 // nil while the table is sorted
	last    uint32
}

// of returns the number of an entry's source phrase, or 0 if it is untestable.
func (s *sourceNumbers) of(b *Batch, e *Entry) uint32 {
	if e.Untestable {
		return 0
	}
	if s.last > 0 && s.keys[s.last-1] == e.SourceKey {
		return s.last
	}
	if !b.Sorted {
		if s.numbers == nil {
			s.numbers = make(map[uint64]uint32, len(s.keys))
			for i, key := range s.keys {
				s.numbers[key] = uint32(i + 1)
			}
		}
		if s.last = s.numbers[e.SourceKey]; s.last > 0 {
			return s.last
		}
		s.numbers[e.SourceKey] = uint32(len(s.keys) + 1)
	}
	s.keys = append(s.keys, e.SourceKey)
	s.last = uint32(len(s.keys))
	return s.last
}

var errUnsorted = errors.New("not sorted")

// IsSorted reports whether a table's source phrases ascend in the C locale, as
// Moses writes them. It stops at the first that does not.
func IsSorted(r *text.Reader) (bool, error) {
	var e table.Entry
	var source, key, lastKey []byte
	err := r.Each(func(block text.Block) error {
		for _, line := range block.Lines() {
			if ok, fault := e.Parse(line); !ok || fault != nil || bytes.Equal(e.Source().Text(), source) {
				continue
			}
			source = append(source[:0], e.Source().Text()...)
			if key = e.Source().AppendKey(key[:0]); bytes.Compare(key, lastKey) < 0 {
				return errUnsorted
			}
			key, lastKey = lastKey, key
		}
		return nil
	})
	if errors.Is(err, errUnsorted) {
		return false, nil
	}
	return err == nil, err
}
