package terms

import (
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/internal/hashing"
)

// withoutFragments drops the pairs that are nested in a longer one (Frantzi et al. 2000). Like
// flexibility (Sennrich 2013), that asks whether a phrase occurs outside one fixed context.
//
//   - “dialogue” is no translation of “dialog”, if nearly all its sentences have “boîte de dialogue”, and
//     that translates “dialog” about as often. The same holds from the other side.
//   - “de la base” and “of the base” make no term, if nearly all their sentences have one longer pair.
//     Two single words do, since they translate each other wherever they stand.
func (c *Candidates) withoutFragments(pairs []*pair) []*pair {
	isFragment := map[*pair]bool{}
	for _, whole := range pairs {
		targets := hashesOfParts(whole.phrases[corpus.Target].words)
		for _, source := range hashesOfParts(whole.phrases[corpus.Source].words) {
			for _, target := range targets {
				part := c.byHash[[2]uint64{corpus.Source: source, corpus.Target: target}]
				if part != nil && part != whole && part.isFragmentOf(whole) {
					isFragment[part] = true
				}
			}
		}
	}
	return slices.DeleteFunc(pairs, func(p *pair) bool { return isFragment[p] })
}

// hashesOfParts returns the hash of each run of some words, and of all of them.
func hashesOfParts(words []corpus.Word) []uint64 {
	var hashes []uint64
	for start := range words {
		for end := start + 1; end <= len(words); end++ {
			hashes = append(hashes, hashing.Numbers(words[start:end]))
		}
	}
	return hashes
}

// isFragmentOf takes a pair whose phrases hold those of p.
func (p *pair) isFragmentOf(whole *pair) bool {
	const nearlyAll = 0.85
	sourceIsBound := float64(whole.score.Source) >= nearlyAll*float64(p.score.Source)
	targetIsBound := float64(whole.score.Target) >= nearlyAll*float64(p.score.Target)
	if !sourceIsBound || !targetIsBound {
		return false
	}
	source, target := p.phrases[corpus.Source], p.phrases[corpus.Target]
	if source == whole.phrases[corpus.Source] || target == whole.phrases[corpus.Target] {
		return 2*whole.count >= p.count
	}
	return len(source.words) > 1 && len(target.words) > 1
}
