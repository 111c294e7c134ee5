package bitext

import (
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// appendStrings appends the value of a line of strings, which a PO file writes as
// C does, or says what is wrong with the line. A comment may follow the strings.
func appendStrings(value []byte, line string) (longer []byte, problem string) {
	for line != "" && line[0] != '#' {
		if line[0] != '"' {
			return nil, `text follows the closing quote; a quote inside a string is written \"`
		}
		value, line, problem = appendString(value, line[1:])
		if problem != "" {
			return nil, problem
		}
		line = trim(line)
	}
	return value, ""
}

// appendString appends the value of one string, from after its opening quote. It
// also returns what follows the closing quote.
func appendString(value []byte, rest string) (longer []byte, after, problem string) {
	for {
		special := strings.IndexAny(rest, `"\`)
		if special < 0 || rest[special:] == `\` {
			return nil, "", "this string is not closed"
		}
		value = append(value, rest[:special]...)
		rest = rest[special:]
		if rest[0] == '"' {
			return value, rest[1:], ""
		}
		c, size := unescape(rest[1:])
		if size == 0 {
			const advice = ` starts no known escape; a backslash itself is written \\`
			return nil, "", "the backslash in " + message.Quote([]byte(rest)) + advice
		}
		value = append(value, c)
		rest = rest[1+size:]
	}
}

// unescape reads what follows a backslash. It returns the byte that it stands for,
// and its own length, which is 0 if it is no escape. Control characters other than
// the line feed become spaces.
func unescape(s string) (c byte, size int) {
	switch s[0] {
	case 'n':
		return '\n', 1
	case 't', 'r', 'a', 'b', 'f', 'v':
		return ' ', 1
	case '"', '\\', '\'', '?':
		return s[0], 1
	}

	// What is left is a number: up to three octal digits, or x and up to two
	// hexadecimal ones. The longest that fits in a byte counts.
	base, firstDigit := 8, 0
	if s[0] == 'x' {
		base, firstDigit = 16, 1
	}
	for end := min(3, len(s)); end > firstDigit; end-- {
		n, err := strconv.ParseUint(s[firstDigit:end], base, 8)
		if err != nil {
			continue
		}
		if n < ' ' && n != '\n' {
			return ' ', end
		}
		return byte(n), end
	}
	return 0, 0
}
