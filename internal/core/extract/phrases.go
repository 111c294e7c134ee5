package extract

// eachBox yields each box that is consistent with the alignment: it has a link,
// and no link leaves it. Boxes come by rising target start.
func (x *Extractor) eachBox(yield func(Box) bool) bool {
	for start := range x.words[1] {
		var source Span // the least that holds the links
		for end := start + 1; end <= min(len(x.words[1]), start+x.span); end++ {
			if source = source.widened(x.reach[1][end-1]); source.len() > x.span {
				break
			}
			if target := (Span{start, end}); source.len() > 0 && x.staysWithin(source, target) && !x.eachWidening(source, target, yield) {
				return false
			}
		}
	}
	return true
}

// staysWithin reports whether all links of some source words end in target.
func (x *Extractor) staysWithin(source, target Span) bool {
	for _, reach := range x.reach[0][source.Start:source.End] {
		if reach.len() > 0 && !target.covers(reach) {
			return false
		}
	}
	return true
}

// eachWidening yields the box, and those that add unaligned source words to it.
func (x *Extractor) eachWidening(source, target Span, yield func(Box) bool) bool {
	free := func(at int) bool { return 0 <= at && at < len(x.words[0]) && x.reach[0][at].len() == 0 }
	for start := source.Start; source.End-start <= x.span; start-- {
		for end := source.End; end-start <= x.span; end++ {
			if !yield(Box{{start, end}, target}) {
				return false
			}
			if !free(end) {
				break
			}
		}
		if !free(start - 1) {
			break
		}
	}
	return true
}
