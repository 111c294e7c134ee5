package scoring

import (
	"strings"
	"unicode/utf8"

	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// chrF (Popović 2015) is an F-score over character 1- to 6-grams, on a scale from 0 to 100:
//
//	chrF = (1 + β²) · P · R / (β² · P + R), with β = 2
//
// P and R are the means, over the orders, of precision and recall. White space is
// left out. A segment is scored against the reference that gives it the best score.
var chrF = Metric{
	Name:     "chrf",
	Label:    "chrF",
	Better:   report.HigherIsBetter,
	Decimals: 2,
	Input:    recipe.TextInput,
	Default:  true,
	width:    chrFColumns * characterOrder,
	start:    eachSegmentAlone(newChrFCounter),
	score:    chrFScore,
}

// chrFPlusPlus is chrF++ (Popović 2017), which has word 1- and 2-grams as two more orders.
var chrFPlusPlus = Metric{
	Name:     "chrf++",
	Label:    "chrF++",
	Better:   report.HigherIsBetter,
	Decimals: 2,
	Input:    recipe.TextInput,
	width:    chrFColumns * (characterOrder + wordOrder),
	start:    eachSegmentAlone(newChrFPlusPlusCounter),
	score:    chrFScore,
}

// The lengths of the longest n-grams.
const (
	characterOrder = 6
	wordOrder      = 2
)

// A row has these columns for each order.
const (
	chrFInOutput = iota
	chrFInReference
	chrFMatches
	chrFColumns
)

// chrFScore averages precision and recall over the orders that both output and reference have.
func chrFScore(sum []int64) float64 {
	var precision, recall, orders float64
	for rest := sum; len(rest) >= chrFColumns; rest = rest[chrFColumns:] {
		inOutput := float64(rest[chrFInOutput])
		inReference := float64(rest[chrFInReference])
		matches := float64(rest[chrFMatches])
		if inOutput > 0 && inReference > 0 {
			precision += matches / inOutput
			recall += matches / inReference
			orders++
		}
	}
	if precision == 0 {
		return 0
	}
	precision /= orders
	recall /= orders
	const betaSquared = 4
	return 100 * ((1 + betaSquared) * precision * recall / (float64(betaSquared*precision) + recall))
}

type chrFCounter struct {
	lowercase  bool
	levels     []*chrFLevel
	references int
	candidate  []int64 // the row against one reference
}

// A chrFLevel counts the n-grams of characters, or those of words.
type chrFLevel struct {
	order         int
	appendSymbols func(symbols []symbol, segment string) []symbol

	ngrams  []trie   // by reference
	lengths []int    // likewise
	symbols []symbol // of the segment that was read last
}

func newChrFCounter(options recipe.MetricOptions) counter {
	return &chrFCounter{lowercase: options.Lowercase, levels: []*chrFLevel{characterLevel()}}
}

func newChrFPlusPlusCounter(options recipe.MetricOptions) counter {
	return &chrFCounter{lowercase: options.Lowercase, levels: []*chrFLevel{characterLevel(), wordLevel()}}
}

func characterLevel() *chrFLevel {
	return &chrFLevel{order: characterOrder, appendSymbols: appendCharacters}
}

func appendCharacters(symbols []symbol, segment string) []symbol {
	for _, r := range segment {
		isVisibleASCII := r > ' ' && r < utf8.RuneSelf // the usual case, which needs no call
		if isVisibleASCII || !tokenize.IsSpace(r) {
			symbols = append(symbols, symbol(r))
		}
	}
	return symbols
}

func wordLevel() *chrFLevel {
	tokenizer := tokenize.Tokenizer{Scheme: recipe.TokenizerNone}
	appendSymbols := func(symbols []symbol, segment string) []symbol {
		return appendWordsAndMarks(symbols, tokenizer.Split(segment))
	}
	return &chrFLevel{order: wordOrder, appendSymbols: appendSymbols}
}

// appendWordsAndMarks splits at most one punctuation mark off each word: the last
// character if it is one, or else the first.
func appendWordsAndMarks(symbols []symbol, words [][]byte) []symbol {
	for _, word := range words {
		last := len(word) - 1
		cut := 0
		if isASCIIPunctuation(word[last]) {
			cut = last
		} else if isASCIIPunctuation(word[0]) {
			cut = 1
		}
		if cut > 0 {
			symbols = append(symbols, hashing.Bytes(word[:cut]))
		}
		symbols = append(symbols, hashing.Bytes(word[cut:]))
	}
	return symbols
}

func isASCIIPunctuation(c byte) bool {
	return strings.IndexByte("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", c) >= 0
}

// read overwrites the level's symbols with those of a segment.
func (c *chrFCounter) read(level *chrFLevel, segment string) {
	if c.lowercase {
		segment = tokenize.Lower(segment)
	}
	level.symbols = level.appendSymbols(level.symbols[:0], segment)
}

func (c *chrFCounter) setReferences(references []string) {
	c.references = len(references)
	for _, level := range c.levels {
		level.ngrams = resized(level.ngrams, len(references))
		level.lengths = resized(level.lengths, len(references))
		for k, reference := range references {
			c.read(level, reference)
			level.ngrams[k].reset(level.order, len(level.symbols))
			level.ngrams[k].add(level.symbols)
			level.lengths[k] = len(level.symbols)
		}
	}
}

func (c *chrFCounter) count(output string, row []int64) {
	for _, level := range c.levels {
		c.read(level, output)
	}
	best := -1.0
	for reference := range c.references {
		c.candidate = c.candidate[:0]
		for _, level := range c.levels {
			c.candidate = level.appendColumns(c.candidate, reference)
		}
		if score := chrFScore(c.candidate); score > best {
			best = score
			copy(row, c.candidate)
		}
	}
}

// appendColumns appends the level's columns of a row: those of its symbols against one reference.
func (l *chrFLevel) appendColumns(row []int64, reference int) []int64 {
	var matches [max(characterOrder, wordOrder)]int64
	l.ngrams[reference].match(l.symbols, matches[:], nil)
	for n := range l.order {
		inOutput := ngramsIn(len(l.symbols), n+1)
		inReference := ngramsIn(l.lengths[reference], n+1)
		if inReference == 0 {
			inOutput = 0 // an order that the reference is too short for costs nothing
		}
		row = append(row, inOutput, inReference, matches[n])
	}
	return row
}
