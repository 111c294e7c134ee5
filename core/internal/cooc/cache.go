package cooc

import (
	"encoding/binary"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

const (
	maxCacheBytes  = 32 << 20 // a fuller cache starts afresh, which is simpler than choosing what to drop
	cacheEntryCost = 128      // about the bytes of an entry, besides its key and its sentences
)

// A cache has the sentences of phrases that were costly to find. The zero value
// is ready to use.
type cache struct {
	sets  map[string]*sentenceSet // by the bytes of a phrase's symbols
	bytes int                     // about what they take
	key   []byte                  // of the phrase that was looked up last

	bitsets flat.Arena[uint64]
}

// lookUp returns the sentences of a phrase, or nil if they are not cached.
func (c *cache) lookUp(phrase []corpus.Word) *sentenceSet {
	c.key = c.key[:0]
	for _, symbol := range phrase {
		c.key = binary.LittleEndian.AppendUint32(c.key, uint32(symbol))
	}
	return c.sets[string(c.key)]
}

// store keeps a copy of some sentences, out of n, for the phrase that was looked
// up last, and returns that copy.
func (c *cache) store(sentences []uint32, n int) *sentenceSet {
	if c.sets == nil || c.bytes > maxCacheBytes {
		c.sets = map[string]*sentenceSet{}
		c.bytes = 0
	}
	set := newSentenceSet(slices.Clone(sentences), n, &c.bitsets)
	c.sets[string(c.key)] = &set
	c.bytes += cacheEntryCost + len(c.key) + 4*len(set.list) + 8*len(set.bits)
	return &set
}
