package lm

import (
	"math"

	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
)

// Resources are what making a model may use. They never change the model.
type Resources struct {
	Memory  int64 // in bytes; a model that needs more is refused
	Threads int
}

// The most bytes of memory that are in use at one time, for each of these.
const (
	bytesPerWord         = 150 // a word of the vocabulary
	bytesPerPlace        = 28  // a word of the text, while its n-grams are counted
	bytesPerListedGram   = 50  // an n-gram, while a Listing is made
	bytesPerListedPlace  = 12  // a word of the text, afterwards
	bytesPerCompiledGram = 100 // an n-gram, while a Model is made
)

// check returns a fault unless there is room for so many n-grams, which take so many bytes.
func (may Resources) check(grams int, bytes int64) *message.Message {
	if bytes <= may.Memory && grams < math.MaxInt32 {
		return nil
	}
	return &message.Message{
		Problem: "the language model has more n-grams than may fit in " + message.Size(may.Memory) + " of memory",
		Remedy:  "Use a lower order or less text, or allow more with --memory GB on the command line",
	}
}

// spanLength is how many n-grams a thread takes at a time. What they need then
// also fits in the processor's cache.
const spanLength = 512

// eachSpan cuts the numbers below n into spans, and works on them in any order.
func eachSpan(threads, n int, work func(from, to int)) {
	spans := (n + spanLength - 1) / spanLength
	_ = parallel.Each(threads, spans, func() func(int) error { // the work cannot fail
		return func(span int) error {
			from := span * spanLength
			work(from, min(n, from+spanLength))
			return nil
		}
	})
}
