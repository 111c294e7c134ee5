package entropy

import (
	"math"
	"slices"
)

// A composition cuts a pair's source into two or more phrases, and its target into
// as many, and matches them up, in any order, so that each match is an entry.
// p′(t|s) is the highest product of those entries' probabilities.
//
// It is found by dynamic programming over sets, as in the travelling salesman's
// problem. Let Q(j, U) be the best sum of ln p for the first j source words and
// the set U of target words. Then Q(0, ∅) = 0, and
//
//	Q(j, U) = max  Q(i, U − V) + ln p(V | the source words from i up to j)
//
// over all i < j, and all runs V of words in U, that make an entry. The pair's
// own entry is left out. ln p′ is Q of all source words and all target words.

// A wordSet is some of a target's words. Bit i is for word i.
type wordSet uint16

// A targetSpan is a run of target words.
type targetSpan struct {
	hash  uint64
	words wordSet
}

// A composer finds p′ of one pair after another, on one thread.
type composer struct {
	pairs *pairIndex
	spans []targetSpan // of the current pair

	sums [MaxWords + 1][]float64 // Q, by j and U; −∞ where no entries lead
	// Few of the sets are ever reached. They are listed for each j, so that only
	// those need be extended, and cleared afterwards.
	reached [MaxWords + 1][]wordSet
}

func newComposer(pairs *pairIndex) *composer {
	c := &composer{pairs: pairs}
	for j := range c.sums {
		c.sums[j] = slices.Repeat([]float64{math.Inf(-1)}, 1<<MaxWords)
	}
	return c
}

// best returns ln p′, or −∞ if the pair cannot be composed.
func (c *composer) best(source, target []uint32) float64 {
	if min(len(source), len(target)) < 2 || max(len(source), len(target)) > MaxWords {
		return math.Inf(-1)
	}
	c.listSpans(target)
	c.reach(0, 0, 0) // Q(0, ∅) = 0
	for i := range source {
		if len(c.reached[i]) == 0 {
			continue
		}
		lastEnd := len(source)
		if i == 0 {
			lastEnd-- // the whole source would be the pair's own entry
		}
		var hash uint64
		for j := i + 1; j <= lastEnd; j++ {
			hash = extendHash(hash, source[j-1])
			c.extend(i, j, hash)
		}
	}
	wholeTarget := wordSet(1)<<len(target) - 1
	best := c.sums[len(source)][wholeTarget]
	c.clear(len(source))
	return best
}

// listSpans lists all runs of a target's words.
func (c *composer) listSpans(target []uint32) {
	c.spans = c.spans[:0]
	for first := range target {
		var span targetSpan
		for last := first; last < len(target); last++ {
			span.hash = extendHash(span.hash, target[last])
			span.words |= 1 << last
			c.spans = append(c.spans, span)
		}
	}
}

// extend goes from each Q(i, U) to Q(j, U + V), for each run V outside U that
// makes an entry with the source words from i up to j.
func (c *composer) extend(i, j int, sourceHash uint64) {
	pairs := c.pairs
	for _, span := range c.spans {
		key := pairKey(sourceHash, span.hash)
		if !pairs.filter.mayHave(key) {
			continue
		}
		pair, isEntry := pairs.numbers.Find(key)
		if !isEntry {
			continue
		}
		for _, used := range c.reached[i] {
			if used&span.words == 0 {
				c.reach(j, used|span.words, c.sums[i][used]+pairs.logProbs[pair])
			}
		}
	}
}

// reach raises Q(j, used) to at least sum.
func (c *composer) reach(j int, used wordSet, sum float64) {
	if math.IsInf(c.sums[j][used], -1) {
		c.reached[j] = append(c.reached[j], used)
	}
	c.sums[j][used] = max(c.sums[j][used], sum)
}

// clear forgets Q of a pair with so many source words.
func (c *composer) clear(sourceLength int) {
	for j := range sourceLength + 1 {
		for _, used := range c.reached[j] {
			c.sums[j][used] = math.Inf(-1)
		}
		c.reached[j] = c.reached[j][:0]
	}
}
