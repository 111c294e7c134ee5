package decode

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/internal/flat"
)

// A stack gathers the hypotheses that cover the same number of words, and keeps a
// fixed number of those with the highest totals: histogram pruning.
type stack struct {
	size       int // how many it keeps
	hypotheses []hypothesis
	states     flat.Numbers // indexes into hypotheses, by the hashes of their states
	floor      floor
	ranking    []int32 // scratch for appendBest
}

// reset empties the stack, and keeps its memory.
func (s *stack) reset(size int) {
	s.states.Reset()
	s.size = size
	s.hypotheses = s.hypotheses[:0]
	s.floor.reset(size)
}

// add adds a copy of a hypothesis. If another has the same state, the two are
// recombined: add then returns the one that stays, which is valid until the next
// call, and the arc of the other. Otherwise winner is nil.
func (s *stack) add(h *hypothesis) (winner *hypothesis, loser arc) {
	i := s.states.Of(h.hash())
	if i == len(s.hypotheses) { // the state is new
		s.hypotheses = append(s.hypotheses, *h)
		s.floor.count(h.total)
		return nil, arc{}
	}
	winner = &s.hypotheses[i]
	if h.beats(&winner.arc) {
		loser = winner.arc
		*winner = *h
		winner.nextLoser = loser.nextLoser // it inherits the earlier losers
		return winner, loser
	}
	return winner, h.arc
}

// appendBest appends the hypotheses that the stack keeps, the very best first.
// Their states break ties, so that the order of their arrival plays no part.
func (s *stack) appendBest(kept []hypothesis) []hypothesis {
	ranking := s.ranking[:0]
	for i := range s.hypotheses {
		if s.hypotheses[i].total >= s.floor.value {
			ranking = append(ranking, int32(i))
		}
	}
	slices.SortFunc(ranking, func(i, j int32) int {
		a, b := &s.hypotheses[i], &s.hypotheses[j]
		switch {
		case a.total > b.total:
			return -1
		case a.total < b.total:
			return 1
		}
		return cmp.Compare(a.key(), b.key())
	})
	for _, i := range ranking[:min(len(ranking), s.size)] {
		kept = append(kept, s.hypotheses[i])
	}
	s.ranking = ranking
	return kept
}

// A floor is a total that enough hypotheses have reached to fill a stack. No lower
// one will be kept, so the search need not finish working it out.
//
// A hypothesis counts with the total that it first came with. Recombination may
// raise that, so the floor can be lower than it need be, but never too high.
type floor struct {
	value float64 // −∞ until size totals are counted
	size  int
	// highest has the highest totals so far. Once it has size of them, it is a
	// binary min-heap: element i is no higher than elements 2i+1 and 2i+2.
	highest []float64
}

func (f *floor) reset(size int) {
	f.value = math.Inf(-1)
	f.size = size
	f.highest = f.highest[:0]
}

// count counts one more total, which is not below the floor.
func (f *floor) count(total float64) {
	if len(f.highest) < f.size {
		f.highest = append(f.highest, total)
		if len(f.highest) == f.size {
			slices.Sort(f.highest) // a sorted list is a heap
			f.value = f.highest[0]
		}
		return
	}
	// The new total takes the place of the lowest, and sinks to where it belongs.
	heap := f.highest
	at := 0
	for child := 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && heap[child+1] < heap[child] {
			child++
		}
		if heap[child] >= total {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = total
	f.value = heap[0]
}
