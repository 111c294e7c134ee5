package lm

import (
	"math"

	"phraselab/internal/core/flat"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A tree numbers n-grams. Each is a shorter one, its context, with one more
// word. Number 0 is the empty n-gram.
type tree struct {
	order   int
	memory  int64 // in bytes, for the whole model
	words   []string
	numbers map[string]Word
	grams   []gram
	index   flat.Numbers // of n-grams, less 1, by context and word
}

type gram struct {
	context State // without its last word
	suffix  State // without its first word, or as many first words as the tree lacks
	word    Word  // the last
	length  uint32

	prob    float32 // log10 p(word | context); NaN until it is known
	backoff float32 // log10 of the weight of the suffix, where this is the context
	ceiling float32 // the highest prob of any n-gram that ends with this one
}

func newTree(order int, memory int64) *tree {
	t := &tree{order: order, memory: memory, numbers: map[string]Word{}, grams: []gram{{}}}
	for _, word := range []string{"<unk>", "<s>", "</s>"} {
		t.addWord([]byte(word))
	}
	return t
}

// bytesEach is the most memory that an n-gram takes while a model is made.
const bytesEach = 250

func (t *tree) checkSize() *message.Message {
	if n := int64(len(t.grams)); n*bytesEach <= t.memory && n < math.MaxInt32 {
		return nil
	}
	return &message.Message{
		Problem: "the language model has more n-grams than may fit in " + message.Size(t.memory) + " of memory",
		Remedy:  "Use a lower order or less text, or allow more with --memory GB on the command line",
	}
}

// addWord returns the number of a word, and adds it as a unigram if it is new.
func (t *tree) addWord(word []byte) Word {
	w, ok := t.numbers[string(word)]
	if !ok {
		w = Word(len(t.words))
		t.words = append(t.words, string(word))
		t.numbers[t.words[w]] = w
		t.add(NoContext, w)
	}
	return w
}

// add returns the number of an n-gram, and adds it if it is new.
func (t *tree) add(context State, w Word) State {
	n := 1 + t.index.Of(text.HashPair(uint32(context), uint32(w)))
	if n == len(t.grams) {
		t.grams = flat.Append(t.grams, gram{context: context, word: w, length: t.grams[context].length + 1, prob: float32(math.NaN())})
	}
	return State(n)
}

func (t *tree) find(context State, w Word) (State, bool) {
	n, ok := t.index.Find(text.HashPair(uint32(context), uint32(w)))
	return State(n + 1), ok
}

// longestSuffix finds an n-gram's suffix, given those of all shorter n-grams.
func (t *tree) longestSuffix(g *gram) State {
	for s := g.context; s != NoContext; {
		s = t.grams[s].suffix
		if n, ok := t.find(s, g.word); ok {
			return n
		}
	}
	return NoContext
}

// byLength lists the n-grams but the empty one, the shortest first.
func (t *tree) byLength() []uint32 {
	lengths := make([]uint32, len(t.grams))
	for n, g := range t.grams {
		lengths[n] = g.length
	}
	order, _ := flat.SortByKey(lengths, t.order+1)
	return order[1:]
}

// Counts returns the number of unigrams, of bigrams, and so on.
func (t *tree) Counts() []int {
	counts := make([]int, t.order)
	for _, g := range t.grams[1:] {
		counts[g.length-1]++
	}
	return counts
}
