package decode

import (
	"math"
	"math/bits"
	"slices"

	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A chart has the options of one sentence, and its future scores.
//
// The hypotheses of a stack have translated equally many words, but not the same
// ones, and those that began with the easy words would seem the best. So each is
// judged with a future score for the words that it has left open. For a span,
// that is the best sum of estimates of options that cover it:
//
//	future(i, j) = max  estimate(o) + future(k, j)
//
// over the options o for the words from i up to some k ≤ j, with future(j, j) = 0.
type chart struct {
	sentence Sentence
	hashes   []uint64   // of its words
	choices  [][]choice // by a span's start, and by its length less 1

	// Words are skipped only within the distortion limit. So an open span is short,
	// or else runs to the end of the sentence, and only those need future scores.
	// The chart thus grows with the sentence's length, and not with its square.
	shortFutures [][recipe.MaxDistortion + 1]float64 // by start and length
	tailFutures  []float64                           // by start
}

// fill makes the chart of a sentence, in the memory of the last one.
func (c *chart) fill(d *Decoder, sentence Sentence) {
	n := len(sentence)
	c.sentence = sentence
	c.hashes = appendHashes(c.hashes[:0], sentence)
	c.choices = resize(c.choices, n)
	c.shortFutures = resize(c.shortFutures, n+1)
	c.tailFutures = resize(c.tailFutures, n+1)
	c.tailFutures[n] = 0
	for start := n - 1; start >= 0; start-- {
		c.findOptions(d, start)
		c.findFutures(start)
	}
}

// resize returns a list of length n, which may still have its old elements.
func resize[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

// findOptions looks up each span that starts at one word. The word itself always
// gets an option, so that every sentence has a translation.
func (c *chart) findOptions(d *Decoder, start int) {
	byLength := c.choices[start][:0]
	lastEnd := min(len(c.sentence), start+d.Entries.longestSpan())
	var spanHash uint64
	for _, wordHash := range c.hashes[start:lastEnd] {
		spanHash = hashing.Extend(spanHash, wordHash)
		found := newChoice(nil)
		if source, ok := d.Entries.sources.Find(spanHash); ok {
			found = d.choices[source]
		}
		byLength = append(byLength, found)
	}
	if len(byLength[0].options) == 0 {
		byLength[0] = d.copyChoice(c.sentence[start])
	}
	for len(byLength[len(byLength)-1].options) == 0 {
		byLength = byLength[:len(byLength)-1]
	}
	c.choices[start] = byLength
}

// choiceFor returns the options of a span that has some.
func (c *chart) choiceFor(start, end int32) *choice { return &c.choices[start][end-start-1] }

// findFutures finds the future scores of the spans that start at one word, given
// those of the spans that start later.
func (c *chart) findFutures(start int) {
	short := &c.shortFutures[start]
	for length := 1; length < len(short); length++ {
		short[length] = math.Inf(-1)
	}
	longestShort := min(len(short)-1, len(c.sentence)-start)
	tail := math.Inf(-1)
	for i, choice := range c.choices[start] {
		firstLength := i + 1
		first := choice.estimate
		restStart := start + firstLength
		tail = max(tail, first+c.tailFutures[restStart])
		for length := firstLength; length <= longestShort; length++ {
			rest := c.shortFutures[restStart][length-firstLength]
			short[length] = max(short[length], first+rest)
		}
	}
	c.tailFutures[start] = tail
}

// future returns the sum of the future scores of all open spans. In the bits of a
// coverage, those are the runs of zeros.
func (c *chart) future(covered coverage) float64 {
	sum := 0.0
	start := int(covered.gap)
	for window := covered.window; window != 0; {
		open := bits.TrailingZeros32(window)
		done := bits.TrailingZeros32(^(window >> open))
		sum += c.shortFutures[start][open]
		start += open + done
		window >>= open + done
	}
	return sum + c.tailFutures[start]
}
