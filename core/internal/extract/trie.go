package extract

import (
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

// A trie numbers sequences of symbols. It stores each as its last symbol and its
// parent, the sequence without that symbol. So a phrase takes eight bytes, however
// long it is, and its number is the index of its node.
type trie struct {
	nodes []trieNode
	// slots is a hash table from a node to its number, with open addressing: a
	// node whose slot is taken goes into the next free one. Its length is a power
	// of two, and at most half of it is in use.
	slots []uint32
}

type trieNode struct {
	parent uint32
	symbol corpus.Word
}

const (
	root     = 0 // the number of the empty sequence
	freeSlot = 0 // no mistake for root, which is in no slot
)

func newTrie() *trie {
	return &trie{nodes: []trieNode{root: {}}, slots: make([]uint32, 1024)}
}

// len returns how many sequences have numbers, with all their prefixes.
func (t *trie) len() int { return len(t.nodes) }

// add returns the number of a sequence, and gives it one if it is new.
func (t *trie) add(symbols []corpus.Word) uint32 {
	id := uint32(root)
	for _, symbol := range symbols {
		id = t.addNode(trieNode{parent: id, symbol: symbol})
	}
	return id
}

// addNode returns the number of a node, and gives it one if it is new.
func (t *trie) addNode(n trieNode) uint32 {
	if 2*len(t.nodes) > len(t.slots) {
		t.doubleSlots()
	}
	slot := t.slot(n)
	if *slot == freeSlot {
		*slot = uint32(len(t.nodes))
		t.nodes = flat.Append(t.nodes, n)
	}
	return *slot
}

func (t *trie) doubleSlots() {
	t.slots = make([]uint32, 2*len(t.slots))
	for id := root + 1; id < len(t.nodes); id++ {
		*t.slot(t.nodes[id]) = uint32(id)
	}
}

// slot returns the slot that has a node's number, or the free one where it belongs.
func (t *trie) slot(n trieNode) *uint32 {
	// Fibonacci hashing: a product with 2⁶⁴ over the golden ratio has well-mixed high bits.
	const golden = 0x9e3779b97f4a7c15
	for i := (uint64(n.parent)<<32 | uint64(n.symbol)) * golden >> 32; ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == freeSlot || t.nodes[*slot] == n {
			return slot
		}
	}
}

// find returns the number of a sequence, or root if it has none.
func (t *trie) find(symbols []corpus.Word) uint32 {
	id := uint32(root)
	for _, symbol := range symbols {
		id = *t.slot(trieNode{parent: id, symbol: symbol})
		if id == freeSlot {
			return root
		}
	}
	return id
}

// symbols returns the sequence that has a number. It overwrites buf.
func (t *trie) symbols(buf []corpus.Word, id uint32) []corpus.Word {
	buf = buf[:0]
	for ; id != root; id = t.nodes[id].parent {
		buf = append(buf, t.nodes[id].symbol)
	}
	slices.Reverse(buf)
	return buf
}
