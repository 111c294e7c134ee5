package decode

import (
	"math"
	"math/bits"
	"slices"

	"phraselab/internal/core/lm"
	"phraselab/internal/core/text"
	"phraselab/internal/recipe"
)

// A chart has the options of one sentence, and its future scores: for a span,
// the best sum of estimates of options that cover it. They let hypotheses be
// compared that have left different words for later.
type chart struct {
	sentence Sentence
	hashes   []uint64
	spans    [][][]option // by start, and by length less 1

	// Words are skipped only within the distortion limit. So an open span is
	// short, or else runs to the end of the sentence.
	short [][recipe.MaxDistortion + 1]float64 // by start and length
	tail  []float64                           // by start
}

func (c *chart) fill(d *Decoder, sentence Sentence) {
	n := len(sentence)
	c.sentence, c.hashes = sentence, hashWords(c.hashes[:0], sentence)
	c.spans = slices.Grow(c.spans[:0], n)[:n]
	c.short, c.tail = slices.Grow(c.short[:0], n+1)[:n+1], slices.Grow(c.tail[:0], n+1)[:n+1]
	c.tail[n] = 0
	for start := n - 1; start >= 0; start-- {
		c.findOptions(d, start)
		c.estimate(start)
	}
}

func (c *chart) findOptions(d *Decoder, start int) {
	spans, run := c.spans[start][:0], uint64(0)
	for _, h := range c.hashes[start:min(len(c.hashes), start+max(1, d.Table.longest))] {
		var options []option
		run = text.HashOn(run, h)
		if source, ok := d.Table.sources.Find(run); ok {
			options = d.options[source]
		}
		spans = append(spans, options)
	}
	if len(spans[0]) == 0 {
		spans[0] = d.best([]option{d.newOption([]lm.Word{d.Model.Lookup(c.sentence[start])}, copied)})
	}
	for len(spans[len(spans)-1]) == 0 {
		spans = spans[:len(spans)-1]
	}
	c.spans[start] = spans
}

// estimate finds the future scores from one word on, given those from all later words.
func (c *chart) estimate(start int) {
	short := &c.short[start]
	for length := 1; length < len(short); length++ {
		short[length] = math.Inf(-1)
	}
	c.tail[start] = math.Inf(-1)
	for k, options := range c.spans[start] {
		first, end := math.Inf(-1), start+k+1
		for i := range options {
			first = max(first, options[i].estimate)
		}
		c.tail[start] = max(c.tail[start], first+c.tail[end])
		for length := k + 1; length < len(short) && start+length <= len(c.sentence); length++ {
			short[length] = max(short[length], first+c.short[end][length-k-1])
		}
	}
}

// future returns the future score of all words that are still open.
func (c *chart) future(covered coverage) (sum float64) {
	at := int(covered.gap)
	for beyond := covered.beyond; beyond != 0; {
		open := bits.TrailingZeros32(beyond)
		done := bits.TrailingZeros32(^(beyond >> open))
		sum += c.short[at][open]
		at, beyond = at+open+done, beyond>>(open+done)
	}
	return sum + c.tail[at]
}

// A coverage is the source words that are translated: all before the first gap,
// and some that are within the distortion limit of it.
type coverage struct {
	gap    int32
	beyond uint32 // bit i is for word gap + i
}

func (c coverage) has(word int) bool { return c.beyond>>(word-int(c.gap))&1 != 0 }

// with adds the words from start up to end.
func (c coverage) with(start, end int) coverage {
	if start > int(c.gap) {
		return coverage{c.gap, c.beyond | (1<<(end-start)-1)<<(start-int(c.gap))}
	}
	beyond := c.beyond >> (end - start)
	done := bits.TrailingZeros32(^beyond)
	return coverage{int32(end + done), beyond >> done}
}
