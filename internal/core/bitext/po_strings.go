package bitext

import (
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// appendStrings appends the value of a line of C strings, as PO files have
// them, or says what is wrong with it.
func appendStrings(value []byte, line string) (_ []byte, problem string) {
	for line != "" && line[0] != '#' {
		if line[0] != '"' {
			return nil, `text follows the closing quote; a quote inside a string is written \"`
		}
		for line = line[1:]; !strings.HasPrefix(line, `"`); {
			end := strings.IndexAny(line, `"\`)
			if end < 0 || line[end:] == `\` {
				return nil, "this string is not closed"
			}
			if value, line = append(value, line[:end]...), line[end:]; line[0] == '\\' {
				c, size := unescape(line[1:])
				if size == 0 {
					return nil, "the backslash in " + message.Quote([]byte(line)) + ` starts no known escape; a backslash itself is written \\`
				}
				value, line = append(value, c), line[1+size:]
			}
		}
		line = trim(line[1:])
	}
	return value, ""
}

// unescape reads what follows a backslash, and returns the byte that it stands
// for and its own length, which is 0 if it is no escape. Control characters
// other than the line feed become spaces.
func unescape(s string) (c byte, size int) {
	switch s[0] {
	case 'n':
		return '\n', 1
	case 't', 'r', 'a', 'b', 'f', 'v':
		return ' ', 1
	case '"', '\\', '\'', '?':
		return s[0], 1
	}
	base, start := 8, 0
	if s[0] == 'x' {
		base, start = 16, 1
	}
	for end := min(3, len(s)); end > start; end-- {
		if n, err := strconv.ParseUint(s[start:end], base, 8); err == nil {
			if n < ' ' && n != '\n' {
				n = ' '
			}
			return byte(n), end
		}
	}
	return 0, 0
}
