package metric

import "phraselab/internal/core/metric/tokenize"

// A wordReader holds the words of one segment's references, and of one output.
type wordReader struct {
	tokenizer  tokenize.Tokenizer
	references [][]symbol
	total      int // words in all references
	output     []symbol
}

func newWordReader(o Options) wordReader {
	return wordReader{tokenizer: tokenize.Tokenizer{Scheme: o.Tokenizer, Lowercase: o.Lowercase}}
}

func (w *wordReader) setReferences(references []string) {
	w.references, w.total = resized(w.references, len(references)), 0
	for k, reference := range references {
		w.references[k] = appendWords(w.references[k][:0], w.tokenizer.Split(reference))
		w.total += len(w.references[k])
	}
}

// resized returns s with length n. Its elements keep the memory that they had.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		s = append(s[:cap(s)], make([]T, n-cap(s))...)
	}
	return s[:n]
}

// read returns the words of an output. The next call overwrites them.
func (w *wordReader) read(output string) []symbol {
	w.output = appendWords(w.output[:0], w.tokenizer.Split(output))
	return w.output
}

// index fills a trie with the n-grams of all the references.
func (w *wordReader) index(t *trie, order int) {
	t.reset(order, w.total)
	for _, reference := range w.references {
		t.add(reference)
	}
}

// closestLength returns the length of the reference that is closest to the given
// one; of two that are as close, the shorter.
func (w *wordReader) closestLength(length int) int64 {
	distance := func(n int) int { return max(n-length, length-n) }
	best := len(w.references[0])
	for _, reference := range w.references[1:] {
		if n := len(reference); distance(n) < distance(best) || distance(n) == distance(best) && n < best {
			best = n
		}
	}
	return int64(best)
}
