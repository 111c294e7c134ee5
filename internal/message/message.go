// Package message words problems, counts and sizes for people. The command line
// and the page show the same messages.
package message

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Message says what is wrong or unusual in a user's file, and what to do
// about it. It is returned as an error when work must stop, and listed among a
// result's notices when work goes on.
type Message struct {
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"` // from 1; 0 means the whole file
	Problem string `json:"problem"`
	Remedy  string `json:"remedy,omitempty"`
}

// Explained is a Message, or an error that embeds one to give it a kind of its own.
type Explained interface {
	error
	Explanation() Message
}

// Explanation implements Explained.
func (m Message) Explanation() Message { return m }

// Error returns the message as "file, line 3: problem. Remedy."
func (m Message) Error() string {
	var b strings.Builder
	if m.File != "" {
		b.WriteString(m.File)
		if m.Line > 0 {
			fmt.Fprintf(&b, ", line %d", m.Line)
		}
		b.WriteString(": ")
	}
	b.WriteString(m.Problem + ".")
	if m.Remedy != "" {
		b.WriteString(" " + m.Remedy + ".")
	}
	return b.String()
}

// JoinWords joins items as a sentence does: "a, b and c".
func JoinWords[S ~string](items []S, conjunction string) string {
	var b strings.Builder
	for i, item := range items {
		switch {
		case i == 0:
		case i == len(items)-1:
			b.WriteString(" " + conjunction + " ")
		default:
			b.WriteString(", ")
		}
		b.WriteString(string(item))
	}
	return b.String()
}

// Capitalize puts the first letter in upper case, for the start of a sentence.
func Capitalize(s string) string {
	if s == "" {
		return s
	}
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(first)) + s[size:]
}

// JoinSome is JoinWords for a list that may be long. It names a few items, and counts the rest.
func JoinSome(items []string, conjunction string) string {
	const most = 4
	if len(items) <= most {
		return JoinWords(items, conjunction)
	}
	named := items[:most-1]
	return strings.Join(named, ", ") + " " + conjunction + " " + Commas(len(items)-len(named)) + " more"
}
