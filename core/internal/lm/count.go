package lm

// Plainly, one counts n-grams in a hash table. But a large text makes that wait for
// memory at every word. So they are counted by sorting, one length after another.
//
// Each n-gram is a shorter one, its context, with one more word. Sorting the places
// of the text by the context that ends there brings together all words that follow
// one context. Those can be told apart with a list as short as the vocabulary:
//
//	place     0   1  2  3  4  5  6
//	text      <s> a  b  a  c  a  b
//	after a          b     c     b     “a b” first ends at 2, and “a c” at 4

import (
	"math"
	"sync/atomic"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
)

// gramCounts has what smoothing needs beyond a level. Its lists are by the same numbers.
type gramCounts struct {
	counts   []uint32
	suffixes []uint32 // the number, one level down, of all but the n-gram's first word
}

// noGram stands for the n-gram that ends too near the start of a sentence to be one.
const noGram = math.MaxUint32

// A counter counts the n-grams of a text. Its lists serve for each length in turn.
type counter struct {
	*Listing
	// By place: the number of the n-gram that ends there, or noGram.
	shorter, current []uint32

	followers []follower // sorted by their contexts, and then by place
	groupEnds []uint32   // by context: where its followers end
}

// A follower is a word of the text that comes after some context.
type follower struct {
	place uint32
	word  Word
}

// count adds a level for each length up to the order, and returns their counts.
func (l *Listing) count(order int, progress parallel.Progress) ([]gramCounts, error) {
	c := counter{
		Listing:   l,
		shorter:   flat.Make[uint32](len(l.text)),
		current:   flat.Make[uint32](len(l.text)),
		followers: flat.Make[follower](len(l.text)),
	}
	counted := []gramCounts{c.countWords()}
	for length := 2; length <= order; length++ {
		if err := progress("Counting n-grams", length-1, order); err != nil {
			return nil, err
		}
		c.shorter, c.current = c.current, c.shorter
		c.sortFollowers(counted[len(counted)-1].counts)
		distinct := c.findFirstEnds()
		if err := c.checkRoomFor(distinct); err != nil {
			return nil, err
		}
		counted = append(counted, c.numberGrams(distinct))
	}
	if err := c.checkRoomFor(0); err != nil {
		return nil, err
	}
	return counted, progress("Counting n-grams", order, order)
}

// checkRoomFor returns an error unless so many more n-grams fit in memory.
func (c *counter) checkRoomFor(grams int) error {
	return c.checkSize(int64(len(c.text))*bytesPerPlace + int64(c.size()+grams)*bytesPerListedGram)
}

// countWords adds the level of the unigrams. Their context and their suffix are the
// empty n-gram, whose number is 0.
func (c *counter) countWords() gramCounts {
	words := len(c.words.written)
	counted := gramCounts{counts: make([]uint32, words), suffixes: make([]uint32, words)}
	for place, w := range c.text {
		c.current[place] = uint32(w)
		counted.counts[w]++
	}
	// The last <s> starts no sentence.
	c.current[len(c.text)-1] = noGram
	counted.counts[start]--

	c.levels = append(c.levels, level{contexts: make([]uint32, words)})
	return counted
}

// sortFollowers is a counting sort, as flat.SortByKey explains it. Here the counts
// are known already, and each word goes along with its place.
func (c *counter) sortFollowers(contextCounts []uint32) {
	next := flat.Make[uint32](len(contextCounts))
	var lower uint32
	for context, count := range contextCounts {
		next[context] = lower
		lower += count
	}
	for place := 1; place < len(c.text); place++ {
		c.current[place] = noGram
		if context := c.shorter[place-1]; context != noGram {
			c.followers[next[context]] = follower{place: uint32(place), word: c.text[place]}
			next[context]++
		}
	}
	c.current[0] = noGram
	c.groupEnds = next
}

// findFirstEnds notes, at each place where an n-gram ends, the place where the same
// one first ends. It returns the number of distinct n-grams.
func (c *counter) findFirstEnds() int {
	const (
		contextsPerPiece = 32 // few, since the first contexts are by far the most frequent
		mostThreads      = 8  // each takes memory, and more would only wait for it
	)
	contexts := len(c.groupEnds)
	pieces := (contexts + contextsPerPiece - 1) / contextsPerPiece
	var distinct atomic.Int64
	_ = parallel.Each(min(c.may.Threads, mostThreads), pieces, func() func(int) error { // the work cannot fail
		seen := make([]sighting, len(c.words.written))
		return func(piece int) error {
			from := piece * contextsPerPiece
			distinct.Add(c.findFirstEndsAfter(from, min(contexts, from+contextsPerPiece), seen))
			return nil
		}
	})
	return int(distinct.Load())
}

// A sighting says where a word first followed a context. It names the context, so
// that a list of them need not be cleared for the next one.
type sighting struct {
	after uint32 // 1 + the context
	place uint32
}

// findFirstEndsAfter is findFirstEnds for some contexts, with a sighting for each word.
func (c *counter) findFirstEndsAfter(from, to int, seen []sighting) (distinct int64) {
	var groupStart uint32
	if from > 0 {
		groupStart = c.groupEnds[from-1]
	}
	for context := from; context < to; context++ {
		after := uint32(1 + context)
		for _, f := range c.followers[groupStart:c.groupEnds[context]] {
			if f.word == start { // no n-gram reaches into the next sentence
				continue
			}
			first := &seen[f.word]
			if first.after != after {
				*first = sighting{after: after, place: f.place}
				distinct++
			}
			c.current[f.place] = first.place
		}
		groupStart = c.groupEnds[context]
	}
	return distinct
}

// numberGrams adds the level of so many n-grams. Going through the text, it replaces
// each first end by the number of the n-gram.
func (c *counter) numberGrams(distinct int) gramCounts {
	added := level{firstEnds: flat.Make[uint32](distinct)[:0], contexts: flat.Make[uint32](distinct)[:0]}
	counted := gramCounts{counts: flat.Make[uint32](distinct), suffixes: flat.Make[uint32](distinct)[:0]}
	for place, firstEnd := range c.current {
		switch firstEnd {
		case noGram:
		case uint32(place): // it is new
			c.current[place] = uint32(len(added.firstEnds))
			added.firstEnds = append(added.firstEnds, firstEnd)
			added.contexts = append(added.contexts, c.shorter[place-1])
			counted.suffixes = append(counted.suffixes, c.shorter[place])
		default:
			c.current[place] = c.current[firstEnd]
		}
	}
	for _, n := range c.current {
		if n != noGram {
			counted.counts[n]++
		}
	}
	c.levels = append(c.levels, added)
	return counted
}
