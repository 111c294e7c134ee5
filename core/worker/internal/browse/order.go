package browse

import (
	"bytes"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/job"
	"phraselab/internal/protocol"
)

// sorted returns all entries in an order.
func (l *List) sorted(env *job.Env, scores *job.Scores, order protocol.Order) ([]uint32, error) {
	return l.order.Get(order, func() ([]uint32, error) {
		if order.By != protocol.BySource && order.By != protocol.ByTarget {
			return sortByNumber(scores, order), nil
		}
		phrases, err := l.phraseText(env, scores.Lines)
		if err != nil {
			return nil, err
		}
		return sortByText(env, phrases, order)
	})
}

// sortByNumber is a counting sort: every key is a small whole number, even a score's,
// since the distinct results are numbered by rising score.
func sortByNumber(scores *job.Scores, order protocol.Order) []uint32 {
	limit := max(len(scores.Distinct), scores.N+1) // above every key
	if order.By == protocol.ByLine {
		limit = scores.Len()
	}
	keys := make([]uint32, scores.Len())
	for entry := range keys {
		key := sortKey(scores, order.By, entry)
		if !order.Rising {
			key = limit - 1 - key
		}
		keys[entry] = uint32(key)
	}
	sorted, _ := flat.SortByKey(keys, limit)
	return sorted
}

func sortKey(scores *job.Scores, by protocol.SortKey, entry int) int {
	switch by {
	case protocol.ByLine:
		return entry
	case protocol.ByBoth:
		return scores.Of(entry).Both
	case protocol.BySourceCount:
		return scores.Of(entry).Source
	case protocol.ByTargetCount:
		return scores.Of(entry).Target
	default:
		return int(scores.ScoreNumbers[entry])
	}
}

func sortByText(env *job.Env, phrases *phraseText, order protocol.Order) ([]uint32, error) {
	phraseOf := func(entry uint32) []byte {
		source, target := phrases.of(int(entry))
		if order.By == protocol.BySource {
			return source
		}
		return target
	}
	sorted := make([]uint32, len(phrases.spans))
	for entry := range sorted {
		sorted[entry] = uint32(entry)
	}

	var cancelled error
	comparisons := 0
	slices.SortFunc(sorted, func(a, b uint32) int {
		comparisons++
		if comparisons%progressEvery == 0 && cancelled == nil {
			cancelled = env.Begin("Sorting")
		}
		if cancelled != nil {
			return 0 // a sort cannot be stopped, but with everything equal it ends quickly
		}
		byText := bytes.Compare(phraseOf(a), phraseOf(b))
		switch {
		case byText == 0:
			return int(a) - int(b)
		case order.Rising:
			return byText
		}
		return -byText
	})
	return sorted, cancelled
}
