package cooc

import (
	"math/bits"
	"slices"
)

// A Set is the sentences that hold a phrase.
type Set struct {
	ids  []uint32 // ascending
	bits bitset   // the same sentences, if they are many; else nil
}

// denseShare decides which sets get a bitset: those with at least one sentence
// in this many. The bitset then takes at most eight times the room of the list.
const denseShare = 256

// newSet returns the set of the given ascending sentences, out of n.
func newSet(ids []uint32, n int) Set {
	s := Set{ids: ids}
	if len(ids) > rareLimit && len(ids)*denseShare >= n {
		s.bits = newBitset(n)
		s.bits.flip(ids)
	}
	return s
}

// Len returns the number of sentences.
func (s *Set) Len() int { return len(s.ids) }

// Has reports whether the set holds a sentence.
func (s *Set) Has(sentence uint32) bool {
	if s.bits != nil {
		return s.bits[sentence/64]>>(sentence%64)&1 != 0
	}
	_, found := slices.BinarySearch(s.ids, sentence)
	return found
}

// A bitset has one bit for each sentence of the corpus.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func (b bitset) flip(ids []uint32) {
	for _, id := range ids {
		b[id/64] ^= 1 << (id % 64)
	}
}

// countOf returns how many of ids are in b.
func (b bitset) countOf(ids []uint32) int {
	var n uint64
	for _, id := range ids {
		n += b[id/64] >> (id % 64) & 1
	}
	return int(n)
}

// countShared returns how many sentences are in both b and other.
func (b bitset) countShared(other bitset) int {
	n := 0
	for i, word := range other[:len(b)] {
		n += bits.OnesCount64(word & b[i])
	}
	return n
}
