package decode

import (
	"math"

	"phraselab/internal/core/lm"
	"phraselab/internal/recipe"
)

// A search translates one sentence after another, on one thread.
type search struct {
	*Decoder
	chart
	cache    lm.Cache
	best     int // translations wanted
	paths    int // looked at to find them
	distinct bool

	stacks []stack      // in a ring, as no phrase reaches further ahead than it is long
	kept   []hypothesis // of all finished stacks; the first is the empty one
	rivals []arc        // that lost in recombination; only for n-best lists
	order  []int32
}

// Many paths have the same words. So many are tried for each distinct translation.
const pathsPerDistinct = 20

func newSearch(d *Decoder, best int, distinct bool) *search {
	s := &search{Decoder: d, cache: lm.Cache{Model: d.Model}, best: best, paths: best, distinct: distinct, stacks: make([]stack, max(1, d.Table.longest)+1)}
	if distinct && best > 1 {
		s.paths *= pathsPerDistinct
	}
	return s
}

func (s *search) stack(covered int) *stack { return &s.stacks[covered%len(s.stacks)] }

// open readies the stack for so many covered words. In the last, all hypotheses
// are in one place, and the floor is set by their arcs.
func (s *search) open(covered int) {
	if covered == len(s.sentence) {
		s.stack(covered).reset(s.paths)
	} else {
		s.stack(covered).reset(s.Settings.Stack)
	}
}

func (s *search) translate(sentence Sentence) []Translation {
	if len(sentence) == 0 {
		return []Translation{s.describe(nil)}
	}
	s.fill(s.Decoder, sentence)
	s.kept, s.rivals = append(s.kept[:0], hypothesis{place: place{state: s.Model.Start()}}), s.rivals[:0]
	for covered := 1; covered < len(s.stacks); covered++ {
		s.open(covered)
	}
	for covered, next := 0, 0; covered < len(sentence); covered++ {
		for ; next < len(s.kept); next++ {
			s.expand(next, covered)
		}
		s.kept, s.order = s.stack(covered+1).appendKept(s.kept, s.order)
		s.open(covered + len(s.stacks))
	}
	return s.readOff()
}

// expand tries each open span that a hypothesis may jump to. A span that leaves
// words behind must also end within the limit of the first of them, so that
// every hypothesis can be completed.
func (s *search) expand(from, covered int) {
	h, limit := &s.kept[from], s.Settings.Distortion
	gap, last := int(h.gap), int(h.place.end)
	for start := max(gap, last-limit); start <= min(last+limit, len(s.sentence)-1); start++ {
		jump := float64(s.Weights[recipe.DistortionFeature] * math.Abs(float64(start-last)))
		for k, options := range s.spans[start] {
			end := start + k + 1
			if h.has(end-1) || start > gap && end-gap > limit {
				break
			}
			if len(options) > 0 {
				next := hypothesis{
					place: place{coverage: h.with(start, end), end: int32(end)},
					arc:   arc{from: int32(from), start: int32(start), end: int32(end)},
				}
				s.try(&next, h.score-jump, h.state, options, s.stack(covered+k+1))
			}
		}
	}
}

// slack keeps rounding from making a ceiling lower than what it bounds.
const slack = 1e-9

// try completes next with each option, and adds it to a stack. The language
// model takes most of the time, so it is asked only while there is hope.
func (s *search) try(next *hypothesis, score float64, state lm.State, options []option, to *stack) {
	future, complete := s.future(next.coverage), int(next.gap) == len(s.sentence)
	hope := score + future + slack
	if complete && s.lmWeight < 0 {
		hope = math.Inf(1) // the end of the sentence gains too
	}
	for i := range options {
		o := &options[i]
		if hope+o.ceiling < to.floor {
			break // and so for all that follow
		}
		first, rest, after := 0.0, 0.0, state
		if len(o.words) > 0 {
			if first, after = s.cache.Score(state, o.words[0]); hope+o.fixed+float64(s.lmWeight*first)+o.rest < to.floor {
				continue
			}
			for _, w := range o.words[1:] {
				p, next := s.cache.Score(after, w)
				rest, after = rest+p, next
			}
		}
		if next.state = after; complete {
			last, _ := s.cache.Score(after, lm.End)
			rest, next.state, next.place.end = rest+last, lm.NoContext, next.gap
		}
		next.option, next.score = o, score+o.fixed+float64(s.lmWeight*(first+rest))
		if next.outlook = next.score + future; next.outlook < to.floor {
			continue
		}
		winner, loser := to.add(next)
		if winner != nil && complete {
			to.raise(next.outlook)
		}
		if winner != nil && s.paths > 1 {
			s.rivals = append(s.rivals, loser)
			winner.rival = int32(len(s.rivals))
		}
	}
}
