package corpus

import (
	"slices"

	"phraselab/core/internal/flat"
)

// Without returns a copy of the corpus that lacks some sentence pairs. Their numbers
// must ascend, and at least one pair must remain. The copy has vocabularies of its
// own, which know only the words that remain.
func (c *Corpus) Without(sentences []int) *Corpus {
	rest := &Corpus{Source: newSide(c.Source.Name), Target: newSide(c.Target.Name), Rows: c.Rows}
	for i, line := range c.Lines {
		if _, ok := slices.BinarySearch(sentences, i); ok {
			continue
		}
		rest.Lines = append(rest.Lines, line)
		rest.Source.copySentence(c.Source, i)
		rest.Target.copySentence(c.Target, i)
	}
	return rest
}

func (s *Side) copySentence(from *Side, i int) {
	s.Starts = append(s.Starts, uint32(len(s.Words)))
	for _, w := range from.Sentence(i) {
		renumbered := s.Vocabulary.add([]byte(from.Vocabulary.Spelling(w)))
		s.Words = flat.Append(s.Words, renumbered)
	}
	s.Words = flat.Append(s.Words, End)
}

// ShuffleWords returns a copy of the corpus in which shuffle has reordered each
// side's words across its sentences, which keep their lengths. The source is
// shuffled first. All but the words is shared with c.
func (c *Corpus) ShuffleWords(shuffle func([]Word)) *Corpus {
	shuffled := *c
	shuffled.Source = c.Source.shuffleWords(shuffle)
	shuffled.Target = c.Target.shuffleWords(shuffle)
	return &shuffled
}

func (s *Side) shuffleWords(shuffle func([]Word)) *Side {
	words := slices.DeleteFunc(slices.Clone(s.Words), func(w Word) bool { return w == End })
	shuffle(words)

	shuffled := *s
	shuffled.Words = slices.Clone(s.Words)
	next := 0
	for at, w := range shuffled.Words {
		if w != End {
			shuffled.Words[at] = words[next]
			next++
		}
	}
	return &shuffled
}
