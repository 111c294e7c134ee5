package cooc

import (
	"slices"

	"phraselab/core/internal/corpus"
)

// Sentences returns the sentence pairs behind one cell of a phrase pair's 2×2
// table, numbered as in fisher.Table.Cells. It skips the first skip of them
// and returns at most limit.
func (ix *Index) Sentences(source, target []corpus.Word, cell, skip, limit int) []int {
	sources := finder{sideIndex: ix.source}
	targets := finder{sideIndex: ix.target}
	withSource := sources.find(source)
	withTarget := targets.find(target)

	// The cells go row by row. The first row has the source phrase, and the first
	// column the target phrase.
	const columns = 2
	wantSource := cell < columns
	wantTarget := cell%columns == 0

	var list []int
	for i := 0; i < ix.Corpus.Len() && len(list) < limit; i++ {
		if withSource.has(uint32(i)) != wantSource || withTarget.has(uint32(i)) != wantTarget {
			continue
		}
		if skip > 0 {
			skip--
		} else {
			list = append(list, i)
		}
	}
	return list
}

// Marks tells for each word of a sentence whether it is a word of phrase. It
// marks nothing in a sentence that holds only some runs of a rule.
func Marks(sentence, phrase []corpus.Word) []bool {
	words := append(slices.Clone(sentence), corpus.End)
	marks := make([]bool, len(sentence))
	for _, run := range split(phrase, corpus.Hole) {
		if isOnlyGaps(run) {
			continue
		}
		found := false
		for start := range sentence {
			if !matches(words[start:], run) {
				continue
			}
			found = true
			for i, symbol := range run {
				if symbol != corpus.Gap {
					marks[start+i] = true
				}
			}
		}
		if !found {
			return make([]bool, len(sentence))
		}
	}
	return marks
}
