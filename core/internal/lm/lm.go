// Package lm is an n-gram language model with back-off.
//
// A model lists n-grams, each with a probability and a back-off weight. For a
// word w after the words h, where h′ is h without its first word,
//
//	p(w | h) = the probability of hw     if hw is listed,
//	         = backoff(h) · p(w | h′)    if it is not.
//
// The back-off weight of an h that is not listed is 1. As in ARPA files, all
// these numbers are logarithms to base 10, so the product becomes a sum.
//
// A model comes from a text or from a file:
//
//	a text ── Estimate ──► Listing ── Write ──► a file in the ARPA format
//	                          │                           │
//	                          └─ Compile ─► Model ◄─ Read ┘
//
// Estimate counts the n-grams (count.go) and smooths the counts (kneser_ney.go).
// That gives a Listing (listing.go), which is enough to write (arpa_write.go).
//
// A Model is a finite automaton. A State stands for h, and Score gives p(w | h)
// with the state that stands for hw. Compile (compile.go) and Read (arpa_read.go,
// arpa_blocks.go) both gather n-grams (builder.go) in a hash table
// (transitions.go), and then link them (automaton.go, ceiling.go). A decoder asks
// the model by way of a Cache (cache.go).
package lm

import "phraselab/internal/message"

// A Word is a word's number in a model.
type Word uint32

// Every model has these words.
const (
	Unknown Word = iota // <unk>, which stands for any word that the model lacks
	start               // <s>, before each sentence
	End                 // </s>, after each sentence
)

// never is the usual log probability of <s>, which no context predicts.
const never = -99

// A State is as many of the last words as can affect what follows. It is the
// number of that n-gram. Two sentences in the same state give every further
// word the same probability.
//
// The unigrams come first, and then the others in the order in which the text or
// the file first has them. A decoder breaks ties by that order.
type State uint32

// NoContext is the state that knows no word, not even the start of a sentence.
// It is the number of the empty n-gram.
const NoContext State = 0

// A Model gives the probabilities of words. It is safe for concurrent use.
type Model struct {
	Notices []message.Message
	// CeilingsHold says that no probability or back-off weight is above 1, and no
	// n-gram lacks its suffix. That is so in every interpolated model.
	CeilingsHold bool

	words       vocabulary
	states      []stateInfo  // by State
	transitions transitions  // one for each n-gram
	unigrams    []transition // those from NoContext again, by word, where they are found sooner
	ceilings    []float32    // by a transition's place: the highest prob of any n-gram that ends with its own
}

// Lookup returns the number of a word in normal form, or Unknown.
func (m *Model) Lookup(word string) Word {
	if w, known := m.words.find([]byte(word)); known {
		return w
	}
	return Unknown
}

// Start returns the state at the start of a sentence.
func (m *Model) Start() State { return m.unigrams[start].next }

// Score returns log10 p(w | s), and the state after w. It backs off to ever
// shorter contexts until the model lists one of them with w.
func (m *Model) Score(s State, w Word) (float64, State) {
	backoff := 0.0
	for s != NoContext {
		state := &m.states[s]
		if state.followers.mayHave(w) {
			listed := m.transitions.slot(transitionKey(s, w))
			if listed.key != freeSlot {
				return backoff + float64(listed.prob), listed.next
			}
		}
		backoff += float64(state.backoff)
		s = state.shorter
	}
	unigram := &m.unigrams[w]
	return backoff + float64(unigram.prob), unigram.next
}

// ScoreAll returns log10 p of some words after s, and the state after them.
func (m *Model) ScoreAll(s State, words []Word) (float64, State) {
	sum := 0.0
	for _, w := range words {
		logProb, next := m.Score(s, w)
		sum += logProb
		s = next
	}
	return sum, s
}

// Ceiling returns the most that Score can give w after any words that end with
// those of s. A decoder can so rule a phrase out before it knows what comes
// before the phrase.
//
// Unless CeilingsHold, it is only a close guess.
func (m *Model) Ceiling(s State, w Word) float64 {
	if place, ok := m.transitions.find(transitionKey(s, w)); ok {
		return float64(m.ceilings[place])
	}
	// No longer context is listed with w either, so each backs off to s.
	prob, _ := m.Score(s, w)
	return prob
}
