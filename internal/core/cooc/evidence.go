package cooc

import (
	"slices"

	"phraselab/internal/core/corpus"
)

// Sentences returns the sentence pairs behind one cell of a phrase pair's 2×2
// table, numbered as in fisher.Table.Cells. It skips the first skip of them
// and returns at most limit.
func (ix *Index) Sentences(source, target []corpus.Word, cell, skip, limit int) []int {
	s := (&finder{sideIndex: ix.source}).find(source)
	t := (&finder{sideIndex: ix.target}).find(target)
	var list []int
	for i := 0; i < ix.Corpus.Len() && len(list) < limit; i++ {
		if s.Has(uint32(i)) == (cell < 2) && t.Has(uint32(i)) == (cell%2 == 0) {
			if skip--; skip < 0 {
				list = append(list, i)
			}
		}
	}
	return list
}

// Marks tells for each word of a sentence whether it is a word of phrase. It
// marks nothing in a sentence that holds only some runs of a rule.
func Marks(sentence, phrase []corpus.Word) []bool {
	words := append(slices.Clone(sentence), corpus.End)
	marks := make([]bool, len(sentence))
	for _, run := range pieces(phrase, corpus.Hole) {
		found := slices.Min(run) == corpus.Gap
		for start := range sentence {
			if matches(words[start:], run) {
				found = true
				for i, w := range run {
					marks[start+i] = marks[start+i] || w != corpus.Gap
				}
			}
		}
		if !found {
			return make([]bool, len(sentence))
		}
	}
	return marks
}
