package sweep

import (
	"fmt"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/random"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
)

// longestHeldOut keeps paragraphs, which few test sets have, in training.
const longestHeldOut = 80

// HoldOut draws so many sentence pairs as a test set, and returns their rising
// numbers. It draws among those whose source occurs once in the corpus: a table
// that has seen a sentence would translate it from memory, which flatters long
// entries and so the unpruned table.
func HoldOut(c *corpus.Corpus, n int, seed uint64) (*decode.TestSet, []int, error) {
	times := make(map[uint64]int, c.Len())
	for i := range c.Len() {
		times[hashing.Numbers(c.Source.Sentence(i))]++
	}
	var fit []int
	for i := range c.Len() {
		source, target := c.Source.Sentence(i), c.Target.Sentence(i)
		if times[hashing.Numbers(source)] == 1 && min(len(source), len(target)) > 0 && max(len(source), len(target)) <= longestHeldOut {
			fit = append(fit, i)
		}
	}
	if most := min(len(fit), c.Len()/2); n < 1 || n > most {
		return nil, nil, message.Message{
			Problem: fmt.Sprintf("%s cannot be held out: this corpus can spare at most %s", message.Count(n, "sentence pair", "sentence pairs"), message.Commas(most)),
			Remedy:  "Hold out fewer, or supply a test set",
		}
	}
	stream := random.New(seed, 0)
	random.Shuffle(&stream, fit)
	held := fit[:n]
	slices.Sort(held)
	set := &decode.TestSet{References: make([][]string, 1)}
	for _, i := range held {
		set.Source = append(set.Source, decode.Split([]byte(c.Source.Vocabulary.Join(c.Source.Sentence(i)))))
		set.References[0] = append(set.References[0], c.Target.Vocabulary.Join(c.Target.Sentence(i)))
	}
	return set, held, nil
}

// Overlap returns a notice if the corpus has over a twentieth of a test set's sentences.
func Overlap(c *corpus.Corpus, set *decode.TestSet) []message.Message {
	known, seen := make(map[uint64]bool, c.Len()), 0
	for i := range c.Len() {
		known[hashing.Numbers(c.Source.Sentence(i))] = true
	}
	var words []corpus.Word
	for _, sentence := range set.Source {
		words = words[:0]
		for _, word := range sentence {
			words = append(words, c.Source.Vocabulary.Lookup([]byte(word)))
		}
		if len(words) > 0 && known[hashing.Numbers(words)] {
			seen++
		}
	}
	if 20*seen <= len(set.Source) {
		return nil
	}
	return []message.Message{{
		Problem: fmt.Sprintf("%s of the %s test sentences are also in the corpus, which flatters the unpruned table", message.Commas(seen), message.Commas(len(set.Source))),
		Remedy:  "Test on sentences that the table was not built from",
	}}
}
