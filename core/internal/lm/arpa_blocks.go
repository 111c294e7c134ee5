package lm

// Reading a file is calling readLines for each block (arpa_read.go). This is the fast
// form of that.
//
// Nearly every block of a large file lies within one section, and has nothing but
// sound n-grams of known words. Several threads parse blocks in that hope, and the
// n-grams of a block are then added together. A block with anything else in it goes
// to readLines, which thus finds and words every fault.

import (
	"context"
	"slices"
	"sync/atomic"

	"phraselab/core/internal/parallel"
	"phraselab/core/internal/text"
)

// An arpaBlock is some lines of a file, and what they say if each is an n-gram.
type arpaBlock struct {
	text.Block
	length  int           // of the n-grams, or 0 if the block is not parsed
	words   []Word        // of one n-gram after another
	numbers []gramNumbers // by n-gram
}

// readBlocks reads all lines of a file.
func (a *arpaReader) readBlocks(ctx context.Context, r *text.Reader) error {
	var length atomic.Int64 // a.length, for the other threads
	return parallel.Pipeline[arpaBlock]{
		Read: func(b *arpaBlock) (err error) {
			b.Block, err = r.Next(b.Data)
			return err
		},
		NewWorker: func() func(*arpaBlock) {
			var fields text.Words
			return func(b *arpaBlock) {
				b.length = int(length.Load())
				// Only after the unigrams does the vocabulary stay as it is.
				if b.length < 2 || !b.parse(&fields, &a.model.words) {
					b.length = 0
				}
			}
		},
		Finish: func(b *arpaBlock) error {
			if a.canAdd(b) {
				a.addBlock(b)
				return ctx.Err()
			}
			if err := a.readLines(b.Block, r.Name()); err != nil {
				return err
			}
			length.Store(int64(a.length))
			return ctx.Err()
		},
	}.Run(a.may.Threads)
}

// parse reports whether every line is a sound n-gram of the block's length.
func (b *arpaBlock) parse(fields *text.Words, known *vocabulary) bool {
	b.words = b.words[:0]
	b.numbers = b.numbers[:0]
	for _, line := range b.Lines() {
		fields.Split(text.Normalize(line))
		numbers, fault := readNumbers(fields, b.length)
		if fault != nil {
			return false
		}
		b.numbers = append(b.numbers, numbers)
		for i := range b.length {
			w, ok := known.find(fields.At(1 + i))
			if !ok {
				return false
			}
			b.words = append(b.words, w)
		}
	}
	return true
}

// canAdd reports whether a block is parsed, and readLines would take all of its lines.
func (a *arpaReader) canAdd(b *arpaBlock) bool {
	if b.length == 0 || b.length != a.length || a.stage != inSection {
		return false
	}
	mostAdded := len(b.words) // if every start of every n-gram is missing
	return a.seen+len(b.numbers) <= a.counts[a.length-1] && a.model.checkSize(mostAdded) == nil
}

// addBlock adds the n-grams of a parsed block, a span at a time.
func (a *arpaReader) addBlock(b *arpaBlock) {
	words := b.words
	for numbers := range slices.Chunk(b.numbers, spanLength) {
		a.addSpan(words, numbers)
		words = words[len(numbers)*a.length:]
	}
}

// addSpan adds as many n-grams as it is given numbers for. It walks down the prefix
// tree for all of them together, word by word, so that each step can be prefetched.
func (a *arpaReader) addSpan(words []Word, numbers []gramNumbers) {
	wordsOf := func(i int) []Word { return words[i*a.length:][:a.length] }
	table := a.model.transitions

	// By n-gram: the number of the words so far, or NoContext if that start is missing.
	var contexts [spanLength]State
	var keys [spanLength]uint64
	for i := range numbers {
		contexts[i] = unigramState(wordsOf(i)[0])
	}
	for step := 1; step < a.length; step++ {
		for i := range numbers {
			keys[i] = transitionKey(contexts[i], wordsOf(i)[step])
		}
		table.prefetch(keys[:len(numbers)])
		if step == a.length-1 {
			break
		}
		for i := range numbers {
			if contexts[i] != NoContext {
				contexts[i] = table.slot(keys[i]).next // which is NoContext in a free slot
			}
		}
	}

	for i := range numbers {
		gram := wordsOf(i)
		if contexts[i] == NoContext {
			a.keep(a.model.addWithStarts(gram), numbers[i])
		} else {
			a.keep(a.model.add(contexts[i], gram[a.length-1], a.length), numbers[i])
		}
	}
}
