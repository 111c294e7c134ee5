package corpus

import (
	"slices"

	"phraselab/internal/core/flat"
)

// Without returns a corpus of the other sentence pairs, which must be some. It
// knows only their words. The numbers of those to leave out must ascend.
func (c *Corpus) Without(sentences []int) *Corpus {
	rest := &Corpus{Rows: c.Rows}
	for side, s := range []**Side{&rest.Source, &rest.Target} {
		*s = &Side{Name: c.Sides()[side].Name, Vocabulary: newVocabulary(), Words: []Word{End}}
	}
	for i, line := range c.Lines {
		if _, out := slices.BinarySearch(sentences, i); !out {
			rest.Lines = append(rest.Lines, line)
			rest.Source.copySentence(c.Source, i)
			rest.Target.copySentence(c.Target, i)
		}
	}
	return rest
}

func (s *Side) copySentence(from *Side, i int) {
	s.Starts = append(s.Starts, uint32(len(s.Words)))
	for _, w := range from.Sentence(i) {
		s.Words = flat.Append(s.Words, s.Vocabulary.add([]byte(from.Vocabulary.Spelling(w))))
	}
	s.Words = flat.Append(s.Words, End)
}
