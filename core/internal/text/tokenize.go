package text

import (
	"bytes"
	"iter"
	"slices"
	"strings"
	"unicode"

	"phraselab/internal/recipe"
)

// Prepare returns a line tokenized and in lower case, as far as p asks for these.
// If p asks for neither it returns the line itself, which it never changes.
func Prepare(p recipe.Preparation, line []byte) []byte {
	if p.Tokenize {
		line = tokenize(line)
	}
	if p.Lowercase {
		line = bytes.ToLower(line)
	}
	return line
}

// Characters that cannot be seen.
const (
	softHyphen         = '\u00ad'
	zeroWidthSpace     = '\u200b'
	zeroWidthNonJoiner = '\u200c'
	zeroWidthJoiner    = '\u200d'
)

// tokenize splits punctuation from words, with one set of rules for all languages.
// Hyphens inside words and separators inside numbers stay. Chinese and Japanese,
// which are written without spaces, are split into characters.
func tokenize(raw []byte) []byte {
	return []byte(strings.Join(tokensOf(Normalize(raw)), " "))
}

// TokensOfWords returns the number of tokens that tokenizing makes of each word of a line.
func TokensOfWords(raw []byte) []uint32 {
	var words Words
	words.Split(Normalize(raw))
	counts := make([]uint32, words.Len())
	for i := range counts {
		counts[i] = uint32(len(tokensOf(words.At(i))))
	}
	return counts
}

func tokensOf(normal []byte) []string {
	line := []rune(string(normal))
	var tokens []string
	for start, end := range tokenPlaces(line) {
		tokens = append(tokens, strings.ReplaceAll(string(line[start:end]), "’", "'"))
	}
	return tokens
}

// tokenPlaces yields where each token of a line starts and ends.
func tokenPlaces(line []rune) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for start := 0; start < len(line); {
			if r := line[start]; r <= ' ' || unicode.IsSpace(r) || r == zeroWidthSpace {
				start++
				continue
			}
			end := tokenEnd(line, start)
			if !yield(start, end) {
				return
			}
			start = end
		}
	}
}

// tokenEnd returns where the token that begins at start ends.
func tokenEnd(line []rune, start int) int {
	first := line[start]
	end := start + 1
	switch {
	case first == '.': // an ellipsis is one token
		for end < len(line) && line[end] == '.' {
			end++
		}
	case inWord(first), isApostrophe(first) && startsWithClitic(line[end:]):
		for end < len(line) && continuesWord(line, start, end) {
			end++
		}
		if end < len(line) && isApostrophe(line[end]) && isElided(line[start:end]) && !startsWithClitic(line[end+1:]) {
			end++
		}
	default: // any other character stands alone, with its accents
		for end < len(line) && unicode.IsMark(line[end]) {
			end++
		}
	}
	return end
}

// inWord reports whether r joins with its like to make a word.
func inWord(r rune) bool {
	const firstCJK = 0x2e80 // this spares most letters the search
	if r >= firstCJK && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) {
		return false
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) ||
		r == '_' || r == zeroWidthNonJoiner || r == zeroWidthJoiner || r == softHyphen
}

func isApostrophe(r rune) bool { return r == '\'' || r == '’' }

// continuesWord reports whether line[i] belongs to the word that begins at start.
func continuesWord(line []rune, start, i int) bool {
	if inWord(line[i]) {
		return true
	}
	// Punctuation belongs to a word only if the word goes on after it.
	if i+1 == len(line) || !inWord(line[i+1]) {
		return false
	}
	switch r := line[i]; {
	case r == '.' || r == ',' || r == ':': // as in 3.5, 1,000 and 10:30
		return unicode.IsDigit(line[i-1]) && unicode.IsDigit(line[i+1])
	case isApostrophe(r): // as in aujourd'hui
		return !isElided(line[start:i]) && !startsWithClitic(line[i+1:])
	default:
		return r == '-'
	}
}

var (
	// In French and Italian, these keep the apostrophe after them: l' eau, dell' acqua.
	elidedWords = []string{"c", "d", "j", "l", "m", "n", "s", "t", "dell", "dall", "nell", "sull", "all"}
	// In English, these take the apostrophe before them: it 's, don 't, we 're.
	clitics = []string{"s", "t", "d", "m", "re", "ve", "ll"}
)

// isElided reports whether word keeps an apostrophe after it, as l' and jusqu' do.
func isElided(word []rune) bool {
	lower := strings.ToLower(string(word))
	return strings.HasSuffix(lower, "qu") || slices.Contains(elidedWords, lower)
}

// startsWithClitic reports whether the first word of rest is one of the clitics.
func startsWithClitic(rest []rune) bool {
	const tooLong = 3 // letters for a clitic, so no more need to be looked at
	n := 0
	for n < len(rest) && n < tooLong && inWord(rest[n]) {
		n++
	}
	return slices.Contains(clitics, strings.ToLower(string(rest[:n])))
}
