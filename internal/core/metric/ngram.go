package metric

import (
	"math/bits"
	"slices"

	"phraselab/internal/core/text"
)

// A symbol is a character, or the hash of a word.
type symbol = uint64

func appendWords(symbols []symbol, words [][]byte) []symbol {
	for _, word := range words {
		symbols = append(symbols, text.Hash(word))
	}
	return symbols
}

// A trie counts the n-grams of references, and matches outputs against them.
//
// An n-gram is a node, found from the node of its first n-1 symbols and its last
// symbol. So each costs one look-up, and a match stops at the first symbol that
// fails. Node 0 is the empty n-gram.
type trie struct {
	order int
	nodes []node
	slots []uint32 // an open-addressed hash table of nodes; 0 is free
	seen  []int32  // by node: how often the sequence at hand has had it so far
}

type node struct {
	last   symbol
	parent uint32
	most   int32 // its highest count in any one reference
}

// reset empties the trie, and makes room for references of that many symbols in all.
func (t *trie) reset(order, symbols int) {
	t.order, t.nodes = order, append(t.nodes[:0], node{})
	t.slots = zeros(t.slots, 2<<bits.Len(uint(order*symbols)))
}

// zeros returns n zeros, in the memory of s if it has room.
func zeros[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// slot returns the slot of a node's child, or the free one where it belongs.
func (t *trie) slot(parent uint32, last symbol) *uint32 {
	for i := (last<<24 + last>>40 + uint64(parent)) * 0x9e3779b97f4a7c15 >> 34; ; i++ {
		s := &t.slots[i&uint64(len(t.slots)-1)]
		if n := &t.nodes[*s]; *s == 0 || n.last == last && n.parent == parent {
			return s
		}
	}
}

// add counts the n-grams of one more reference.
func (t *trie) add(reference []symbol) {
	t.seen = zeros(t.seen, len(t.nodes))
	t.extend(reference)
}

// extend counts more n-grams as part of the last reference.
func (t *trie) extend(reference []symbol) {
	for i := range reference {
		var at uint32
		for _, last := range reference[i:min(i+t.order, len(reference))] {
			s := t.slot(at, last)
			if *s == 0 {
				*s = uint32(len(t.nodes))
				t.nodes, t.seen = append(t.nodes, node{last: last, parent: at}), append(t.seen, 0)
			}
			at = *s
			t.seen[at]++
			t.nodes[at].most = max(t.nodes[at].most, t.seen[at])
		}
	}
}

// match adds to matches[n-1] the n-grams of output that the references have,
// each at most as often as one reference has it. If weights by node are given,
// a match counts with its weight.
func (t *trie) match(output []symbol, matches, weights []int64) {
	t.seen = zeros(t.seen, len(t.nodes))
	for i := range output {
		var at uint32
		for n, last := range output[i:min(i+t.order, len(output))] {
			if at = *t.slot(at, last); at == 0 {
				break
			}
			if t.seen[at]++; t.seen[at] > t.nodes[at].most {
				continue
			}
			if weights == nil {
				matches[n]++
			} else {
				matches[n] += weights[at]
			}
		}
	}
}
