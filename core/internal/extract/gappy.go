package extract

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
)

// A gappy phrase pair (Tomeh et al. 2009) is a union of cepts, the connected
// groups of links. Each other word in the union's box becomes a gap. The settings
// limit the cepts, and the gaps on each side.

// A union is the words of some cepts.
type union struct {
	box   Box    // the least that has them
	words [2]int // how many there are
}

func (u *union) gaps(side int) int { return u.box[side].len() - u.words[side] }

// gappyScratch is the space that eachGappy reuses.
type gappyScratch struct {
	finder align.CeptFinder
	ceptOf [2][]int32 // by word, its cept or align.NoCept
	cepts  []union    // each cept alone, in the order of their first source words
	chosen []bool     // by cept: it is in the current union
}

// eachGappy yields each union of few enough cepts that has few enough gaps.
func (x *Extractor) eachGappy(yield func(*Instance) bool) bool {
	x.gappy.findCepts(&x.pair)
	return x.eachUnion(union{}, 0, x.settings.Cepts, yield)
}

func (s *gappyScratch) findCepts(pair *sentencePair) {
	var count int
	s.ceptOf, count = s.finder.Find(pair.links, len(pair.words[corpus.Source]), len(pair.words[corpus.Target]))
	s.cepts = append(s.cepts[:0], make([]union, count)...)
	s.chosen = append(s.chosen[:0], make([]bool, count)...)
	for side, ceptOf := range s.ceptOf {
		for at, k := range ceptOf {
			if k != align.NoCept {
				cept := &s.cepts[k]
				cept.box[side] = cept.box[side].widened(oneWord(at))
				cept.words[side]++
			}
		}
	}
}

// isChosen reports whether a word is in the current union.
func (s *gappyScratch) isChosen(side, at int) bool {
	k := s.ceptOf[side][at]
	return k != align.NoCept && s.chosen[k]
}

// eachUnion yields the unions that add at most room cepts to base, taken from
// the cept first onwards. It is a backtracking search: choose a cept, go deeper,
// and put the cept back.
func (x *Extractor) eachUnion(base union, first, room int, yield func(*Instance) bool) bool {
	if room == 0 {
		return true
	}
	s := &x.gappy
	for k := first; k < len(s.cepts); k++ {
		cept := &s.cepts[k]
		// Later cepts start further right, so none can fill the source gaps to the
		// left of this one. At least so many would stay.
		lasting := cept.box[corpus.Source].Start - base.box[corpus.Source].Start - base.words[corpus.Source]
		if base.words[corpus.Source] > 0 && lasting > x.settings.Gaps {
			break
		}

		var grown union
		for side := range grown.box {
			grown.box[side] = base.box[side].widened(cept.box[side])
			grown.words[side] = base.words[side] + cept.words[side]
		}
		if max(grown.box[corpus.Source].len(), grown.box[corpus.Target].len()) > x.maxSpan {
			continue
		}

		// A union with too many gaps is no instance, but more cepts may fill them.
		s.chosen[k] = true
		fewGaps := max(grown.gaps(corpus.Source), grown.gaps(corpus.Target)) <= x.settings.Gaps
		if fewGaps && !yield(x.gappyInstanceOf(grown.box)) {
			return false
		}
		if !x.eachUnion(grown, k+1, room-1, yield) {
			return false
		}
		s.chosen[k] = false
	}
	return true
}

// gappyInstanceOf makes the instance of the chosen cepts, which have this box.
func (x *Extractor) gappyInstanceOf(box Box) *Instance {
	in := &x.instance
	in.Box = box
	in.Weight = 1
	for side, span := range box {
		symbols := in.Symbols[side][:0]
		symbols = append(symbols, x.pair.words[side][span.Start:span.End]...)
		for i := range symbols {
			if !x.gappy.isChosen(side, span.Start+i) {
				symbols[i] = corpus.Gap
			}
		}
		in.Symbols[side] = symbols
	}

	in.Links = in.Links[:0]
	for _, l := range x.pair.linksOf(box[corpus.Target]) {
		if x.gappy.isChosen(corpus.Target, int(l.Target)) {
			in.Links = append(in.Links, align.Link{
				Source: l.Source - int32(box[corpus.Source].Start),
				Target: l.Target - int32(box[corpus.Target].Start),
			})
		}
	}
	return in
}
