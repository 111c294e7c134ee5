package tokenize

import (
	"iter"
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
		case r == 'Σ' && endsWord(runes, i):
			out.WriteRune('ς')
		default:
			out.WriteRune(unicode.ToLower(r))
		}
	}
	return out.String()
}

// endsWord reports whether the character at i has a letter with case before it and
// none after it. This is Unicode's Final_Sigma condition.
func endsWord(runes []rune, i int) bool {
	return startsWithCased(slices.Backward(runes[:i])) && !startsWithCased(slices.All(runes[i+1:]))
}

// startsWithCased reports whether the first character that is not caseIgnorable is a letter with case.
func startsWithCased(runes iter.Seq2[int, rune]) bool {
	for _, r := range runes {
		if !caseIgnorable(r) {
			return unicode.In(r, unicode.Lu, unicode.Ll, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
		}
	}
	return false
}

// caseIgnorable reports whether r is an accent, or a mark such as an apostrophe that may stand inside a word.
func caseIgnorable(r rune) bool {
	const insideWords = "'.:\u00b7\u0387\u055f\u05f4‘’\u2024\u2027\ufe13\ufe52\ufe55\uff07\uff0e\uff1a"
	return unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk) ||
		strings.ContainsRune(insideWords, r)
}

func lowerASCII(text []byte) {
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			text[i] = c + 'a' - 'A'
		}
	}
}
