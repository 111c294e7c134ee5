package cooc

import (
	"iter"
	"slices"

	"phraselab/core/internal/corpus"
)

// A rule is runs with nonterminals between them, and a run is pieces with gaps
// between them. A piece is only words. The symbols Gap and Hole are above all
// words, which the two tests below rely on. Neither takes an empty list.

func isOnlyWords(phrase []corpus.Word) bool { return slices.Max(phrase) < corpus.Gap }

func isOnlyGaps(run []corpus.Word) bool { return slices.Min(run) == corpus.Gap }

// isPlain reports whether a phrase is only words, and within the trie's depth. It is then either
// ready made or rare, and so never costly to find.
func isPlain(phrase []corpus.Word) bool {
	return 0 < len(phrase) && len(phrase) <= maxDepth && isOnlyWords(phrase)
}

// matches reports whether words start with a run. They must end with End, which
// nothing matches, so the loop needs no other test for the end of a sentence.
func matches(words, run []corpus.Word) bool {
	for i, symbol := range run {
		if words[i] != symbol && (symbol != corpus.Gap || words[i] == corpus.End) {
			return false
		}
	}
	return true
}

// split yields the stretches of a phrase between separators, with their offsets.
// None is empty.
func split(phrase []corpus.Word, separator corpus.Word) iter.Seq2[int, []corpus.Word] {
	return func(yield func(int, []corpus.Word) bool) {
		start := 0
		for end := 0; end <= len(phrase); end++ {
			if end < len(phrase) && phrase[end] != separator {
				continue
			}
			if end > start && !yield(start, phrase[start:end]) {
				return
			}
			start = end + 1
		}
	}
}
