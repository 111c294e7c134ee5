package scoring

import "math/bits"

// A symbol is a character, or the 64-bit hash of a word.
type symbol = uint64

// ngramsIn returns the number of n-grams in a sequence of the given length.
func ngramsIn(length, n int) int64 { return int64(max(0, length-n+1)) }

// A trie counts the n-grams of references, and matches outputs against them.
//
// Each n-gram is a node, whose parent is the n-gram without its last symbol. A hash
// table finds a node from its parent and that symbol. So going from one n-gram to
// the next longer one costs one look-up, and a match stops at the first symbol that fails.
type trie struct {
	order int // the length of the longest n-grams
	nodes []node
	slots []nodeID // the hash table; its length is a power of two
	seen  []int32  // by node: how often the sequence at hand has had it so far
}

// A nodeID is an index of a trie's nodes.
type nodeID = uint32

const (
	// root is the node of the empty n-gram.
	root nodeID = 0
	// free marks a slot without a node. The root is no node's child, so it needs no slot.
	free = root
)

type node struct {
	last   symbol
	parent nodeID
	most   int32 // the n-gram's highest count in any one reference
}

// reset empties the trie, and makes room for references of that many symbols in all.
func (t *trie) reset(order, symbols int) {
	t.order = order
	t.nodes = append(t.nodes[:0], node{}) // the root

	// At most order n-grams start at each symbol. With over twice as many slots, searches stay short.
	mostNodes := uint(order * symbols)
	t.slots = zeros(t.slots, 2<<bits.Len(mostNodes))
}

// slot returns the slot of a node's child, or the free one where it belongs.
//
// The hash table uses open addressing with linear probing: a search starts at the
// slot that the hash names, and goes on to the next until it finds the node or a free
// slot. The hash is Fibonacci hashing, the high bits of a product with 2⁶⁴ over the golden ratio.
//
// Keep this function small enough to be inlined: most of the time of BLEU and chrF goes into it.
func (t *trie) slot(parent nodeID, last symbol) *nodeID {
	for i := (last<<24 + last>>40 + uint64(parent)) * 0x9e3779b97f4a7c15 >> 34; ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		found := &t.nodes[*slot]
		if *slot == free || found.last == last && found.parent == parent {
			return slot
		}
	}
}

// add counts the n-grams of one more reference.
func (t *trie) add(reference []symbol) {
	t.seen = zeros(t.seen, len(t.nodes))
	t.extend(reference)
}

// extend counts more n-grams as part of the reference that was added last.
func (t *trie) extend(reference []symbol) {
	for start := range reference {
		at := root
		for _, last := range reference[start:min(start+t.order, len(reference))] {
			slot := t.slot(at, last)
			if *slot == free {
				*slot = nodeID(len(t.nodes))
				t.nodes = append(t.nodes, node{last: last, parent: at})
				t.seen = append(t.seen, 0)
			}
			at = *slot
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
	for start := range output {
		at := root
		for n, last := range output[start:min(start+t.order, len(output))] {
			at = *t.slot(at, last)
			if at == free {
				break // no reference has this n-gram, so none has a longer one that starts with it
			}
			t.seen[at]++
			if t.seen[at] > t.nodes[at].most {
				continue // clipped
			}
			if weights == nil {
				matches[n]++
			} else {
				matches[n] += weights[at]
			}
		}
	}
}
