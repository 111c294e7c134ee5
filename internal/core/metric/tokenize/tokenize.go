// Package tokenize splits a segment into the words that metrics count. Its
// schemes give the same words as sacreBLEU 2.6, quirks included, because a score
// can be compared with a published one only if the words are the same.
package tokenize

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Tokenizer splits any number of segments, one at a time, and reuses its memory.
type Tokenizer struct {
	Scheme    Scheme
	Lowercase bool
	// Mteval follows mteval-v13a.pl where it differs from sacreBLEU: it lowers
	// A to Z only, and does not split at U+001C to U+001F.
	Mteval bool

	text, spare []byte // each rule reads one and writes the other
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
	case V13a:
		t.text = append(append(append(t.text, ' '), unescape(segment)...), ' ')
		t.splitASCII()
	case International:
		t.text = append(t.text, segment...)
		t.splitUnicode()
	case Characters:
		t.text = append(t.text, segment...)
		t.isolate(func(rune) bool { return true })
	case Chinese:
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

// IsSpace reports whether Python's str.split, and so sacreBLEU, splits at r.
func IsSpace(r rune) bool {
	if r < 0x85 {
		return r <= ' ' && (r >= 0x1c || r >= '\t' && r <= '\r')
	}
	return unicode.IsSpace(r)
}

func (t *Tokenizer) isSpace(r rune) bool {
	return IsSpace(r) && (!t.Mteval || r < 0x1c || r > 0x1f)
}

// fields cuts the text at white space.
func (t *Tokenizer) fields() [][]byte {
	text, words, start := t.text, t.words[:0], 0
	for i := 0; i < len(text); {
		r, size := rune(text[i]), 1
		if r > ' ' && r < utf8.RuneSelf {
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
	if strings.Contains(s, "&") {
		for _, entity := range [][2]string{{"&quot;", `"`}, {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}} {
			s = strings.ReplaceAll(s, entity[0], entity[1])
		}
	}
	return s
}
