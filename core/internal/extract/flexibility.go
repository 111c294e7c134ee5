package extract

import (
	"slices"

	"phraselab/core/flexibility"
	"phraselab/core/internal/corpus"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// flexibility.Scores is the definition of what this file computes. It keeps a
// set of all triplets (context, s, t). Here, the records of each pair (s, t) lie
// together once they are sorted, so it is enough to count the distinct contexts
// in each such run, and to sum those counts for each phrase.

// The kinds of context, in the order of their scores in a line. A table has the
// first Extraction.FlexibilityScores of them.
const (
	leftContext      = iota // the word to the left
	rightContext            // the word to the right
	subphraseContext        // what the nonterminals of a rule stand for
	contextKinds
)

// byContext has one number for each kind of context.
type byContext [contextKinds]uint32

// Contexts returns the words just left and just right of one side of the current
// instance; End stands for the edge of the sentence. Under variants H2 and H3, a
// rule that starts or ends with a nonterminal has that nonterminal's innermost
// word instead (Sennrich 2013, section 4.1.1).
func (x *Extractor) Contexts(side int) (left, right corpus.Word) {
	span := x.instance.Box[side]
	inner := span
	if x.settings.Variant != recipe.FlexH1 {
		for _, hole := range x.instance.Holes {
			if hole[side].Start == span.Start {
				inner.Start = hole[side].End
			}
			if hole[side].End == span.End {
				inner.End = hole[side].Start
			}
		}
	}
	words := x.pair.words[side]
	left, right = corpus.End, corpus.End
	if inner.Start > 0 {
		left = words[inner.Start-1]
	}
	if inner.End < len(words) {
		right = words[inner.End]
	}
	return left, right
}

// contexts has those of one side of an instance, by kind: a word, or a hash of the subphrases.
type contexts [contextKinds]uint64

// allContexts returns the contexts of each side of the current instance.
func (x *Extractor) allContexts() (all [2]contexts) {
	for side := range all {
		left, right := x.Contexts(side)
		// Each subphrase is hashed by itself, which does the work of the delimiter in the paper's footnote 4.
		var subphrases uint64
		for _, hole := range x.instance.Holes {
			words := x.pair.words[side][hole[side].Start:hole[side].End]
			subphrases = hashing.Extend(subphrases, hashing.Numbers(words))
		}
		all[side] = contexts{leftContext: uint64(left), rightContext: uint64(right), subphraseContext: subphrases}
	}
	return all
}

// countDistinct returns N₁₊(•, s, t) for the instances of one entry, on one side and for one kind
// of context. Sorting brings equal contexts together.
func (c *counter) countDistinct(sightings []sighting, side, kind int) uint32 {
	c.contexts = c.contexts[:0]
	for i := range sightings {
		c.contexts = append(c.contexts, sightings[i].contexts[side][kind])
	}
	slices.Sort(c.contexts)
	return uint32(len(slices.Compact(c.contexts)))
}

// flexibility returns one flexibility score of the entry: p_flex(t|s) if the source is given, and
// p_flex(s|t) if the target is. The symbols are those of the given side.
func (e *entry) flexibility(given, kind int, symbols []corpus.Word) float64 {
	if kind == subphraseContext && !slices.Contains(symbols, corpus.Hole) {
		return 1 // section 4.1.2
	}
	ofEntry := e.distinct[given][kind]
	ofPhrase := e.margins[given].distinct[kind]
	return flexibility.Counts{Pair: int(ofEntry), Phrase: int(ofPhrase)}.Score()
}
