package text

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"phraselab/internal/recipe"
)

// Prepare returns a line as prepared; without any preparation, the line itself.
func Prepare(p recipe.Preparation, line []byte) []byte {
	if p.Tokenize {
		line = tokenize([]rune(string(Normalize(line))))
	}
	if p.Lowercase {
		line = bytes.ToLower(line)
	}
	return line
}

// tokenize parts punctuation from words, with one set of rules for all
// languages. Hyphens inside words and separators inside numbers stay. Scripts
// that are written without spaces are split into characters.
func tokenize(line []rune) []byte {
	var tokens []string
	for i := 0; i < len(line); {
		r, start := line[i], i
		i++
		switch {
		case r <= ' ' || unicode.IsSpace(r) || r == '\u200b':
			continue
		case r == '.':
			for i < len(line) && line[i] == '.' {
				i++
			}
		case inWord(r), isApostrophe(r) && isClitic(line[i:]):
			for i < len(line) && continuesWord(line, start, i) {
				i++
			}
			if i < len(line) && isApostrophe(line[i]) && isElided(line[start:i]) && !isClitic(line[i+1:]) {
				i++
			}
		default:
			for i < len(line) && unicode.IsMark(line[i]) {
				i++
			}
		}
		tokens = append(tokens, strings.ReplaceAll(string(line[start:i]), "’", "'"))
	}
	return []byte(strings.Join(tokens, " "))
}

func inWord(r rune) bool {
	if r >= 0x2e80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) {
		return false
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' || r == '\u200c' || r == '\u200d' || r == '\u00ad'
}

func isApostrophe(r rune) bool { return r == '\'' || r == '’' }

// continuesWord reports whether line[i] belongs to the word that begins at start.
func continuesWord(line []rune, start, i int) bool {
	if inWord(line[i]) {
		return true
	}
	if i+1 == len(line) || !inWord(line[i+1]) {
		return false
	}
	switch r := line[i]; {
	case r == '.' || r == ',' || r == ':':
		return unicode.IsDigit(line[i-1]) && unicode.IsDigit(line[i+1])
	case isApostrophe(r): // as in aujourd'hui
		return !isElided(line[start:i]) && !isClitic(line[i+1:])
	default:
		return r == '-'
	}
}

// isElided reports whether word keeps an apostrophe after it, as l' and qu' do.
func isElided(word []rune) bool {
	s := strings.ToLower(string(word))
	return strings.HasSuffix(s, "qu") || slices.Contains([]string{"c", "d", "j", "l", "m", "n", "s", "t", "dell", "dall", "nell", "sull", "all"}, s)
}

// isClitic reports whether rest starts with what follows the apostrophe in
// English: it 's, don 't, we 're.
func isClitic(rest []rune) bool {
	n := 0
	for n < len(rest) && n < 3 && inWord(rest[n]) {
		n++
	}
	return slices.Contains([]string{"s", "t", "d", "m", "re", "ve", "ll"}, strings.ToLower(string(rest[:n])))
}
