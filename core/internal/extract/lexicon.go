package extract

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

// null is the NULL word, to which each word without a link counts as linked.
const null = corpus.End

// A lexicon counts how often words are linked, for the word translation
// probabilities w and the lexical weights that are made of them.
type lexicon struct {
	links  flat.Counts // by wordPair.key, for two real words
	alone  [2][]uint32 // by word, its links with NULL
	totals [2][]uint32 // by word, its links with any other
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

// key packs the pair into one integer.
func (p wordPair) key() uint64 { return uint64(p[corpus.Source])<<32 | uint64(p[corpus.Target]) }

func newLexicon(c *corpus.Corpus, a *align.Alignment) *lexicon {
	l := &lexicon{}
	for side, s := range c.Sides() {
		l.alone[side] = make([]uint32, s.Vocabulary.Len())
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
					l.alone[side][word]++
					l.totals[side][word]++
					l.totals[corpus.OtherSide(side)][null]++
				}
			}
		}
	}
	return l
}

func (l *lexicon) add(pair wordPair) {
	l.links.Add(pair.key())
	l.totals[corpus.Source][pair[corpus.Source]]++
	l.totals[corpus.Target][pair[corpus.Target]]++
}

// probability returns w(word | given) for a word of a side: the share of the
// given word's links that go to it.
func (l *lexicon) probability(side int, word, given corpus.Word) float64 {
	if given == null {
		return l.share(side, l.alone[side][word], null)
	}
	return l.share(side, l.links.Of(pairOf(side, word, given).key()), given)
}

// share is probability for a word that the given one has so many links with.
func (l *lexicon) share(side int, together uint32, given corpus.Word) float64 {
	all := l.totals[corpus.OtherSide(side)][given]
	return float64(together) / float64(max(1, all))
}

// isWord reports whether a symbol is neither a gap nor a nonterminal.
func isWord(symbol corpus.Word) bool { return symbol < corpus.Gap }

// A weigher works out lexical weights, for one goroutine.
type weigher struct {
	*lexicon
	counts []uint32 // by link of the current entry: how often the corpus links its two words
	means  []mean   // by symbol of one side
}

type mean struct {
	sum   float64
	terms int
}

// setLinks looks up the links of an entry. They serve the weights of both sides.
func (w *weigher) setLinks(symbols [2][]corpus.Word, links []align.Link) {
	w.counts = w.counts[:0]
	for _, link := range links {
		pair := wordPair{
			corpus.Source: symbols[corpus.Source][link.Source],
			corpus.Target: symbols[corpus.Target][link.Target],
		}
		w.counts = append(w.counts, w.links.Of(pair.key()))
	}
}

// weight returns the lexical weight of one side given the other (Koehn et al.
// 2003), after setLinks. For the words f of that side and e of the other, it is
//
//	∏ over f of: the mean of w(f | e) over the e that are linked to f
//
// A word without a link has w(f | NULL) for that mean.
func (w *weigher) weight(side int, symbols [2][]corpus.Word, links []align.Link) float64 {
	own, given := symbols[side], symbols[corpus.OtherSide(side)]
	w.means = append(w.means[:0], make([]mean, len(own))...)
	for i, link := range links {
		if at, partner := link.From(side); isWord(own[at]) {
			w.means[at].sum += w.share(side, w.counts[i], given[partner])
			w.means[at].terms++
		}
	}
	product := 1.0
	for at, m := range w.means {
		if m.terms > 0 {
			product *= m.sum / float64(m.terms)
		} else if isWord(own[at]) {
			product *= w.probability(side, own[at], null)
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
