package corpus

import (
	"fmt"
	"slices"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// Unicode can write some letters in several ways, such as é in one character or in two. Words
// are matched in their normal form. But a table or a language model must spell them as the
// user's text does, since other tools compare bytes.

// writings records how a text writes the words that it does not always write in normal form.
type writings struct {
	written map[Word]string // of the words that are never in normal form: the first spelling
	mixed   map[Word]bool   // the words that have several spellings
}

// note takes a spelling of a word; isNew says that it is the first.
func (ws *writings) note(w Word, isNew bool, spelling []byte, normal string) {
	spelling = text.WithoutMarks(spelling)
	isNormal := string(spelling) == normal
	earlier, hasOwn := ws.written[w]
	switch {
	case isNew && !isNormal:
		ws.written[w] = string(spelling)
	case isNew, hasOwn && string(spelling) == earlier, !hasOwn && isNormal:
		// It is the spelling that the word has already.
	case isNormal:
		ws.mixed[w] = true
		delete(ws.written, w)
	default:
		ws.mixed[w] = true
	}
}

// Written returns w as the text writes it. Of several spellings it returns the normal form if
// that is among them, and else the first.
func (v *Vocabulary) Written(w Word) string {
	if len(v.written) > 0 {
		if spelling, ok := v.written[w]; ok {
			return spelling
		}
	}
	return v.spellings[w]
}

// IsAllNormal reports whether the text has every word in normal form.
func (v *Vocabulary) IsAllNormal() bool { return len(v.written) == 0 && len(v.mixed) == 0 }

// NoteChanges adds to the SpellingNotices.
func (s *Side) NoteChanges(notices []message.Message) { s.changes = append(s.changes, notices...) }

// SpellingNotices says where the words of a result will differ from the bytes of the file.
func (s *Side) SpellingNotices() []message.Message {
	mixed := s.Vocabulary.mixed
	if len(mixed) == 0 {
		return s.changes
	}
	first := s.Words[slices.IndexFunc(s.Words, func(w Word) bool { return mixed[w] })]
	return append(slices.Clone(s.changes), message.Message{
		File: s.Name,
		Problem: fmt.Sprintf("%s written in several of Unicode’s forms, such as %s. "+
			"The result has one spelling of each, normalized to NFC if the file has that",
			message.Count(len(mixed), "word is", "words are"), message.Quote([]byte(s.Vocabulary.Written(first)))),
		Remedy: "Normalize the text if another tool is to match it with the result",
	})
}
