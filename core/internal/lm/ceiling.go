package lm

import (
	"slices"

	"phraselab/core/internal/flat"
)

// setCeilings passes each n-gram's probability down the chain of its suffixes.
func (b *builder) setCeilings() {
	ceilings := flat.Make[float32](len(b.transitions))
	for place, t := range b.transitions {
		ceilings[place] = t.prob
	}
	for _, grams := range slices.Backward(b.grams[1:]) {
		for _, g := range grams {
			ceilings[g.suffix] = max(ceilings[g.suffix], ceilings[g.place])
		}
	}
	b.ceilings = ceilings
}

// haveWholeSuffixes reports whether some linked n-grams of one length all have a suffix
// that is just one word shorter.
func (b *builder) haveWholeSuffixes(grams []gram, length int) bool {
	for _, g := range grams {
		context, _ := splitKey(b.transitions[g.suffix].key)
		suffixLength := int(b.lengths[context]) + 1
		if suffixLength != length-1 {
			return false
		}
	}
	return true
}

// hasNumberAboveOne looks at all probabilities, by way of the ceilings of the unigrams,
// and at all back-off weights.
func (b *builder) hasNumberAboveOne() bool {
	return slices.ContainsFunc(b.grams[0], func(g gram) bool { return b.ceilings[g.place] > 0 }) ||
		slices.ContainsFunc(b.states, func(s stateInfo) bool { return s.backoff > 0 })
}
