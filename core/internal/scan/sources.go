package scan

import (
	"bytes"
	"errors"

	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
)

// A sourceOrder watches whether a run of source phrases ascends in the C locale, as
// it does in a table from Moses. It compares their keys, which table.Phrase.AppendKey
// makes, and which are never empty. The zero value has seen no phrase.
type sourceOrder struct {
	unsorted    bool
	first, last []byte // keys
	spare       []byte // the memory for the next key
}

func (o *sourceOrder) reset() {
	o.unsorted = false
	o.first = o.first[:0]
	o.last = o.last[:0]
}

// add takes the next phrase, and returns its key. Later calls overwrite that.
func (o *sourceOrder) add(source table.Phrase) []byte {
	key := source.AppendKey(o.spare[:0])
	if len(o.first) == 0 {
		o.first = append(o.first, key...)
	}
	o.unsorted = o.unsorted || bytes.Compare(key, o.last) < 0
	o.spare = o.last
	o.last = key
	return key
}

// extend takes the next run of phrases as a whole. Two sorted runs make a sorted
// one, unless the second starts below the end of the first.
func (o *sourceOrder) extend(next *sourceOrder) {
	if len(next.first) == 0 {
		return
	}
	if len(o.first) == 0 {
		o.first = append(o.first, next.first...)
	}
	o.unsorted = o.unsorted || next.unsorted || bytes.Compare(next.first, o.last) < 0
	o.last = append(o.last[:0], next.last...)
}

var errUnsorted = errors.New("not sorted")

// IsSorted reports whether a table's source phrases ascend in the C locale. It
// stops at the first that does not, and skips malformed lines.
func IsSorted(r *text.Reader) (bool, error) {
	var parsed table.Entry
	var order sourceOrder
	var previous []byte // source phrase, as it is written
	err := r.Each(func(block text.Block) error {
		for _, line := range block.Lines() {
			isEntry, fault := parsed.Parse(line)
			if !isEntry || fault != nil || bytes.Equal(parsed.Source().Text(), previous) {
				continue
			}
			previous = append(previous[:0], parsed.Source().Text()...)
			order.add(parsed.Source())
			if order.unsorted {
				return errUnsorted
			}
		}
		return nil
	})
	if errors.Is(err, errUnsorted) {
		return false, nil
	}
	return err == nil, err
}

// noSource is the number of an untestable entry's source phrase.
const noSource = 0

// sourceNumbers numbers source phrases from 1, in the order in which they appear.
// The zero value has none.
//
// While a table is sorted, a phrase that differs from the last must be new. So the
// map, which takes most of the time and memory, is made only for an unsorted table.
type sourceNumbers struct {
	keys  []uint64          // each phrase's Entry.SourceKey; that of number 1 comes first
	byKey map[uint64]uint32 // nil while the table is sorted
	last  uint32            // the number that was last asked for
}

func (s *sourceNumbers) len() int { return len(s.keys) }

// of returns the number of the next entry's source phrase.
func (s *sourceNumbers) of(b *Batch, e *Entry) uint32 {
	if e.Untestable {
		return noSource
	}
	if s.last != noSource && s.keys[s.last-1] == e.SourceKey {
		return s.last
	}
	next := uint32(len(s.keys) + 1)
	if !b.Sorted {
		if s.byKey == nil {
			s.makeMap()
		}
		if number, ok := s.byKey[e.SourceKey]; ok {
			s.last = number
			return number
		}
		s.byKey[e.SourceKey] = next
	}
	s.keys = append(s.keys, e.SourceKey)
	s.last = next
	return next
}

func (s *sourceNumbers) makeMap() {
	s.byKey = make(map[uint64]uint32, len(s.keys))
	for i, key := range s.keys {
		s.byKey[key] = uint32(i + 1)
	}
}
