package cooc

import (
	"phraselab/core/fisher"
	"phraselab/core/internal/corpus"
)

// A Counter counts phrase pairs, for one goroutine. Tables list all
// translations of a source phrase together, so the source is set once and
// then counted against many targets.
type Counter struct {
	sources, targets finder
	n                int          // sentence pairs
	source           *sentenceSet // of the current source phrase

	// A source that has no bitset of its own borrows this one when it needs one.
	// It is empty unless borrowed is set.
	spareBits bitset
	borrowed  bool
}

// NewCounter returns a counter with an empty source phrase.
func (ix *Index) NewCounter() *Counter {
	n := ix.Corpus.Len()
	return &Counter{
		sources:   finder{sideIndex: ix.source},
		targets:   finder{sideIndex: ix.target},
		n:         n,
		source:    &sentenceSet{},
		spareBits: make(bitset, blocksFor(n)),
	}
}

// SetSource chooses the source phrase for the calls of Count that follow.
func (c *Counter) SetSource(phrase []corpus.Word) {
	c.dropSource()
	c.source = c.sources.find(phrase)
}

// dropSource must come before the source's sentences change.
func (c *Counter) dropSource() {
	if c.borrowed {
		c.spareBits.flip(c.source.list) // far cheaper than clearing a bit for every sentence
		c.borrowed = false
	}
}

// Count returns the counts of the source phrase with a target phrase.
func (c *Counter) Count(phrase []corpus.Word) fisher.Table {
	target := c.targets.find(phrase)
	return fisher.Table{Both: c.countBoth(target), Source: c.source.len(), Target: target.len(), N: c.n}
}

// Sentences returns the ascending sentences that hold a phrase on a side,
// corpus.Source or corpus.Target. They must not be changed, and are valid until
// the counter's next use. A source phrase becomes the counter's source.
func (c *Counter) Sentences(side int, phrase []corpus.Word) []uint32 {
	if side == corpus.Source {
		c.SetSource(phrase)
		return c.source.list
	}
	return c.targets.find(phrase).list
}

// searchCost is about how many look-ups in a bitset take as long as one binary search.
const searchCost = 16

// countBoth returns C(s,t), the size of the intersection of the source's
// sentences and the target's. All five ways give the same number; it takes the
// cheapest that the two sets allow.
func (c *Counter) countBoth(target *sentenceSet) int {
	source := c.source
	switch {
	case source.bits != nil && target.bits != nil && len(source.bits) < min(source.len(), target.len()):
		// The bitsets have fewer blocks than either list has sentences.
		return source.bits.countShared(target.bits)

	case target.bits != nil && source.len() <= target.len():
		// Look the shorter list up in the other's bitset.
		return target.bits.countOf(source.list)

	case source.bits != nil:
		return source.bits.countOf(target.list)

	case searchCost*source.len() < target.len():
		// Look a few sentences up in a far longer list, by binary search.
		count := 0
		for _, sentence := range source.list {
			if target.has(sentence) {
				count++
			}
		}
		return count

	default:
		// Give the source a bitset, which serves its other translations too.
		if !c.borrowed {
			c.spareBits.flip(source.list)
			c.borrowed = true
		}
		return c.spareBits.countOf(target.list)
	}
}
