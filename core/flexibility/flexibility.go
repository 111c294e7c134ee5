// Package flexibility is the flexibility of a phrase pair, as Sennrich (2013,
// section 4) defines it.
//
// Relative frequency asks how often a phrase s has the translation t.
// Flexibility asks in how many different contexts it has. “course” often becomes
// “sûr”, but nearly always after “of”, so that pair is frequent and inflexible.
//
// Each occurrence of a pair gives a triplet (sₓ, s, t), where sₓ is its context,
// such as the word to the left of s. N₁₊ counts the different triplets that fit
// a pattern, and • stands for anything. Equation 1 is
//
//	p_flex(t|s) = N₁₊(•, s, t) / N₁₊(•, s, •)
//
// [Counts.Score] is that equation, a [Context] is a choice of sₓ, and [Scores]
// counts the triplets of a list of occurrences. For the other direction,
// p_flex(s|t), let the target phrase be the given one, in the target sentence.
package flexibility

import "fmt"

// Counts are the two numbers of equation 1. They must be possible: Pair from 0
// to Phrase.
type Counts struct {
	Pair   int // N₁₊(•, s, t): the different contexts of s with this translation
	Phrase int // N₁₊(•, s, •): the sum of Pair over all translations of s
}

// Score returns p_flex(t|s), from 0 to 1 (equation 1). It is 0 for a phrase that
// was never seen.
func (c Counts) Score() float64 {
	if c.Phrase == 0 {
		return 0
	}
	return float64(c.Pair) / float64(c.Phrase)
}

// A Pair is a given phrase with one of its translations. The strings are only
// compared, so any spelling will do that tells different phrases apart.
type Pair struct {
	Phrase      string // s
	Translation string // t
}

// A Span is the words of a sentence from Start up to, but not including, End.
// Words count from 0.
type Span struct {
	Start int
	End   int
}

// An Occurrence is one extraction of a pair from a corpus.
type Occurrence struct {
	Pair     Pair
	Sentence []string // the words of the sentence that has the given phrase
	Span     Span     // where in it the phrase stands, with any subphrases
	// Subphrases are what the nonterminals of a hierarchical rule stand for. They
	// lie within Span, and come in the same order in each occurrence of a rule.
	Subphrases []Span
}

// A Context says what is taken as sₓ.
//
// Phrases, and rules under the paper's FLEX_H1, have the scores Left and Right.
// FLEX_H2 has InnerLeft and InnerRight instead, and FLEX_H3 adds Subphrases.
type Context int

const (
	// Left is the word before the phrase. The start of the sentence counts as a
	// word of its own (section 4, footnote 1).
	Left Context = iota
	// Right is the word after the phrase, or the end of the sentence.
	Right
	// InnerLeft is Left, but if a rule starts with a subphrase, it is the last
	// word of that subphrase (section 4.1.1).
	InnerLeft
	// InnerRight is Right, but if a rule ends with a subphrase, it is the first
	// word of that subphrase.
	InnerRight
	// Subphrases is all words of all subphrases, with a delimiter between one
	// subphrase and the next. A pair without any scores 1 (section 4.1.2).
	Subphrases
)

// Scores returns p_flex(t|s) for each pair that occurs. It keeps each different
// triplet in memory, and takes time in proportion to the occurrences.
//
// The context must be one of the five above, and each span must lie within its
// sentence; Scores may panic otherwise.
func Scores(occurrences []Occurrence, context Context) map[Pair]float64 {
	type triplet struct {
		context string
		pair    Pair
	}
	triplets := map[triplet]bool{}
	hasSubphrases := map[Pair]bool{}
	for _, o := range occurrences {
		triplets[triplet{context: context.of(o), pair: o.Pair}] = true
		hasSubphrases[o.Pair] = len(o.Subphrases) > 0
	}

	ofPair := map[Pair]int{}     // N₁₊(•, s, t)
	ofPhrase := map[string]int{} // N₁₊(•, s, •)
	for t := range triplets {
		ofPair[t.pair]++
		ofPhrase[t.pair.Phrase]++
	}

	scores := map[Pair]float64{}
	for pair := range ofPair {
		if context == Subphrases && !hasSubphrases[pair] {
			scores[pair] = 1
		} else {
			scores[pair] = Counts{Pair: ofPair[pair], Phrase: ofPhrase[pair.Phrase]}.Score()
		}
	}
	return scores
}

// of returns sₓ for one occurrence. Words are quoted, so that none can be taken
// for a delimiter or for the edge of the sentence.
func (c Context) of(o Occurrence) string {
	switch c {
	case Left:
		return o.wordAt(o.Span.Start - 1)
	case Right:
		return o.wordAt(o.Span.End)
	case InnerLeft:
		return o.wordAt(o.inner().Start - 1)
	case InnerRight:
		return o.wordAt(o.inner().End)
	case Subphrases:
		var subphrases [][]string
		for _, span := range o.Subphrases {
			subphrases = append(subphrases, o.Sentence[span.Start:span.End])
		}
		return fmt.Sprintf("%q", subphrases)
	}
	panic(fmt.Sprintf("flexibility: there is no context %d", c))
}

// wordAt returns the word at a place, in quotes, or "" beyond the sentence.
func (o Occurrence) wordAt(place int) string {
	if place < 0 || place >= len(o.Sentence) {
		return ""
	}
	return fmt.Sprintf("%q", o.Sentence[place])
}

// inner returns the span without a subphrase that it starts or ends with.
func (o Occurrence) inner() Span {
	inner := o.Span
	for _, subphrase := range o.Subphrases {
		if subphrase.Start == o.Span.Start {
			inner.Start = subphrase.End
		}
		if subphrase.End == o.Span.End {
			inner.End = subphrase.Start
		}
	}
	return inner
}
