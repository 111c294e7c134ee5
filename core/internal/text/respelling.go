package text

import (
	"bytes"

	"golang.org/x/text/unicode/norm"

	"phraselab/internal/message"
)

// A Respelling counts the lines of a file whose letters Normalize writes in another way. They
// look the same afterwards, but a tool that compares bytes, as Moses does, finds them changed.
type Respelling struct{ lines, firstLine int }

// Note looks at a line that is about to be normalized.
func (r *Respelling) Note(line []byte, number int) {
	if isPlainlyNormal(line) || norm.NFC.IsNormal(line) {
		return
	}
	if r.lines == 0 {
		r.firstLine = number
	}
	r.lines++
}

// Notices says what has changed, if anything has. By is what changed it: "tokenizing".
func (r Respelling) Notices(file, by string) []message.Message {
	if r.lines == 0 {
		return nil
	}
	return []message.Message{{
		File: file,
		Line: r.firstLine,
		Problem: by + " normalized the letters of " + message.Count(r.lines, "line", "lines") +
			" to Unicode’s form NFC, so they look the same but have other bytes",
		Remedy: "Normalize any text that another tool is to match with the result",
	}}
}

// WithoutMarks returns a word as it is written, but for any byte-order marks.
func WithoutMarks(word []byte) []byte {
	if bytes.Contains(word, []byte(byteOrderMark)) {
		return bytes.ReplaceAll(word, []byte(byteOrderMark), nil)
	}
	return word
}
