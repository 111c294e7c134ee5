package decode

import (
	"math/bits"

	"phraselab/core/internal/lm"
	"phraselab/internal/hashing"
)

// A hypothesis is the beginning of a translation. It has only its last phrase, on
// an arc from the hypothesis that has the phrase before.
type hypothesis struct {
	searchState
	arc           // the best of those that lead to it
	total float64 // its score plus its future score, by which its stack ranks it
}

// An arc leads from one hypothesis to another, by translating one phrase.
type arc struct {
	score      float64 // of the best path that ends with this arc
	option     *option
	from       int32 // an index into lattice.kept
	start, end int32 // the source words

	// nextLoser links the arcs that lead to one hypothesis into a list. It is 1 +
	// an index into lattice.losers, or noLoser.
	nextLoser int32
}

const noLoser = 0

// beats reports whether an arc is better than another to the same hypothesis. A tie
// goes to the step that was listed first, whichever is taken first.
func (a *arc) beats(other *arc) bool {
	if a.score != other.score {
		return a.score > other.score
	}
	return a.from < other.from || a.from == other.from && a.start < other.start
}

// A searchState is all that the rest of a translation depends on. Hypotheses in
// the same state can be completed in the same ways, with the same gain. So only
// the best of them need go on: they are recombined.
type searchState struct {
	coverage
	lastEnd int32 // of the last source phrase, from where the next jump is measured
	lmState lm.State
}

// key packs a state into 32 bits for the language model, 24 for the window and 8
// for the last end. The gap is not needed: within one stack, it follows from how
// many words the window covers.
func (s searchState) key() uint64 {
	return uint64(s.lmState)<<32 | uint64(s.window)<<8 | uint64(uint8(s.lastEnd-s.gap))
}

// hash mixes the bits of the key. No two keys share a hash.
func (s searchState) hash() uint64 {
	key := s.key()
	return hashing.Pair(uint32(key>>32), uint32(key))
}

// A coverage is the set of source words that are translated. It has all words
// before the first open one, the gap, and some within the distortion limit of the
// gap. So a window of a few bits serves for a sentence of any length.
type coverage struct {
	gap    int32
	window uint32 // bit i is for word gap + i
}

// has reports whether a word from the gap on is translated.
func (c coverage) has(word int) bool { return c.window>>(word-int(c.gap))&1 != 0 }

// with adds the open words from start up to end.
func (c coverage) with(start, end int) coverage {
	length := end - start
	if start > int(c.gap) {
		span := uint32(1)<<length - 1
		return coverage{gap: c.gap, window: c.window | span<<(start-int(c.gap))}
	}
	// The gap is filled. It moves past these words, and past any translated ones
	// that follow them.
	window := c.window >> length
	done := bits.TrailingZeros32(^window)
	return coverage{gap: int32(end + done), window: window >> done}
}
