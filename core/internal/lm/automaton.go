package lm

// The prefix tree of a builder becomes an automaton as in Aho and Corasick's string
// matching (1975): each state is linked to its longest suffix, to which it backs off.
//
// A decoder asks for millions of probabilities, and then mostly waits for
// memory. So the automaton packs all that Score needs of a state, and of a
// transition, into 16 bytes each.

import (
	"sync/atomic"

	"phraselab/internal/message"
)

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

// compile makes the automaton, once all unigrams have their probabilities.
func (b *builder) compile(notices []message.Message) *Model {
	for _, t := range b.transitions {
		if t.key != freeSlot {
			context, w := splitKey(t.key)
			b.states[context].followers.add(w)
		}
	}

	// An n-gram builds on its context and its suffix, which are shorter, and so are
	// linked already. Those of one length do not depend on each other.
	b.unigrams = make([]transition, len(b.words.written))
	for w, g := range b.grams[0] {
		unigram := &b.transitions[g.place]
		b.link(unigram, NoContext)
		b.unigrams[w] = *unigram
	}
	var lacksSuffix atomic.Bool
	for length := 2; length <= b.order; length++ {
		grams := b.grams[length-1]
		eachSpan(b.may.Threads, len(grams), func(from, to int) {
			b.linkToSuffixes(grams[from:to])
			if !b.haveWholeSuffixes(grams[from:to], length) {
				lacksSuffix.Store(true)
			}
		})
	}
	b.setCeilings()
	b.CeilingsHold = !lacksSuffix.Load() && !b.hasNumberAboveOne()

	model := b.Model // a copy, which does not keep the builder's own lists in memory
	model.Notices = notices
	return &model
}

// linkToSuffixes links a span of n-grams that are longer than unigrams. Each step
// that must wait for memory has a loop of its own: see prefetch.
func (b *builder) linkToSuffixes(grams []gram) {
	var keys [spanLength]uint64
	for i, g := range grams {
		keys[i] = b.transitions[g.place].key
	}
	for i := range grams { // from the key of “a b c” to that of “b c”
		context, w := splitKey(keys[i])
		keys[i] = transitionKey(b.states[context].shorter, w)
	}
	b.transitions.prefetch(keys[:len(grams)])

	for i := range grams {
		g := &grams[i]
		own := &b.transitions[g.place]
		var backoff float64
		g.suffix, backoff = b.findSuffix(own)
		suffix := &b.transitions[g.suffix]
		if !own.hasProb() { // a file has it only as the start of longer n-grams
			own.prob = float32(backoff + float64(suffix.prob))
		}
		b.link(own, suffix.next)
	}
}

// findSuffix tries an n-gram's last word after ever shorter contexts, as Score would
// if the n-gram were not listed. It also returns what backing off so far costs.
func (b *builder) findSuffix(t *transition) (place uint32, backoff float64) {
	context, w := splitKey(t.key)
	for found := false; !found; { // every word has a unigram
		state := &b.states[context]
		backoff += float64(state.backoff)
		context = state.shorter
		place, found = b.transitions.find(transitionKey(context, w))
	}
	return place, backoff
}

// link completes an n-gram's transition and its state, given the state after its suffix.
//
// If every word backs off from the n-gram, and at no cost, then its first word makes
// no difference. Forgetting that word leaves fewer states, and so lets a decoder
// recombine more hypotheses.
func (b *builder) link(t *transition, afterSuffix State) {
	if t.next == NoContext { // it is one of the longest
		t.next = afterSuffix
		return
	}
	state := &b.states[t.next]
	state.shorter = afterSuffix
	if state.followers == 0 && state.backoff == 0 {
		t.next = afterSuffix
	}
}
