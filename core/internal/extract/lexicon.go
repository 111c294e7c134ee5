package extract

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
)

// null is the NULL word, to which each word without a link counts as linked.
const null = corpus.End

// A lexicon counts how often words are linked, for the word translation
// probabilities w and the lexical weights that are made of them.
type lexicon struct {
	links  map[uint64]uint32 // by wordPair.key
	totals [2][]uint32       // by word, its links with any other
}

// A wordPair has a word of each side.
type wordPair [2]corpus.Word

// pairOf returns the pair of a word of a side and one of the other side.
func pairOf(side int, word, other corpus.Word) wordPair {
	if side == corpus.Source {
		return wordPair{corpus.Source: word, corpus.Target: other}
	}
	return wordPair{corpus.Source: other, corpus.Target: word}
}

// key packs the pair into one integer, for which Go's maps are fastest.
func (p wordPair) key() uint64 { return uint64(p[corpus.Source])<<32 | uint64(p[corpus.Target]) }

func newLexicon(c *corpus.Corpus, a *align.Alignment) *lexicon {
	l := &lexicon{links: map[uint64]uint32{}}
	for side, s := range c.Sides() {
		l.totals[side] = make([]uint32, s.Vocabulary.Len())
	}
	var words [2][]corpus.Word
	var linked [2][]bool
	for sentence := range c.Len() {
		for side, s := range c.Sides() {
			words[side] = s.Sentence(sentence)
			linked[side] = append(linked[side][:0], make([]bool, len(words[side]))...)
		}
		for _, link := range a.Of(sentence) {
			l.add(wordPair{
				corpus.Source: words[corpus.Source][link.Source],
				corpus.Target: words[corpus.Target][link.Target],
			})
			linked[corpus.Source][link.Source] = true
			linked[corpus.Target][link.Target] = true
		}
		for side := range words {
			for at, word := range words[side] {
				if !linked[side][at] {
					l.add(pairOf(side, word, null))
				}
			}
		}
	}
	return l
}

func (l *lexicon) add(pair wordPair) {
	l.links[pair.key()]++
	l.totals[corpus.Source][pair[corpus.Source]]++
	l.totals[corpus.Target][pair[corpus.Target]]++
}

// probability returns w(word | given) for a word of a side: the share of the
// given word's links that go to it.
func (l *lexicon) probability(side int, word, given corpus.Word) float64 {
	together := l.links[pairOf(side, word, given).key()]
	all := l.totals[corpus.OtherSide(side)][given]
	return float64(together) / float64(max(1, all))
}

// isWord reports whether a symbol is neither a gap nor a nonterminal.
func isWord(symbol corpus.Word) bool { return symbol < corpus.Gap }

// weight returns the lexical weight of one side given the other (Koehn et al.
// 2003). For the words f of that side and e of the other, it is
//
//	∏ over f of: the mean of w(f | e) over the e that are linked to f
//
// A word without a link has w(f | NULL) for that mean.
func (l *lexicon) weight(side int, symbols [2][]corpus.Word, links []align.Link) float64 {
	given := symbols[corpus.OtherSide(side)]
	product := 1.0
	for at, word := range symbols[side] {
		if !isWord(word) {
			continue
		}
		var sum float64
		var partners int
		for _, link := range links {
			if from, partner := link.From(side); int(from) == at {
				sum += l.probability(side, word, given[partner])
				partners++
			}
		}
		if partners == 0 {
			product *= l.probability(side, word, null)
		} else {
			product *= sum / float64(partners)
		}
	}
	return product
}

// noisyOr returns Zens and Ney's lexical weight, which ignores the links. Each
// word f needs some word e of the other side, or NULL, to give rise to it:
//
//	∏ over f of: 1 − ∏ over e and NULL of (1 − w(f | e))
func (l *lexicon) noisyOr(side int, symbols [2][]corpus.Word) float64 {
	product := 1.0
	for _, word := range symbols[side] {
		if !isWord(word) {
			continue
		}
		byNone := 1 - l.probability(side, word, null)
		for _, given := range symbols[corpus.OtherSide(side)] {
			if isWord(given) {
				// The conversion keeps this product from being fused with the difference below.
				byNone = float64(byNone * (1 - l.probability(side, word, given)))
			}
		}
		product *= 1 - byNone
	}
	return product
}
