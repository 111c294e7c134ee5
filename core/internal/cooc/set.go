package cooc

import (
	"math/bits"
	"slices"

	"phraselab/core/internal/flat"
)

// A sentenceSet is the sentences that hold a phrase.
type sentenceSet struct {
	list []uint32 // ascending
	bits bitset   // the same sentences, if they are many; else nil
}

// denseShare decides which sets get a bitset: those with at least one sentence
// in this many. The bitset then takes at most eight times the room of the list.
const denseShare = 256

// newSentenceSet returns the set of some ascending sentences, out of n. It keeps the list.
func newSentenceSet(list []uint32, n int, bitsets *flat.Arena[uint64]) sentenceSet {
	s := sentenceSet{list: list}
	if len(list) > rareLimit && len(list)*denseShare >= n {
		s.bits = bitsets.Take(blocksFor(n))
		s.bits.flip(list)
	}
	return s
}

func (s *sentenceSet) len() int { return len(s.list) }

func (s *sentenceSet) has(sentence uint32) bool {
	if s.bits != nil {
		return s.bits[sentence/64]>>(sentence%64)&1 != 0
	}
	_, found := slices.BinarySearch(s.list, sentence)
	return found
}

// appendNew appends a sentence to an ascending list, unless it is there already.
func appendNew(list []uint32, sentence uint32) []uint32 {
	if len(list) > 0 && list[len(list)-1] == sentence {
		return list
	}
	return append(list, sentence)
}

// A bitset has one bit for each sentence of the corpus, in blocks of 64.
type bitset []uint64

func blocksFor(n int) int { return (n + 63) / 64 }

// flip adds the listed sentences that b lacks, and removes those that it has.
func (b bitset) flip(list []uint32) {
	for _, sentence := range list {
		b[sentence/64] ^= 1 << (sentence % 64)
	}
}

// countOf returns how many of the listed sentences are in b. It is branch-free:
// it adds each bit rather than test it, so the processor has nothing to mispredict.
func (b bitset) countOf(list []uint32) int {
	var count uint64
	for _, sentence := range list {
		count += b[sentence/64] >> (sentence % 64) & 1
	}
	return int(count)
}

// countShared returns how many sentences are in both b and other, by a population
// count of 64 sentences at a time.
func (b bitset) countShared(other bitset) int {
	count := 0
	for i, block := range other[:len(b)] {
		count += bits.OnesCount64(block & b[i])
	}
	return count
}
