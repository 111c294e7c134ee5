package cooc

import (
	"phraselab/core/fisher"
	"phraselab/internal/core/corpus"
)

// A Counter counts phrase pairs, for one goroutine. Tables list all
// translations of a source phrase together, so the source is set once and
// then counted against many targets.
type Counter struct {
	sources, targets finder
	n                int
	source           *Set
	marks            bitset // the source's sentences, if it has no bitset of its own and marked is set
	marked           bool
}

// NewCounter returns a counter with an empty source phrase.
func (ix *Index) NewCounter() *Counter {
	n := ix.Corpus.Len()
	return &Counter{
		sources: finder{sideIndex: ix.source}, targets: finder{sideIndex: ix.target},
		n: n, source: &Set{}, marks: newBitset(n),
	}
}

// SetSource chooses the source phrase for the calls of Count that follow.
func (c *Counter) SetSource(phrase []corpus.Word) {
	if c.marked {
		c.marks.flip(c.source.ids)
		c.marked = false
	}
	c.source = c.sources.find(phrase)
}

// Count returns the counts of the source phrase with a target phrase.
func (c *Counter) Count(phrase []corpus.Word) fisher.Table {
	target := c.targets.find(phrase)
	return fisher.Table{Both: c.both(c.source, target), Source: c.source.Len(), Target: target.Len(), N: c.n}
}

// Sentences returns the ascending sentences that have a phrase on a side: 0 for
// the source, 1 for the target. They must not be changed, and are valid until
// the counter's next use.
func (c *Counter) Sentences(side int, phrase []corpus.Word) []uint32 {
	if side == 0 {
		c.SetSource(phrase)
		return c.source.ids
	}
	return c.targets.find(phrase).ids
}

// both returns the size of the intersection, by the cheapest way there is.
func (c *Counter) both(s, t *Set) int {
	switch {
	case s.bits != nil && t.bits != nil && len(s.bits) < min(s.Len(), t.Len()):
		return s.bits.countShared(t.bits)
	case t.bits != nil && s.Len() <= t.Len():
		return t.bits.countOf(s.ids)
	case s.bits != nil:
		return s.bits.countOf(t.ids)
	case 16*s.Len() < t.Len():
		n := 0
		for _, id := range s.ids {
			if t.Has(id) {
				n++
			}
		}
		return n
	}
	if !c.marked {
		c.marks.flip(s.ids)
		c.marked = true
	}
	return c.marks.countOf(t.ids)
}
