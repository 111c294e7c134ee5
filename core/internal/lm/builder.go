package lm

import (
	"math"

	"phraselab/core/internal/flat"
	"phraselab/internal/message"
)

// A builder gathers the n-grams of a model, in the very lists that the automaton
// will use. Until they are linked, those are a prefix tree: a transition leads from
// an n-gram's context to the n-gram's own number. The longest n-grams, which are
// most of all, are no contexts, and so need no number.
type builder struct {
	Model
	may   Resources
	order int

	grams    [][]gram // by length less 1
	size     int      // the n-grams of all lengths
	lengths  []uint8  // by State
	expected []int    // by length less 1: how many are said to come
}

// A gram says where an n-gram is among the transitions.
type gram struct {
	place uint32
	// The suffix of “a b c” is “b c”, or “c” if the model lacks that. Linking finds its place.
	suffix uint32
}

// gramNumbers are log10 of an n-gram's probability, and of its back-off weight.
type gramNumbers struct{ prob, backoff float32 }

// newBuilder starts a model with a unigram for each of some words. It expects so
// many unigrams, bigrams, and so on.
func newBuilder(words vocabulary, expected []int, may Resources) *builder {
	b := &builder{
		Model:    Model{words: words, states: []stateInfo{NoContext: {}}},
		may:      may,
		order:    len(expected),
		grams:    make([][]gram, len(expected)),
		lengths:  []uint8{NoContext: 0},
		expected: expected,
	}
	for w := range words.written {
		b.add(NoContext, Word(w), 1)
	}
	return b
}

// unigramState returns the number of a word's unigram. Those are added first, and in order.
func unigramState(w Word) State { return NoContext + 1 + State(w) }

// add returns the transition of an n-gram of some length, and adds it if it is new.
// The result is valid until the next call.
func (b *builder) add(context State, w Word, length int) *transition {
	if 4*(b.size+1) > 3*len(b.transitions) {
		b.grow()
	}
	key := transitionKey(context, w)
	place, found := b.transitions.find(key)
	added := &b.transitions[place]
	if found {
		return added
	}
	*added = transition{key: key, prob: float32(math.NaN())}
	if length < b.order {
		added.next = State(len(b.states))
		b.states = flat.Append(b.states, stateInfo{})
		b.lengths = flat.Append(b.lengths, uint8(length))
	}
	b.grams[length-1] = flat.Append(b.grams[length-1], gram{place: place})
	b.size++
	return added
}

// addWithStarts is add for all words of an n-gram. It also adds any start of the
// n-gram that is missing.
func (b *builder) addWithStarts(words []Word) (added *transition) {
	context := NoContext
	for i, w := range words {
		added = b.add(context, w, i+1)
		context = added.next
	}
	return added
}

// set gives an n-gram its numbers. The longest n-grams have no use for a back-off weight.
func (b *builder) set(gram *transition, numbers gramNumbers) {
	gram.prob = numbers.prob
	if gram.next != NoContext {
		b.states[gram.next].backoff = numbers.backoff
	}
}

// checkSize returns a fault if the model, with so many more n-grams, would outgrow its memory.
func (b *builder) checkSize(more int) *message.Message {
	grams := b.size + more
	return b.may.check(grams, int64(grams)*bytesPerCompiledGram+int64(len(b.words.written))*bytesPerWord)
}

// grow makes room for more n-grams. Room for all that are expected would spare all
// further copying, but a damaged file can promise any number. So the room grows by
// a bounded factor, in steps that end at just that number.
func (b *builder) grow() {
	const factor, leastRoom = 16, 16

	most := min(b.may.Memory/bytesPerCompiledGram, math.MaxInt32)
	var expected int64
	for _, count := range b.expected {
		expected = min(most, expected+min(most, int64(count)))
	}
	needed := max(leastRoom, b.size+1)
	room := max(needed, int(expected))
	for room/factor >= needed {
		room /= factor
	}
	b.reserve(room)
}

// reserve makes room for so many n-grams in all. They will fill half of the hash
// table, which keeps searches short. Only at three quarters must it grow.
func (b *builder) reserve(room int) {
	old := b.transitions
	b.transitions = flat.Make[transition](2 * room)
	// A search reads a slot before it is written. If that were the first use of a page of
	// memory, the system would have to step in twice.
	eachSpan(b.may.Threads, len(b.transitions), func(from, to int) { clear(b.transitions[from:to]) })
	states := len(b.words.written) + 1
	unshared := room // of it, what the shorter n-grams leave
	for i, grams := range b.grams {
		for n, g := range grams {
			place, _ := b.transitions.find(old[g.place].key)
			b.transitions[place] = old[g.place]
			grams[n].place = place
		}
		expected := min(unshared, b.expected[i])
		unshared -= expected
		b.grams[i] = flat.WithRoom(grams, expected)
		if i+1 < b.order {
			states += expected
		}
	}
	b.states = flat.WithRoom(b.states, states)
}
