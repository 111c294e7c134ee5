package lab

import (
	"bytes"
	"slices"

	"phraselab/internal/core/flat"
)

// A SortKey is a column of the list.
type SortKey string

// The columns that the list can be sorted by.
const (
	ByScore       SortKey = ""
	ByLine        SortKey = "line"
	BySource      SortKey = "source"
	ByTarget      SortKey = "target"
	ByBoth        SortKey = "both"
	BySourceCount SortKey = "source-count"
	ByTargetCount SortKey = "target-count"
)

// An Order sorts the list. Ties stay in the table's order. The zero value puts
// the highest scores first.
type Order struct {
	By     SortKey `json:"by"`
	Rising bool    `json:"rising"`
}

// sorted returns all entries in an order.
func (j *job) sorted(s *session, o Order) ([]uint32, error) {
	return s.order.get(o, func() ([]uint32, error) {
		if o.By == BySource || o.By == ByTarget {
			return j.sortByText(s, o)
		}
		keys := make([]uint32, len(s.offsets))
		limit := max(len(s.columns.Results), s.columns.N+1)
		if o.By == ByLine {
			limit = len(keys)
		}
		for i := range keys {
			key := s.sortKey(o.By, i)
			if !o.Rising {
				key = limit - 1 - key
			}
			keys[i] = uint32(key)
		}
		order, _ := flat.SortByKey(keys, limit)
		return order, nil
	})
}

func (s *session) sortKey(by SortKey, entry int) int {
	switch by {
	case ByLine:
		return entry
	case ByBoth:
		return s.columns.Of(entry).Both
	case BySourceCount:
		return s.columns.Of(entry).Source
	case ByTargetCount:
		return s.columns.Of(entry).Target
	default:
		return int(s.columns.Result[entry]) // results are numbered by rising score
	}
}

func (j *job) sortByText(s *session, o Order) ([]uint32, error) {
	phrases, err := j.phrasesOf(s)
	if err != nil {
		return nil, err
	}
	side := func(entry uint32) []byte {
		source, target := phrases.of(int(entry))
		if o.By == BySource {
			return source
		}
		return target
	}
	order := make([]uint32, len(s.offsets))
	for i := range order {
		order[i] = uint32(i)
	}
	compared := 0
	slices.SortFunc(order, func(a, b uint32) int {
		if compared++; compared%(1<<16) == 0 && err == nil {
			err = j.step("Sorting", 0, 0)
		}
		if err != nil {
			return 0 // with everything equal, the sort ends quickly
		}
		c := bytes.Compare(side(a), side(b))
		switch {
		case c == 0:
			return int(a) - int(b)
		case o.Rising:
			return c
		}
		return -c
	})
	return order, err
}
