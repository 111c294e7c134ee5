package lm

import (
	"math"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
)

// A tree numbers n-grams. It is a prefix tree: each n-gram is a shorter one, its
// context, with one more word. The root is the empty n-gram, NoContext.
type tree struct {
	order  int
	memory int64 // the bytes that the whole model may take

	words       []string // by Word
	wordNumbers map[string]Word

	grams       []gram       // by State
	gramNumbers flat.Numbers // by context and word; each is 1 too low, as the root is not there
}

// A gram is an n-gram. Of “a b c”, the context is “a b” and the suffix “b c”.
type gram struct {
	context State
	suffix  State // if the tree lacks it, then the longest of its suffixes that the tree has
	word    Word  // the last
	length  uint32

	prob    float32 // log10 p(word | context); NaN until it is known
	backoff float32 // log10 of the back-off weight, for when this n-gram is the context
	ceiling float32 // the highest prob of any n-gram that ends with this one
}

func (g *gram) hasProb() bool { return !math.IsNaN(float64(g.prob)) }

func newTree(order int, memory int64) *tree {
	t := &tree{
		order:       order,
		memory:      memory,
		wordNumbers: map[string]Word{},
		grams:       []gram{NoContext: {}},
	}
	for _, word := range []string{Unknown: "<unk>", start: "<s>", End: "</s>"} {
		t.addWord([]byte(word))
	}
	return t
}

// bytesPerGram is the most memory that an n-gram takes while a model is made.
const bytesPerGram = 250

// checkSize returns a fault if the model has outgrown its memory.
func (t *tree) checkSize() *message.Message {
	grams := int64(len(t.grams))
	if grams*bytesPerGram <= t.memory && grams < math.MaxInt32 {
		return nil
	}
	return &message.Message{
		Problem: "the language model has more n-grams than may fit in " + message.Size(t.memory) + " of memory",
		Remedy:  "Use a lower order or less text, or allow more with --memory GB on the command line",
	}
}

// addWord returns the number of a word, and adds it as a unigram if it is new.
func (t *tree) addWord(word []byte) Word {
	if w, ok := t.wordNumbers[string(word)]; ok {
		return w
	}
	w := Word(len(t.words))
	spelling := string(word)
	t.words = append(t.words, spelling)
	t.wordNumbers[spelling] = w
	t.add(NoContext, w)
	return w
}

// add returns the number of an n-gram, and adds it if it is new.
func (t *tree) add(context State, w Word) State {
	n := 1 + t.gramNumbers.Of(hashing.Pair(uint32(context), uint32(w)))
	if n == len(t.grams) {
		t.grams = flat.Append(t.grams, gram{
			context: context,
			word:    w,
			length:  t.grams[context].length + 1,
			prob:    float32(math.NaN()),
		})
	}
	return State(n)
}

// find returns the number of an n-gram, if the tree has it.
func (t *tree) find(context State, w Word) (State, bool) {
	n, ok := t.gramNumbers.Find(hashing.Pair(uint32(context), uint32(w)))
	return State(1 + n), ok
}

// longestSuffix finds an n-gram's suffix, given those of all shorter n-grams. It
// tries the last word after ever shorter suffixes of the context.
func (t *tree) longestSuffix(g *gram) State {
	context := g.context
	for context != NoContext {
		context = t.grams[context].suffix
		if n, ok := t.find(context, g.word); ok {
			return n
		}
	}
	return NoContext
}

// setCeilings passes each n-gram's probability down the chain of its suffixes.
func (t *tree) setCeilings(shortestFirst []uint32) {
	for n := range t.grams {
		t.grams[n].ceiling = t.grams[n].prob
	}
	for _, n := range slices.Backward(shortestFirst) {
		g := &t.grams[n]
		suffix := &t.grams[g.suffix]
		suffix.ceiling = max(suffix.ceiling, g.ceiling)
	}
}

// byLength lists the n-grams but the empty one, the shortest first.
func (t *tree) byLength() []uint32 {
	lengths := make([]uint32, len(t.grams))
	for n, g := range t.grams {
		lengths[n] = g.length
	}
	shortestFirst, _ := flat.SortByKey(lengths, t.order+1)
	return shortestFirst[1:]
}
