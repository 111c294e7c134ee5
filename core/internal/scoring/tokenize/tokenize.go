// Package tokenize splits a segment into the words that metrics count. Its
// schemes give the same words as sacreBLEU 2.6, quirks included, because a score
// can be compared with a published one only if the words are the same.
//
// A scheme is a few rules, each of which puts spaces into the text (rules.go).
// The words are then what stands between white space.
package tokenize

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"phraselab/internal/recipe"
)

// A Tokenizer splits any number of segments, one at a time, and reuses its memory.
type Tokenizer struct {
	Scheme    recipe.Tokenizer
	Lowercase bool
	// Mteval follows mteval-v13a.pl where it differs from sacreBLEU: it lowers
	// A to Z only, and does not split at U+001C to U+001F.
	Mteval bool

	text, spare []byte // double buffering: a rule reads text and writes spare, and then they change places
	words       [][]byte
}

// Split returns the words of a segment. The next call overwrites them.
func (t *Tokenizer) Split(segment string) [][]byte {
	if t.Lowercase && !t.Mteval {
		segment = Lower(segment)
	}
	segment = strings.TrimRightFunc(segment, t.isSpace)
	t.text = t.text[:0]
	switch t.Scheme {
	case recipe.Tokenizer13a:
		// The spaces give the first and the last character a neighbour, which the rules ask about.
		t.text = append(t.text, ' ')
		t.text = append(t.text, unescape(segment)...)
		t.text = append(t.text, ' ')
		t.splitASCII()
	case recipe.TokenizerInternational:
		t.text = append(t.text, segment...)
		t.splitUnicode()
	case recipe.TokenizerCharacters:
		t.text = append(t.text, segment...)
		t.isolate(func(rune) bool { return true })
	case recipe.TokenizerChinese:
		t.text = append(t.text, strings.TrimLeftFunc(segment, t.isSpace)...)
		t.isolate(isChinese)
		t.splitASCII()
	default:
		t.text = append(t.text, segment...)
	}
	if t.Lowercase && t.Mteval {
		lowerASCII(t.text)
	}
	return t.fields()
}

// The ASCII separators of files, groups, records and units. They are white space to Python, but not to Perl.
const (
	firstSeparator = 0x1c
	lastSeparator  = 0x1f
)

// IsSpace reports whether Python's str.split, and so sacreBLEU, splits at r.
func IsSpace(r rune) bool {
	const firstSpaceBeyondASCII = 0x85
	if r < firstSpaceBeyondASCII {
		return r <= ' ' && (r >= firstSeparator || r >= '\t' && r <= '\r')
	}
	return unicode.IsSpace(r)
}

// IsBlank reports whether a segment has nothing but white space.
func IsBlank(segment string) bool { return strings.TrimLeftFunc(segment, IsSpace) == "" }

func (t *Tokenizer) isSpace(r rune) bool {
	return IsSpace(r) && (!t.Mteval || r < firstSeparator || r > lastSeparator)
}

// fields splits the text at white space.
func (t *Tokenizer) fields() [][]byte {
	text := t.text
	words := t.words[:0]
	start := 0 // of the word at hand
	for i := 0; i < len(text); {
		r, size := rune(text[i]), 1
		if r > ' ' && r < utf8.RuneSelf { // the usual case, which needs no decoding
			i++
			continue
		}
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text[i:])
		}
		if r == ' ' || t.isSpace(r) {
			if start < i {
				words = append(words, text[start:i])
			}
			start = i + size
		}
		i += size
	}
	if start < len(text) {
		words = append(words, text[start:])
	}
	t.words = words
	return words
}

// unescape undoes SGML markup. The order matters: &amp;lt; becomes <.
func unescape(s string) string {
	s = strings.ReplaceAll(s, "<skipped>", "")
	if !strings.Contains(s, "&") {
		return s
	}
	s = strings.ReplaceAll(s, "&quot;", `"`)
	s = strings.ReplaceAll(s, "&amp;", "&")
	s = strings.ReplaceAll(s, "&lt;", "<")
	return strings.ReplaceAll(s, "&gt;", ">")
}
