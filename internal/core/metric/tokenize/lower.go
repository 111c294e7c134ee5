package tokenize

import (
	"slices"
	"strings"
	"unicode"
)

// Lower lowers letters as Python's str.lower does. That differs from
// strings.ToLower twice: İ keeps its dot, and Σ becomes ς at the end of a word.
func Lower(s string) string {
	if !strings.Contains(s, "İ") && !strings.Contains(s, "Σ") {
		return strings.ToLower(s)
	}
	var out strings.Builder
	runes := []rune(s)
	for i, r := range runes {
		switch {
		case r == 'İ':
			out.WriteString("i\u0307")
		case r == 'Σ' && meetsCased(slices.Backward(runes[:i])) && !meetsCased(slices.All(runes[i+1:])):
			out.WriteRune('ς')
		default:
			out.WriteRune(unicode.ToLower(r))
		}
	}
	return out.String()
}

// meetsCased reports whether the first character that is not an accent, an
// apostrophe or the like is a letter with case (Unicode's Final_Sigma condition).
func meetsCased(runes func(func(int, rune) bool)) bool {
	for _, r := range runes {
		if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk) &&
			!strings.ContainsRune("'.:\u00b7\u0387\u055f\u05f4‘’\u2024\u2027\ufe13\ufe52\ufe55\uff07\uff0e\uff1a", r) {
			return unicode.In(r, unicode.Lu, unicode.Ll, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
		}
	}
	return false
}

func lowerASCII(text []byte) {
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			text[i] = c + 'a' - 'A'
		}
	}
}
