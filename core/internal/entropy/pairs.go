package entropy

import (
	"math/bits"

	"phraselab/core/internal/flat"
	"phraselab/internal/hashing"
)

// extendHash returns the hash of a phrase with one more word. That of the empty
// phrase is 0.
func extendHash(phrase uint64, word uint32) uint64 { return hashing.Extend(phrase, uint64(word)+1) }

// pairKey returns the hash of a pair, given those of its phrases.
func pairKey(source, target uint64) uint64 { return hashing.Extend(source, target) }

// A pairIndex has ln p(t|s) of the table's phrase pairs, by their keys.
type pairIndex struct {
	numbers  flat.Numbers
	logProbs []float64 // by number

	// Most pairs that are looked up are no entries. The filter rules nearly all of
	// those out, and is small enough for the processor's cache, unlike numbers.
	filter bloomFilter
}

// add adds a pair. Of a pair that the table has twice, the likelier counts.
func (p *pairIndex) add(key uint64, logProb float64) {
	number := p.numbers.Of(key)
	if number == len(p.logProbs) {
		p.logProbs = flat.Append(p.logProbs, logProb)
	} else {
		p.logProbs[number] = max(p.logProbs[number], logProb)
	}
}

// finish makes the filter, once all pairs are there.
func (p *pairIndex) finish() {
	p.filter = newBloomFilter(p.numbers.Keys())
}

// A bloomFilter stands for a set of keys. Each key sets three bits. So a key that
// lacks one of its bits is surely not in the set, and any other probably is.
//
// The filter is blocked: a key's three bits are all in one element, so that a
// question takes one read of memory. Its length is a power of two.
type bloomFilter []uint64

// newBloomFilter returns a filter with 8 to 16 bits for each key.
func newBloomFilter(keys []uint64) bloomFilter {
	f := make(bloomFilter, 1<<bits.Len(uint(len(keys)/8)))
	for _, key := range keys {
		block, mask := f.bitsOf(key)
		*block |= mask
	}
	return f
}

func (f bloomFilter) mayHave(key uint64) bool {
	block, mask := f.bitsOf(key)
	return *block&mask == mask
}

// bitsOf returns where a key's bits are. A key is a hash already: its low bits
// choose the block, and its highest three groups of six choose the bits.
func (f bloomFilter) bitsOf(key uint64) (block *uint64, mask uint64) {
	return &f[key&uint64(len(f)-1)], 1<<(key>>58) | 1<<(key>>52&63) | 1<<(key>>46&63)
}
