package corpus

import (
	"slices"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// noteOddSpaces tells of words that look like several. It must run while each
// line of the file is still a sentence.
func (s *Side) noteOddSpaces() {
	odd := make([]bool, s.Vocabulary.Len())
	for w, spelling := range s.Vocabulary.spellings {
		odd[w] = strings.ContainsFunc(spelling, text.IsOddSpace)
	}
	if !slices.Contains(odd, true) {
		return
	}
	m, lines, example := message.Message{File: s.Name}, 0, ""
	for i := range s.Starts {
		sentence := s.Sentence(i)
		if k := slices.IndexFunc(sentence, func(w Word) bool { return odd[w] }); k >= 0 {
			if lines++; lines == 1 {
				m.Line, example = i+1, s.Vocabulary.Spelling(sentence[k])
			}
		}
	}
	m.Problem = message.Count(lines, "line has", "lines have") + " a no-break space or the like, which does not part words: as in Moses, " +
		message.Quote([]byte(example)) + " counts as one"
	m.Remedy = "If it should part them, replace it with a plain space, or have the corpus tokenized"
	s.notices = append(s.notices, m)
}
