package extract

import (
	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
)

// A lexicon counts how often words are linked. A word without a link counts as
// linked to End, which plays the part of the NULL word.
type lexicon struct {
	links  map[uint64]uint32
	totals [2][]uint32 // by word
}

func newLexicon(c *corpus.Corpus, a *align.Alignment) *lexicon {
	l := &lexicon{links: map[uint64]uint32{}}
	for side, s := range c.Sides() {
		l.totals[side] = make([]uint32, s.Vocabulary.Len())
	}
	add := func(pair [2]corpus.Word) {
		l.links[pairKey(pair)]++
		l.totals[0][pair[0]]++
		l.totals[1][pair[1]]++
	}
	var linked [2][]bool
	for i := range c.Len() {
		words := [2][]corpus.Word{c.Source.Sentence(i), c.Target.Sentence(i)}
		for side := range linked {
			linked[side] = append(linked[side][:0], make([]bool, len(words[side]))...)
		}
		for _, link := range a.Of(i) {
			add([2]corpus.Word{words[0][link.Source], words[1][link.Target]})
			linked[0][link.Source], linked[1][link.Target] = true, true
		}
		for side := range linked {
			for at, is := range linked[side] {
				if !is {
					add(oriented(side, words[side][at], corpus.End))
				}
			}
		}
	}
	return l
}

func pairKey(pair [2]corpus.Word) uint64 { return uint64(pair[0])<<32 | uint64(pair[1]) }

// oriented returns a word of a side and one of the other, source first.
func oriented(side int, word, other corpus.Word) (pair [2]corpus.Word) {
	pair[side], pair[1-side] = word, other
	return pair
}

// probability returns w(word | given), for a word of a side.
func (l *lexicon) probability(side int, word, given corpus.Word) float64 {
	return float64(l.links[pairKey(oriented(side, word, given))]) / float64(max(1, l.totals[1-side][given]))
}

// weight returns the lexical weight of one side given the other: the product,
// over its words, of the mean probability given the words linked to it.
func (l *lexicon) weight(side int, symbols [2][]corpus.Word, links []align.Link) float64 {
	product := 1.0
	for at, word := range symbols[side] {
		if word >= corpus.Gap {
			continue
		}
		sum, n := 0.0, 0.0
		for _, link := range links {
			if ends := [2]int32{link.Source, link.Target}; int(ends[side]) == at {
				sum, n = sum+l.probability(side, word, symbols[1-side][ends[1-side]]), n+1
			}
		}
		if n == 0 {
			sum, n = l.probability(side, word, corpus.End), 1
		}
		product *= sum / n
	}
	return product
}

// noisyOr returns Zens and Ney's lexical weight, which ignores the links: the
// product, over a side's words, of the chance that some word of the other
// side, or none, gives rise to it.
func (l *lexicon) noisyOr(side int, symbols [2][]corpus.Word) float64 {
	product := 1.0
	for _, word := range symbols[side] {
		if word >= corpus.Gap {
			continue
		}
		none := 1 - l.probability(side, word, corpus.End)
		for _, given := range symbols[1-side] {
			if given < corpus.Gap {
				none = float64(none * (1 - l.probability(side, word, given)))
			}
		}
		product *= 1 - none
	}
	return product
}
