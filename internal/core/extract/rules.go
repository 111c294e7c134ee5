package extract

import "sort"

// The limits of Hiero rules (Chiang 2005), as Moses sets them.
const (
	maxSourceSymbols = 5
	minHoleWords     = 2 // in the source
)

type ruleScratch struct {
	boxes, inner []Box
	cuts         []cut
}

// A cut is a choice of up to two holes in a box.
type cut struct {
	holes [2]Box
	n     int
}

// eachRule yields the rules made by cutting smaller boxes out of each box. The
// rules of one box share a count of 1 equally.
func (x *Extractor) eachRule(yield func(*Instance) bool) bool {
	s := &x.rules
	s.boxes = s.boxes[:0]
	x.eachBox(func(box Box) bool { s.boxes = append(s.boxes, box); return true })
	for _, box := range s.boxes {
		x.findCuts(box)
		for i := range s.cuts {
			if c := &s.cuts[i]; !yield(x.fill(box, c.holes[:c.n], 1/float32(len(s.cuts)))) {
				return false
			}
		}
	}
	return true
}

func (x *Extractor) findCuts(box Box) {
	s := &x.rules
	s.inner, s.cuts = s.inner[:0], s.cuts[:0]
	from := sort.Search(len(s.boxes), func(i int) bool { return s.boxes[i][1].Start >= box[1].Start })
	for _, h := range s.boxes[from:] {
		if h[1].Start >= box[1].End {
			break
		}
		if box[0].covers(h[0]) && box[1].covers(h[1]) && h[0].len() >= minHoleWords {
			s.inner = append(s.inner, h)
		}
	}
	try := func(c cut) {
		symbols, links := box[0].len(), len(x.linksOf(box[1]))
		for _, h := range c.holes[:c.n] {
			symbols, links = symbols-h[0].len()+1, links-len(x.linksOf(h[1]))
		}
		if symbols <= maxSourceSymbols && links > 0 { // an aligned word must be left
			s.cuts = append(s.cuts, c)
		}
	}
	try(cut{})
	for i, a := range s.inner {
		try(cut{[2]Box{a}, 1})
		for _, b := range s.inner[i+1:] {
			if apart := a[0].End < b[0].Start || b[0].End < a[0].Start; apart && a[1].End <= b[1].Start {
				try(cut{[2]Box{a, b}, 2})
			}
		}
	}
}
