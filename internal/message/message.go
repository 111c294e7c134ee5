// Package message words problems, counts and sizes for people. The command line
// and the page show the same messages.
package message

import (
	"fmt"
	"strings"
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
