package extract

import (
	"sort"

	"phraselab/core/internal/corpus"
)

// A hierarchical rule (Chiang 2005) is a consistent box out of which smaller
// consistent boxes have been cut. Each such hole becomes a nonterminal. Besides
// these limits, which are Moses', two holes must not touch in the source, and an
// aligned word must be left.
const (
	maxHoles         = 2
	minHoleWords     = 2 // in the source
	maxSourceSymbols = 5
)

// ruleScratch is the space that eachRule reuses.
type ruleScratch struct {
	boxes []Box // all consistent ones, by rising target start
	inner []Box // those that can be holes of the current box
	cuts  []cut // those that make rules of the current box
}

// A cut is a choice of holes in a box. The first count of them are in use, and
// they are in target order.
type cut struct {
	holes [maxHoles]Box
	count int
}

// eachRule yields the rules of each box. They share the box's count of 1 equally.
func (x *Extractor) eachRule(yield func(*Instance) bool) bool {
	s := &x.rules
	s.boxes = s.boxes[:0]
	x.eachBox(func(box Box) bool {
		s.boxes = append(s.boxes, box)
		return true
	})
	for _, box := range s.boxes {
		s.findInner(box)
		s.findCuts(&x.pair, box)
		for i := range s.cuts {
			holes := s.cuts[i].holes[:s.cuts[i].count]
			share := 1 / float32(len(s.cuts))
			if !yield(x.instanceOf(box, holes, share)) {
				return false
			}
		}
	}
	return true
}

// findInner lists the boxes that can be holes of a box. They start within its
// target span, so a binary search finds the first candidate.
func (s *ruleScratch) findInner(box Box) {
	source, target := box[corpus.Source], box[corpus.Target]
	first := sort.Search(len(s.boxes), func(i int) bool {
		return s.boxes[i][corpus.Target].Start >= target.Start
	})
	s.inner = s.inner[:0]
	for _, hole := range s.boxes[first:] {
		if hole[corpus.Target].Start >= target.End {
			break
		}
		inside := source.covers(hole[corpus.Source]) && target.covers(hole[corpus.Target])
		if inside && hole[corpus.Source].len() >= minHoleWords {
			s.inner = append(s.inner, hole)
		}
	}
}

// findCuts lists the choices of no, one and two inner boxes that make a rule.
func (s *ruleScratch) findCuts(pair *sentencePair, box Box) {
	s.cuts = s.cuts[:0]
	whole := ruleSize{sourceSymbols: box[corpus.Source].len(), wordLinks: len(pair.linksOf(box[corpus.Target]))}
	if whole.isAllowed() {
		s.cuts = append(s.cuts, cut{})
	}
	for i, first := range s.inner {
		rest := whole.without(pair, first)
		if rest.isAllowed() {
			s.cuts = append(s.cuts, cut{holes: [maxHoles]Box{first}, count: 1})
		}
		for _, second := range s.inner[i+1:] {
			apart := first[corpus.Source].isApartFrom(second[corpus.Source])
			follows := first[corpus.Target].End <= second[corpus.Target].Start
			if apart && follows && rest.without(pair, second).isAllowed() {
				s.cuts = append(s.cuts, cut{holes: [maxHoles]Box{first, second}, count: 2})
			}
		}
	}
}

// A ruleSize has what the limits on a rule look at.
type ruleSize struct {
	sourceSymbols int
	wordLinks     int // links that are in no hole
}

// without returns the size after a hole has become one nonterminal.
func (r ruleSize) without(pair *sentencePair, hole Box) ruleSize {
	r.sourceSymbols -= hole[corpus.Source].len() - 1
	r.wordLinks -= len(pair.linksOf(hole[corpus.Target]))
	return r
}

func (r ruleSize) isAllowed() bool { return r.sourceSymbols <= maxSourceSymbols && r.wordLinks > 0 }
