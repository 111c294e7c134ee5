package entropy

import (
	"math"

	"phraselab/internal/core/text"
)

// A composer finds the best way to cut a pair into shorter entries, whose target
// sides may come in any order. It takes the source from left to right, and
// remembers the best sum of logarithms for each set of target words used.
type composer struct {
	*Scorer
	spans   []span                  // of the target
	sums    [MaxWords + 1][]float64 // by source words done, and by set; -Inf if not reached
	reached [MaxWords + 1][]uint16  // the sets that have a sum
}

// A filter knows that most pairs are no entries, and is small enough for the
// processor's cache: a Bloom filter. Its length is a power of two.
type filter []uint64

func (f filter) bits(key uint64) (word *uint64, mask uint64) {
	return &f[key&uint64(len(f)-1)], 1<<(key>>58) | 1<<(key>>52&63) | 1<<(key>>46&63)
}

func (f filter) add(key uint64) {
	word, mask := f.bits(key)
	*word |= mask
}

func (f filter) mayHave(key uint64) bool {
	word, mask := f.bits(key)
	return *word&mask == mask
}

// A span is a run of target words.
type span struct {
	hash uint64
	set  uint16 // bit i is for word i
}

func newComposer(t *Scorer) *composer {
	c := &composer{Scorer: t}
	for done := range c.sums {
		c.sums[done] = make([]float64, 1<<MaxWords)
		for set := range c.sums[done] {
			c.sums[done][set] = math.Inf(-1)
		}
	}
	return c
}

// best returns ln p′, or -Inf if the pair cannot be composed.
func (c *composer) best(source, target []uint32) float64 {
	if min(len(source), len(target)) < 2 || max(len(source), len(target)) > MaxWords {
		return math.Inf(-1)
	}
	c.listSpans(target)
	c.reach(0, 0, 0)
	for start := range source {
		var hash uint64
		for end := start + 1; end <= len(source) && end-start < len(source) && len(c.reached[start]) > 0; end++ {
			hash = extend(hash, source[end-1])
			c.translate(start, end, hash)
		}
	}
	best := c.sums[len(source)][1<<len(target)-1]
	for done := range len(source) + 1 {
		for _, set := range c.reached[done] {
			c.sums[done][set] = math.Inf(-1)
		}
		c.reached[done] = c.reached[done][:0]
	}
	return best
}

func (c *composer) listSpans(target []uint32) {
	c.spans = c.spans[:0]
	for start := range target {
		var s span
		for end := start; end < len(target); end++ {
			s = span{extend(s.hash, target[end]), s.set | 1<<end}
			c.spans = append(c.spans, s)
		}
	}
}

// translate goes on from start to end with each entry of those source words.
func (c *composer) translate(start, end int, source uint64) {
	for _, s := range c.spans {
		key := text.HashOn(source, s.hash)
		if !c.filter.mayHave(key) {
			continue
		}
		if pair, ok := c.pairs.Find(key); ok {
			for _, set := range c.reached[start] {
				if set&s.set == 0 {
					c.reach(end, set|s.set, c.sums[start][set]+c.logs[pair])
				}
			}
		}
	}
}

func (c *composer) reach(done int, set uint16, sum float64) {
	if math.IsInf(c.sums[done][set], -1) {
		c.reached[done] = append(c.reached[done], set)
	}
	c.sums[done][set] = max(c.sums[done][set], sum)
}
