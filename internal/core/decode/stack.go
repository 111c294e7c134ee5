package decode

import (
	"cmp"
	"math"
	"slices"

	"phraselab/internal/core/lm"
)

// A place is all that the rest of a translation depends on. Of hypotheses in
// the same place only the best need go on: they are recombined.
type place struct {
	coverage
	end   int32 // of the last source phrase
	state lm.State
}

// key packs a place. Within one stack, the gap follows from the words beyond it.
func (p place) key() uint64 {
	return uint64(p.state)<<32 | uint64(p.beyond)<<8 | uint64(uint8(p.end-p.gap))
}

// An arc leads from one hypothesis to another, by translating one phrase.
type arc struct {
	score      float64 // of the best path that ends with it
	option     *option
	from       int32 // in search.kept
	start, end int32
	rival      int32 // 1 + the place in search.rivals of another arc to the same hypothesis, or 0
}

// A hypothesis is the start of a translation, with its best arc.
type hypothesis struct {
	place
	arc
	outlook float64 // its score with its future score
}

// A stack gathers the hypotheses that cover the same number of words, and keeps
// those with the best outlook.
type stack struct {
	size       int
	hypotheses []hypothesis
	index      map[uint64]int32 // by the key of their place
	// floor is an outlook that size hypotheses have reached. So no lower one is
	// kept, and the search need not work it out.
	floor float64
	best  []float64 // a heap of up to size outlooks, with the lowest first
}

func (s *stack) reset(size int) {
	if s.index == nil {
		s.index = map[uint64]int32{}
	}
	clear(s.index)
	s.size, s.hypotheses, s.floor, s.best = size, s.hypotheses[:0], math.Inf(-1), s.best[:0]
}

// add adds a hypothesis. If another is in its place, it returns the better of
// the two, and the arc of the worse.
func (s *stack) add(h *hypothesis) (winner *hypothesis, loser arc) {
	key := h.key()
	i, taken := s.index[key]
	if !taken {
		s.index[key] = int32(len(s.hypotheses))
		s.hypotheses = append(s.hypotheses, *h)
		s.raise(h.outlook)
		return nil, arc{}
	}
	winner, loser = &s.hypotheses[i], h.arc
	loser.rival = winner.rival
	if h.score > winner.score {
		loser, *winner = winner.arc, *h
		winner.rival = loser.rival
	}
	return winner, loser
}

// raise counts one more outlook towards the floor.
func (s *stack) raise(outlook float64) {
	if len(s.best) < s.size {
		if s.best = append(s.best, outlook); len(s.best) == s.size {
			slices.Sort(s.best) // which makes it a heap
			s.floor = s.best[0]
		}
		return
	}
	at := 0
	for child := 1; child < len(s.best); at, child = child, 2*child+1 {
		if child+1 < len(s.best) && s.best[child+1] < s.best[child] {
			child++
		}
		if s.best[child] >= outlook {
			break
		}
		s.best[at] = s.best[child]
	}
	s.best[at] = outlook
	s.floor = s.best[0]
}

// appendKept appends the best hypotheses, the very best first. Their places
// break ties, so that the order of their arrival plays no part.
func (s *stack) appendKept(kept []hypothesis, order []int32) ([]hypothesis, []int32) {
	order = order[:0]
	for i := range s.hypotheses {
		if s.hypotheses[i].outlook >= s.floor {
			order = append(order, int32(i))
		}
	}
	slices.SortFunc(order, func(i, j int32) int {
		a, b := &s.hypotheses[i], &s.hypotheses[j]
		switch {
		case a.outlook > b.outlook:
			return -1
		case a.outlook < b.outlook:
			return 1
		}
		return cmp.Compare(a.key(), b.key())
	})
	for _, i := range order[:min(len(order), s.size)] {
		kept = append(kept, s.hypotheses[i])
	}
	return kept, order
}
