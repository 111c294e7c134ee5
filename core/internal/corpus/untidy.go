package corpus

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// LooksRaw reports whether the text seems untokenized: more than a quarter of its
// first sentences have punctuation joined to a word.
func (s *Side) LooksRaw() bool {
	sample := min(len(s.Starts), 500)
	joined := 0
	for i := range sample {
		if s.hasJoinedPunctuation(s.Sentence(i)) {
			joined++
		}
	}
	return 4*joined > sample
}

// hasJoinedPunctuation looks for a word that ends in a comma, or a last word that
// ends in the sentence's last mark. Full stops elsewhere may be those of abbreviations.
func (s *Side) hasJoinedPunctuation(sentence []Word) bool {
	for i, w := range sentence {
		marks := ",，"
		if i == len(sentence)-1 {
			marks = ".?!。"
		}
		spelling := s.Vocabulary.Spelling(w)
		if bare := strings.TrimRight(spelling, marks); bare != "" && bare != spelling {
			return true
		}
	}
	return false
}

// noteOddSpaces adds a notice about words that look like several, because they hold
// a no-break space or the like. It must run before Pair, while sentence i is line i+1.
func (s *Side) noteOddSpaces() {
	hasOddSpace := make([]bool, s.Vocabulary.Len())
	for w, spelling := range s.Vocabulary.spellings {
		hasOddSpace[w] = strings.ContainsFunc(spelling, text.IsOddSpace)
	}
	if !slices.Contains(hasOddSpace, true) {
		return
	}

	var lines, firstLine int
	var example string
	for i := range s.Starts {
		sentence := s.Sentence(i)
		at := slices.IndexFunc(sentence, func(w Word) bool { return hasOddSpace[w] })
		if at < 0 {
			continue
		}
		if lines == 0 {
			firstLine = i + 1
			example = s.Vocabulary.Spelling(sentence[at])
		}
		lines++
	}
	problem := fmt.Sprintf("%s a no-break space or the like, which does not part words: as in Moses, %s counts as one",
		message.Count(lines, "line has", "lines have"), message.Quote([]byte(example)))
	s.notices = append(s.notices, message.Message{
		File:    s.Name,
		Line:    firstLine,
		Problem: problem,
		Remedy:  "If it should part them, replace it with a plain space, or have the corpus tokenized",
	})
}
