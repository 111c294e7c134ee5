package message

import (
	"unicode"
	"unicode/utf8"
)

// Capitalize puts the first letter in upper case, for the start of a sentence.
func Capitalize(s string) string {
	if s == "" {
		return s
	}
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(first)) + s[size:]
}
