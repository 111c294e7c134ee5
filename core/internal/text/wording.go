package text

import (
	"strings"
	"unicode"
)

// A Worded is a raw line with the places of the tokens that tokenizing makes of it.
type Worded struct {
	line   []rune
	tokens []tokenPlace
}

type tokenPlace struct{ start, end int }

// NewWorded finds the tokens of a line.
func NewWorded(raw []byte) *Worded {
	w := &Worded{line: []rune(string(Normalize(raw)))}
	for start, end := range tokenPlaces(w.line) {
		w.tokens = append(w.tokens, tokenPlace{start: start, end: end})
	}
	return w
}

// Cut returns the line in three pieces, of which the second is the tokens from start up to end.
func (w *Worded) Cut(start, end int) (before, inside, after string) {
	from, to := w.tokens[start].start, w.tokens[end-1].end
	return string(w.line[:from]), string(w.line[from:to]), string(w.line[to:])
}

// Phrase returns some tokens as a person would write them: as the line has them, but with plain
// single spaces, and with none at an apostrophe that joins two words, as in “d'outils” and “user's”.
func (w *Worded) Phrase(start, end int) string {
	var phrase strings.Builder
	for i := start; i < end; i++ {
		token := w.tokens[i]
		if i > start {
			last := w.tokens[i-1]
			isJoined := isApostrophe(w.line[last.end-1]) || isApostrophe(w.line[token.start])
			if last.end < token.start && !isJoined {
				phrase.WriteByte(' ')
			}
		}
		phrase.WriteString(string(w.line[token.start:token.end]))
	}
	return phrase.String()
}

// OpensSentence reports whether a token may have a capital only because of where it stands.
func (w *Worded) OpensSentence(token int) bool {
	for i := token - 1; i >= 0; i-- {
		r := w.line[w.tokens[i].start]
		if strings.ContainsRune(".!?:", r) {
			return true
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return false
		}
	}
	return true
}
