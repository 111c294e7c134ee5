package lm

import (
	"math/bits"

	"phraselab/internal/message"
)

// A decoder asks for millions of probabilities, and then mostly waits for
// memory. So the automaton packs all that Score needs of a state, and of a
// transition, into 16 bytes each.

// A stateInfo says how to go on from a state.
type stateInfo struct {
	followers wordFilter // the words that the state has a transition for
	backoff   float32    // what any other word pays for backing off
	shorter   State      // where it backs off to
}

// A wordFilter is a Bloom filter of 64 bits, with w mod 64 as its one hash. Most
// states have few followers, so it spares most searches that would fail.
type wordFilter uint64

func (f *wordFilter) add(w Word) { *f |= 1 << (w % 64) }

func (f wordFilter) mayHave(w Word) bool { return f>>(w%64)&1 != 0 }

// A transition reads one word in one state. There is one for each n-gram.
type transition struct {
	key  uint64 // the state and the word
	prob float32
	next State
}

func transitionKey(s State, w Word) uint64 { return uint64(s)<<32 | uint64(w) }

// transitions is a hash table with open addressing: a key is in the slot that
// its hash names, or else in the next one that was free.
type transitions struct {
	slots []transition // a power of two of them
	shift int          // leaves as many bits of a hash as name a slot
}

// freeSlot is the key of an unused slot. No transition there has it, as none
// starts from NoContext.
const freeSlot = 0

// golden is 2⁶⁴ divided by the golden ratio. Every bit of a key affects the high
// bits of its product with this number, so those serve as the key's hash
// (Fibonacci hashing).
const golden = 0x9e3779b97f4a7c15

// newTransitions returns a hash table that n transitions fill to at most two thirds.
func newTransitions(n int) transitions {
	slotBits := bits.Len(uint(n * 3 / 2))
	return transitions{slots: make([]transition, 1<<slotBits), shift: 64 - slotBits}
}

// slot returns the transition that has a key, or the free slot where it belongs.
func (t *transitions) slot(key uint64) *transition {
	for i := key * golden >> t.shift; ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if slot.key == key || slot.key == freeSlot {
			return slot
		}
	}
}

// compile makes the automaton of a tree whose n-grams have their probabilities.
func compile(t *tree, notices []message.Message) *Model {
	m := &Model{
		Notices:  notices,
		tree:     t,
		states:   make([]stateInfo, len(t.grams)),
		unigrams: make([]transition, len(t.words)),
		longer:   newTransitions(len(t.grams)),
	}
	for _, g := range t.grams[1:] {
		m.states[g.context].followers.add(g.word)
	}
	shortestFirst := t.byLength()
	m.addTransitions(shortestFirst)
	t.setCeilings(shortestFirst)
	return m
}

// addTransitions adds each n-gram to the automaton. An n-gram builds on its
// context and its suffix, which are shorter, and so are there already.
func (m *Model) addTransitions(shortestFirst []uint32) {
	stateAfter := make([]State, len(m.tree.grams)) // by n-gram
	for _, n := range shortestFirst {
		g := &m.tree.grams[n]
		if !g.hasProb() { // a file has it only as the start of longer n-grams
			prob, _ := m.Score(g.context, g.word)
			g.prob = float32(prob)
		}
		g.suffix = m.tree.longestSuffix(g)

		state := &m.states[n]
		state.backoff = g.backoff
		state.shorter = stateAfter[g.suffix]

		// If every word backs off from the n-gram, and at no cost, then its first
		// word makes no difference. Forgetting that word leaves fewer states, and
		// so lets a decoder recombine more hypotheses.
		stateAfter[n] = State(n)
		if state.followers == 0 && state.backoff == 0 {
			stateAfter[n] = state.shorter
		}

		added := transition{key: transitionKey(g.context, g.word), prob: g.prob, next: stateAfter[n]}
		if g.length == 1 {
			m.unigrams[g.word] = added
		} else {
			*m.longer.slot(added.key) = added
		}
	}
}
