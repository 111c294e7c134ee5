package lm

import "phraselab/core/internal/flat"

// Compile returns the model that has these n-grams.
func (l *Listing) Compile() (*Model, error) {
	if err := l.checkSize(int64(len(l.text))*bytesPerListedPlace + int64(l.size())*bytesPerCompiledGram); err != nil {
		return nil, err
	}
	b := newBuilder(l.words, l.Counts(), l.may)
	for w := range l.words.written {
		b.set(b.add(NoContext, Word(w), 1), l.levels[0].numbersOf(w))
	}

	span := make([]listedGram, 0, spanLength)
	for g := range l.longerGrams {
		span = append(span, g)
		if len(span) == spanLength {
			b.addListed(span)
			span = span[:0]
		}
	}
	b.addListed(span)
	return b.compile(l.Notices), nil
}

// A listedGram is an n-gram as a builder takes it.
type listedGram struct {
	context State
	word    Word
	length  int
	gramNumbers
}

// longerGrams yields all n-grams but the unigrams, in the order that states must have.
// Going through the text merges the levels into that order.
func (l *Listing) longerGrams(yield func(listedGram) bool) {
	order := len(l.levels)
	// Like the lists of the levels: the numbers that a builder gives to contexts.
	states := make([][]State, order)
	for i, count := range l.Counts()[:order-1] {
		states[i] = flat.Make[State](count)[:0]
	}
	for w := range l.words.written {
		states[0] = append(states[0], unigramState(Word(w)))
	}
	nextState := unigramState(Word(len(l.words.written)))

	yielded := make([]int, order) // by level
	for place, w := range l.text {
		for i := 1; i < order; i++ {
			level := &l.levels[i]
			n := yielded[i]
			if n == len(level.firstEnds) || int(level.firstEnds[n]) != place {
				continue
			}
			context := states[i-1][level.contexts[n]]
			if !yield(listedGram{context: context, word: w, length: i + 1, gramNumbers: level.numbersOf(n)}) {
				return
			}
			yielded[i]++
			if i+1 < order {
				states[i] = append(states[i], nextState)
				nextState++
			}
		}
	}
}

func (v *level) numbersOf(n int) gramNumbers {
	if v.backoffs == nil {
		return gramNumbers{prob: v.probs[n]}
	}
	return gramNumbers{prob: v.probs[n], backoff: v.backoffs[n]}
}

// addListed adds a span of n-grams.
func (b *builder) addListed(span []listedGram) {
	var keys [spanLength]uint64
	for i, g := range span {
		keys[i] = transitionKey(g.context, g.word)
	}
	b.transitions.prefetch(keys[:len(span)])
	for _, g := range span {
		b.set(b.add(g.context, g.word, g.length), g.gramNumbers)
	}
}
