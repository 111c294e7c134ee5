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

// longestHeldOut is the most words of a held-out sentence. It keeps paragraphs, which
// few test sets have, in training.
const longestHeldOut = 80

// HoldOut draws n sentence pairs of a corpus as a test set, and also returns their
// rising numbers. At least half of the corpus must be left for training.
func HoldOut(c *corpus.Corpus, n int, seed uint64) (*decode.TestSet, []int, error) {
	candidates := testCandidates(c)
	most := min(len(candidates), c.Len()/2)
	if n < 1 || n > most {
		asked := message.Count(n, "sentence pair", "sentence pairs")
		return nil, nil, message.Message{
			Problem: fmt.Sprintf("%s cannot be held out: this corpus can spare at most %s", asked, message.Commas(most)),
			Remedy:  "Hold out fewer, or supply a test set",
		}
	}

	// The start of a shuffled list is a sample without replacement.
	stream := random.New(seed, 0)
	random.Shuffle(&stream, candidates)
	held := candidates[:n]
	slices.Sort(held)
	return testSetOf(c, held), held, nil
}

// testCandidates returns the numbers of the sentence pairs that may be held out.
//
// Their source must occur only once in the corpus. A table that has seen a sentence
// would translate it from memory, which flatters long entries and so the unpruned table.
func testCandidates(c *corpus.Corpus) []int {
	occurrences := make(map[uint64]int, c.Len()) // by the hash of a source sentence
	for i := range c.Len() {
		occurrences[hashing.Numbers(c.Source.Sentence(i))]++
	}
	var candidates []int
	for i := range c.Len() {
		source := c.Source.Sentence(i)
		target := c.Target.Sentence(i)
		isUnique := occurrences[hashing.Numbers(source)] == 1
		if isUnique && hasTestLength(source) && hasTestLength(target) {
			candidates = append(candidates, i)
		}
	}
	return candidates
}

func hasTestLength(sentence []corpus.Word) bool {
	return len(sentence) > 0 && len(sentence) <= longestHeldOut
}

// testSetOf spells out some sentence pairs. Their targets are the one reference.
func testSetOf(c *corpus.Corpus, numbers []int) *decode.TestSet {
	var sources []decode.Sentence
	var reference []string
	for _, number := range numbers {
		source := c.Source.Vocabulary.Join(c.Source.Sentence(number))
		target := c.Target.Vocabulary.Join(c.Target.Sentence(number))
		sources = append(sources, decode.Split([]byte(source)))
		reference = append(reference, target)
	}
	return &decode.TestSet{Source: sources, References: [][]string{reference}}
}

// Overlap returns a notice if the corpus has over a twentieth of a test set's sentences.
func Overlap(c *corpus.Corpus, set *decode.TestSet) []message.Message {
	known := countKnown(c, set.Source)
	if 20*known <= len(set.Source) {
		return nil
	}
	return []message.Message{{
		Problem: fmt.Sprintf("%s of the %s test sentences are also in the corpus, which flatters the unpruned table",
			message.Commas(known), message.Commas(len(set.Source))),
		Remedy: "Test on sentences that the table was not built from",
	}}
}

// countKnown returns how many of some sentences are on the source side of a corpus.
// Blank ones do not count.
func countKnown(c *corpus.Corpus, sentences []decode.Sentence) int {
	inCorpus := make(map[uint64]bool, c.Len()) // by the hash of a sentence
	for i := range c.Len() {
		inCorpus[hashing.Numbers(c.Source.Sentence(i))] = true
	}
	known := 0
	var words []corpus.Word
	for _, sentence := range sentences {
		words = words[:0]
		for _, word := range sentence {
			words = append(words, c.Source.Vocabulary.Lookup([]byte(word)))
		}
		if len(words) > 0 && inCorpus[hashing.Numbers(words)] {
			known++
		}
	}
	return known
}
