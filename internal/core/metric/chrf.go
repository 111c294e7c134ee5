package metric

import (
	"strings"
	"unicode/utf8"

	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/text"
)

// chrF (Popović 2015) is an F-score over character 1- to 6-grams, without white
// space, that weighs recall twice as much as precision. chrF++ (Popović 2017)
// adds word 1- and 2-grams. A segment is scored against its best reference.
//
// For each order, a row has the n-grams of the output, those of the reference,
// and the matches.
const (
	charOrder = 6
	wordOrder = 2
)

// A level is characters or words.
type level struct {
	order   int
	split   func(symbols []symbol, segment string) []symbol // appends
	ngrams  []trie                                          // by reference
	lengths []int                                           // likewise
	symbols []symbol
}

type chrfCounter struct {
	lowercase bool
	levels    []*level
	candidate []int64
}

func newChrF(o Options) counter {
	return &chrfCounter{lowercase: o.Lowercase, levels: []*level{{order: charOrder, split: appendCharacters}}}
}

func newChrFPlus(o Options) counter {
	t := tokenize.Tokenizer{Scheme: tokenize.None}
	words := func(symbols []symbol, segment string) []symbol { return appendPeeled(symbols, t.Split(segment)) }
	return &chrfCounter{lowercase: o.Lowercase, levels: []*level{{order: charOrder, split: appendCharacters}, {order: wordOrder, split: words}}}
}

func appendCharacters(symbols []symbol, segment string) []symbol {
	for _, r := range segment {
		if r > ' ' && r < utf8.RuneSelf || !tokenize.IsSpace(r) {
			symbols = append(symbols, symbol(r))
		}
	}
	return symbols
}

// appendPeeled takes one ASCII punctuation mark off each word: the last
// character if it is one, or else the first.
func appendPeeled(symbols []symbol, words [][]byte) []symbol {
	isMark := func(c byte) bool { return strings.IndexByte("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", c) >= 0 }
	for _, word := range words {
		cut := 0
		if last := len(word) - 1; isMark(word[last]) {
			cut = last
		} else if isMark(word[0]) {
			cut = 1
		}
		if cut > 0 {
			symbols = append(symbols, text.Hash(word[:cut]))
		}
		symbols = append(symbols, text.Hash(word[cut:]))
	}
	return symbols
}

func (c *chrfCounter) read(l *level, segment string) {
	if c.lowercase {
		segment = tokenize.Lower(segment)
	}
	l.symbols = l.split(l.symbols[:0], segment)
}

func (c *chrfCounter) setReferences(references []string) {
	for _, l := range c.levels {
		l.ngrams, l.lengths = resized(l.ngrams, len(references)), l.lengths[:0]
		for k, reference := range references {
			c.read(l, reference)
			l.ngrams[k].reset(l.order, len(l.symbols))
			l.ngrams[k].add(l.symbols)
			l.lengths = append(l.lengths, len(l.symbols))
		}
	}
}

func (c *chrfCounter) count(output string, row []int64) {
	for _, l := range c.levels {
		c.read(l, output)
	}
	best := -1.0
	for k := range c.levels[0].ngrams {
		c.candidate = c.candidate[:0]
		for _, l := range c.levels {
			c.candidate = l.appendCounts(c.candidate, k)
		}
		if score := fScore(c.candidate); score > best {
			best = score
			copy(row, c.candidate)
		}
	}
}

// appendCounts appends the level's part of a row, against reference k.
func (l *level) appendCounts(row []int64, k int) []int64 {
	var matches [charOrder]int64
	l.ngrams[k].match(l.symbols, matches[:], nil)
	for n := range l.order {
		given, wanted := ngramsIn(len(l.symbols), n+1), ngramsIn(l.lengths[k], n+1)
		if wanted == 0 {
			given = 0 // an order that the reference is too short for costs nothing
		}
		row = append(row, given, wanted, matches[n])
	}
	return row
}

// fScore averages precision and recall over the orders that both sides have.
func fScore(sum []int64) float64 {
	var precision, recall, orders float64
	for ; len(sum) >= 3; sum = sum[3:] {
		if given, wanted, matches := float64(sum[0]), float64(sum[1]), float64(sum[2]); given > 0 && wanted > 0 {
			precision, recall, orders = precision+matches/given, recall+matches/wanted, orders+1
		}
	}
	if precision == 0 {
		return 0
	}
	precision, recall = precision/orders, recall/orders
	const betaSquared = 4
	return 100 * ((1 + betaSquared) * precision * recall / (float64(betaSquared*precision) + recall))
}
