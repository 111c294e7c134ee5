package extract

import (
	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
)

// A cept is a connected group of links (Tomeh et al. 2009).
type cept struct {
	box    Box
	words  [2]int // on each side
	chosen bool
}

type gappyScratch struct {
	finder align.CeptFinder
	of     [2][]int32 // by word, its cept or -1
	cepts  []cept     // by their first source word
}

// eachGappy yields each union of a few cepts that leaves few enough gaps.
func (x *Extractor) eachGappy(yield func(*Instance) bool) bool {
	s := &x.gappy
	var n int
	s.of, n = s.finder.Find(x.links, len(x.words[0]), len(x.words[1]))
	s.cepts = append(s.cepts[:0], make([]cept, n)...)
	for side := range s.of {
		for at, k := range s.of[side] {
			if k >= 0 {
				c := &s.cepts[k]
				c.box[side] = c.box[side].widened(Span{at, at + 1})
				c.words[side]++
			}
		}
	}
	return x.addCepts(cept{}, 0, x.settings.Cepts, yield)
}

// addCepts yields the unions that add to union up to room cepts, from one on.
func (x *Extractor) addCepts(union cept, from, room int, yield func(*Instance) bool) bool {
	for k := from; k < len(x.gappy.cepts) && room > 0; k++ {
		c := &x.gappy.cepts[k]
		// No later cept can fill the gaps to the left of this one.
		if union.words[0] > 0 && c.box[0].Start-union.box[0].Start-union.words[0] > x.settings.Gaps {
			break
		}
		var grown cept
		fits, few := true, true
		for side := range grown.box {
			grown.box[side], grown.words[side] = union.box[side].widened(c.box[side]), union.words[side]+c.words[side]
			fits = fits && grown.box[side].len() <= x.span
			few = few && grown.box[side].len()-grown.words[side] <= x.settings.Gaps
		}
		if !fits {
			continue
		}
		c.chosen = true
		goOn := (!few || yield(x.fillGappy(grown.box))) && x.addCepts(grown, k+1, room-1, yield)
		if c.chosen = false; !goOn {
			return false
		}
	}
	return true
}

// fillGappy makes the instance of the chosen cepts.
func (x *Extractor) fillGappy(box Box) *Instance {
	in := &x.instance
	*in = Instance{Box: box, Symbols: in.Symbols, Links: in.Links[:0], Weight: 1}
	chosen := func(side, at int) bool { k := x.gappy.of[side][at]; return k >= 0 && x.gappy.cepts[k].chosen }
	for side, span := range box {
		in.Symbols[side] = append(in.Symbols[side][:0], x.words[side][span.Start:span.End]...)
		for i := range in.Symbols[side] {
			if !chosen(side, span.Start+i) {
				in.Symbols[side][i] = corpus.Gap
			}
		}
	}
	for _, l := range x.linksOf(box[1]) {
		if chosen(1, int(l.Target)) {
			in.Links = append(in.Links, align.Link{Source: l.Source - int32(box[0].Start), Target: l.Target - int32(box[1].Start)})
		}
	}
	return in
}
