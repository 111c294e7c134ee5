package extract

import "phraselab/core/internal/corpus"

// eachPhrase yields the contiguous phrase pairs: one for each consistent box.
func (x *Extractor) eachPhrase(yield func(*Instance) bool) bool {
	return x.eachBox(func(box Box) bool {
		return yield(x.instanceOf(box, nil, 1))
	})
}

// eachBox yields each box that is consistent with the alignment (Koehn et al.
// 2003): it has a link, and no word in it is linked to a word outside it.
//
// Rather than try all boxes, it tries all target spans. A span's links say which
// source words the box must have, and only unaligned ones can be added to those.
// Boxes come by rising target start.
func (x *Extractor) eachBox(yield func(Box) bool) bool {
	reach := x.pair.reach[corpus.Target]
	for start := range reach {
		var source Span // the least that has all words linked to the target span
		lastEnd := min(len(reach), start+x.maxSpan)
		for end := start + 1; end <= lastEnd; end++ {
			source = source.widened(reach[end-1])
			if source.len() > x.maxSpan {
				break
			}
			target := Span{Start: start, End: end}
			consistent := source.len() > 0 && x.pair.staysWithin(source, target)
			if consistent && !x.eachWidening(source, target, yield) {
				return false
			}
		}
	}
	return true
}

// eachWidening yields a box, and each that adds unaligned source words to it, on
// the left, on the right or both.
func (x *Extractor) eachWidening(source, target Span, yield func(Box) bool) bool {
	for start := source.Start; source.End-start <= x.maxSpan; start-- {
		for end := source.End; end-start <= x.maxSpan; end++ {
			box := Box{corpus.Source: {Start: start, End: end}, corpus.Target: target}
			if !yield(box) {
				return false
			}
			if !x.pair.isUnalignedSource(end) {
				break
			}
		}
		if !x.pair.isUnalignedSource(start - 1) {
			break
		}
	}
	return true
}
