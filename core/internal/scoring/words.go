package scoring

import (
	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A wordReader holds the words of one segment's references, and of one output.
// The counters of metrics that count words embed it.
type wordReader struct {
	tokenizer      tokenize.Tokenizer
	references     [][]symbol
	referenceWords int // in all the segment's references
	output         []symbol
}

func newWordReader(options recipe.MetricOptions) wordReader {
	return wordReader{tokenizer: tokenize.Tokenizer{Scheme: options.Tokenizer, Lowercase: options.Lowercase}}
}

func appendWords(symbols []symbol, words [][]byte) []symbol {
	for _, word := range words {
		symbols = append(symbols, hashing.Bytes(word))
	}
	return symbols
}

func (w *wordReader) setReferences(references []string) {
	w.references = resized(w.references, len(references))
	w.referenceWords = 0
	for k, reference := range references {
		w.references[k] = appendWords(w.references[k][:0], w.tokenizer.Split(reference))
		w.referenceWords += len(w.references[k])
	}
}

// read returns the words of an output. The next call overwrites them.
func (w *wordReader) read(output string) []symbol {
	w.output = appendWords(w.output[:0], w.tokenizer.Split(output))
	return w.output
}

// indexReferences fills a trie with the n-grams of all the segment's references.
func (w *wordReader) indexReferences(ngrams *trie, order int) {
	ngrams.reset(order, w.referenceWords)
	for _, reference := range w.references {
		ngrams.add(reference)
	}
}

// closestLength returns the length of the reference that is closest to the given
// one; of two that are as close, the shorter.
func (w *wordReader) closestLength(length int) int64 {
	distance := func(other int) int { return max(other-length, length-other) }
	best := len(w.references[0])
	for _, reference := range w.references[1:] {
		other := len(reference)
		if distance(other) < distance(best) || distance(other) == distance(best) && other < best {
			best = other
		}
	}
	return int64(best)
}

// lengthUnit is one word in fixed point. It is divisible by every number from 1 to
// 16, so the mean length of up to 16 references is exact.
const lengthUnit = 720720

// meanLength returns the mean length of the references, rounded to lengthUnits.
func (w *wordReader) meanLength() int64 {
	references := int64(len(w.references))
	return (int64(w.referenceWords)*lengthUnit + references/2) / references
}
