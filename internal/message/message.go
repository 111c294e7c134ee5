// Package message words problems, counts and sizes for people. The command line
// and the page show the same messages.
package message

import (
	"fmt"
	"strconv"
	"strings"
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

// Commas writes n with thousands separators: 53,408.
func Commas(n int) string {
	if n < 0 {
		return "-" + Commas(-n)
	}
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count writes n with the noun that fits it: "1 entry", "2,000 entries".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Commas(n) + " " + many
}

// Size writes a number of bytes: 18.4 MB.
func Size(n int64) string {
	switch {
	case n >= 1e9:
		return fmt.Sprintf("%.2f GB", float64(n)/1e9)
	case n >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(n)/1e6)
	case n >= 1e3:
		return fmt.Sprintf("%.0f kB", float64(n)/1e3)
	}
	return Count(int(n), "byte", "bytes")
}

// Percent writes part/whole to one decimal. It never rounds a share to
// nothing or to everything.
func Percent(part, whole int) string {
	switch share := 100 * float64(part) / float64(whole); {
	case part == 0:
		return "0%"
	case part == whole:
		return "100%"
	case share < 0.05:
		return "<0.1%"
	case share >= 99.95:
		return ">99.9%"
	default:
		return fmt.Sprintf("%.1f%%", share)
	}
}

// Shorten cuts s to at most limit characters, and marks the cut.
func Shorten(s string, limit int) string {
	if utf8.RuneCountInString(s) <= limit {
		return s
	}
	return string([]rune(s)[:limit-1]) + "…"
}

// Quote sets a piece of a user's file into a message: shortened, in quotes,
// with control characters escaped.
func Quote(piece []byte) string {
	quoted := strconv.Quote(Shorten(string(piece), 60))
	return "“" + strings.ReplaceAll(quoted[1:len(quoted)-1], `\"`, `"`) + "”"
}
