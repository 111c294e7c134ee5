// Package lm is an n-gram language model with back-off.
//
// Estimate makes one from text (estimate.go), and Read and Write keep it in the
// ARPA format (arpa.go). Either way the n-grams are first gathered in a tree
// (tree.go), which is then turned into an automaton: a State stands for the
// words so far, and Score takes it one word further.
package lm

import (
	"math"
	"math/bits"

	"phraselab/internal/message"
)

// A Word is a word's number in a model.
type Word uint32

// Every model has these words.
const (
	Unknown Word = iota
	start
	End
)

// A State is as many of the last words as can affect what follows. It is the
// number of that n-gram. Sentences in the same state go on alike.
type State uint32

// NoContext is the state that knows no word, not even the start of a sentence.
const NoContext State = 0

// A Model gives probabilities as ARPA files do, in logarithms to base 10. It is
// safe for concurrent use.
type Model struct {
	Notices []message.Message

	*tree
	contexts []history // by n-gram
	unigrams []step    // by word
	steps    []step    // of longer n-grams, in an open-addressed hash table
	shift    int       // turns a hash into a place in steps
}

// A history is what Score needs of an n-gram that has just been read.
type history struct {
	followers uint64 // has bit w%64 for each word w that makes a longer n-gram
	backoff   float32
	shorter   State
}

// A step reads one word in one state.
type step struct {
	key  uint64 // the state and the word; 0 in a free slot
	prob float32
	next State
}

// golden mixes a key into the high bits of its product.
const golden = 0x9e3779b97f4a7c15

func stepKey(s State, w Word) uint64 { return uint64(s)<<32 | uint64(w) }

// Order returns the length of the longest n-grams.
func (m *Model) Order() int { return m.order }

// Lookup returns the number of a word in normal form, or Unknown.
func (m *Model) Lookup(word string) Word { return m.numbers[word] }

// Start returns the state at the start of a sentence.
func (m *Model) Start() State { return m.unigrams[start].next }

// Score returns log10 p(w | s), and the state after w.
func (m *Model) Score(s State, w Word) (float64, State) {
	backoff := 0.0
	for s != NoContext {
		h := &m.contexts[s]
		if h.followers>>(w%64)&1 != 0 { // spares most searches that would fail
			if found := m.slot(stepKey(s, w)); found.key != 0 {
				return backoff + float64(found.prob), found.next
			}
		}
		backoff += float64(h.backoff)
		s = h.shorter
	}
	return backoff + float64(m.unigrams[w].prob), m.unigrams[w].next
}

// Ceiling returns the most that Score can give w after any words that end with
// those of s. That holds if no back-off weight is above 1 and no n-gram lacks
// its suffix, as in every interpolated model. In others it is a close guess.
func (m *Model) Ceiling(s State, w Word) float64 {
	if n, ok := m.find(s, w); ok {
		return float64(m.grams[n].ceiling)
	}
	p, _ := m.Score(s, w)
	return p
}

// slot returns the step that has a key, or the free slot where it belongs.
func (m *Model) slot(key uint64) *step {
	for i := key * golden >> m.shift; ; i++ {
		if s := &m.steps[i&uint64(len(m.steps)-1)]; s.key == key || s.key == 0 {
			return s
		}
	}
}

// compile makes the automaton of a tree whose n-grams have their probabilities.
func compile(t *tree, notices []message.Message) *Model {
	size := bits.Len(uint(len(t.grams) * 3 / 2))
	m := &Model{
		Notices: notices, tree: t, shift: 64 - size,
		contexts: make([]history, len(t.grams)), unigrams: make([]step, len(t.words)), steps: make([]step, 1<<size),
	}
	for _, g := range t.grams[1:] {
		m.contexts[g.context].followers |= 1 << (g.word % 64)
	}
	order := t.byLength()
	next := make([]State, len(t.grams))
	for _, n := range order {
		g := &t.grams[n]
		if math.IsNaN(float64(g.prob)) { // the file has it only as the start of longer n-grams
			p, _ := m.Score(g.context, g.word)
			g.prob = float32(p)
		}
		g.suffix, g.ceiling = t.longestSuffix(g), g.prob
		m.contexts[n].backoff, m.contexts[n].shorter = g.backoff, next[g.suffix]
		if next[n] = State(n); g.backoff == 0 && m.contexts[n].followers == 0 {
			next[n] = next[g.suffix] // its first word makes no difference
		}
		if s := (step{stepKey(g.context, g.word), g.prob, next[n]}); g.length == 1 {
			m.unigrams[g.word] = s
		} else {
			*m.slot(s.key) = s
		}
	}
	for i := len(order) - 1; i >= 0; i-- {
		g := &t.grams[order[i]]
		t.grams[g.suffix].ceiling = max(t.grams[g.suffix].ceiling, g.ceiling)
	}
	return m
}
