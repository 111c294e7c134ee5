package prune

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"

	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
)

// Ranks holds each entry's place among the translations of its source phrase,
// from 0: the highest value first, ties in file order. Nil ranks are all 0.
type Ranks []uint32

// Of returns the rank of entry i.
func (r Ranks) Of(i int) int {
	if r == nil {
		return 0
	}
	return int(r[i])
}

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
	var sources sourceNumbers
	var values []float64
	_, err := Scan(ctx, r, nil, opts, Needs{Sources: true, Values: true, Column: column}, func(b *Batch) error {
		for i := range b.Entries {
			sources.add(&b.Entries[i])
			values = append(values, b.Entries[i].Value)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	order, ends := SortByKey(sources.of, sources.count())
	ranks := make(Ranks, len(values))
	for s := 1; s < len(ends); s++ {
		rankGroup(order[ends[s-1]:ends[s]], values, ranks)
	}
	return ranks, nil
}

// SortByKey is a stable counting sort. It returns the indexes of keys, which
// are below limit, in the order of the keys, and where each key's indexes end.
func SortByKey(keys []uint32, limit int) (order, ends []uint32) {
	ends = make([]uint32, limit)
	for _, k := range keys {
		ends[k]++
	}
	total := uint32(0)
	for k, n := range ends {
		ends[k], total = total, total+n
	}
	order = make([]uint32, len(keys))
	for i, k := range keys {
		order[ends[k]] = uint32(i)
		ends[k]++
	}
	return order, ends
}

// sourceNumbers numbers the source phrases of entries from 1, in the order
// that they appear. Untestable entries get 0.
type sourceNumbers struct {
	of      []uint32 // by entry
	numbers map[uint64]uint32
	lastKey uint64
	last    uint32
}

func (s *sourceNumbers) add(e *Entry) {
	if e.Untestable {
		s.of = append(s.of, 0)
		return
	}
	if s.last == 0 || e.SourceKey != s.lastKey {
		if s.numbers == nil {
			s.numbers = map[uint64]uint32{}
		}
		if s.lastKey, s.last = e.SourceKey, s.numbers[e.SourceKey]; s.last == 0 {
			s.last = uint32(s.count())
			s.numbers[e.SourceKey] = s.last
		}
	}
	s.of = append(s.of, s.last)
}

// count returns one more than the highest number.
func (s *sourceNumbers) count() int { return len(s.numbers) + 1 }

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
