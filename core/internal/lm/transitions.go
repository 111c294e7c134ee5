package lm

import "math"

// A transition reads one word in one state. There is one for each n-gram: of
// “a b c”, the state is that of the context “a b”, and the word is “c”.
type transition struct {
	key  uint64  // the state and the word
	prob float32 // log10 p(word | context); NaN until it is known
	next State
}

func (t *transition) hasProb() bool { return !math.IsNaN(float64(t.prob)) }

// freeSlot is the key of an unused slot.
const freeSlot = 0

// transitionKey packs a state and a word. It adds 1, so that no key is freeSlot.
func transitionKey(s State, w Word) uint64 { return uint64(s)<<32 + uint64(w) + 1 }

// splitKey undoes transitionKey.
func splitKey(key uint64) (State, Word) { return State(key >> 32), Word(key - 1) }

// transitions is a hash table with open addressing: a key is in the slot that
// its hash names, its home, or else in the next one that was free. The index of
// that slot is the transition's place.
type transitions []transition

// golden is 2⁶⁴ divided by the golden ratio. Every bit of a key affects the high
// bits of its product with this number, so those serve as the key's hash
// (Fibonacci hashing).
const golden = 0x9e3779b97f4a7c15

// home takes a hash of 32 bits for a fraction of the table's length. So the table
// can have any length, and yet no division is needed.
func (t transitions) home(key uint64) uint32 {
	hash := key * golden >> 32
	return uint32(hash * uint64(len(t)) >> 32)
}

// find returns the place of a key, or else that of the free slot where it belongs.
func (t transitions) find(key uint64) (place uint32, found bool) {
	for place = t.home(key); ; place++ {
		if int(place) == len(t) {
			place = 0
		}
		if there := t[place].key; there == key || there == freeSlot {
			return place, there == key
		}
	}
}

// slot returns the transition that has a key, or the free slot where it belongs.
func (t transitions) slot(key uint64) *transition {
	place, _ := t.find(key)
	return &t[place]
}

// prefetch brings the homes of some keys into the processor's cache.
//
// A search in a large table waits for memory, and as what it does next depends on
// the answer, one search after another waits in turn. Here no read depends on
// another, so the processor waits for many at once. The result means nothing: it and
// the directive only keep the compiler from dropping the reads.
//
//go:noinline
//nolint:unparam // see above
func (t transitions) prefetch(keys []uint64) (sum uint64) {
	for _, key := range keys {
		sum += t[t.home(key)].key
	}
	return sum
}
