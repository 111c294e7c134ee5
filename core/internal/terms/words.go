package terms

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
)

// A wordKind says where in a term a token may stand.
type wordKind uint8

const (
	noWord       wordKind = iota // nowhere: punctuation, a number or a piece of code
	functionWord                 // only inside, as “de” does in “boîte de dialogue”
	contentWord                  // anywhere
)

// clauseMarks end a clause, in the scripts that have their own.
const clauseMarks = ".,;:!?)。，、；：！？）،؛؟।"

// A lexicon has the tokens of one side.
type lexicon struct {
	side  *corpus.Side
	kinds []wordKind // by token

	uses       []wordUse // by token
	words      int       // in all of the text
	meanLength float64   // of those, in letters
}

type wordUse struct {
	count  int
	ending int // how often it is the last of a sentence, or stands before a mark that ends a clause
}

// newLexicons finds the function words of both languages.
//
// In any language they are frequent and short, and they seldom end a clause, since they lead up to
// something. But that is also true of some nouns and verbs. Those give themselves away by their
// translations, which are content words.
func newLexicons(c *corpus.Corpus, links *align.Alignment) [2]*lexicon {
	lexicons := [2]*lexicon{corpus.Source: newLexicon(c.Source), corpus.Target: newLexicon(c.Target)}
	toContent := countLinksToContent(c, links, lexicons)
	for side, l := range lexicons {
		for w, use := range l.uses {
			isBeyondDoubt := l.isVeryFrequent(corpus.Word(w)) || l.letters(corpus.Word(w)) <= 2
			if l.kinds[w] == functionWord && 2*toContent[side][w] > use.count && !isBeyondDoubt {
				l.kinds[w] = contentWord
			}
		}
	}
	return lexicons
}

func newLexicon(side *corpus.Side) *lexicon {
	size := side.Vocabulary.Len()
	l := &lexicon{side: side, kinds: make([]wordKind, size), uses: make([]wordUse, size)}
	endsClause := make([]bool, size)
	for w := range corpus.Word(size) {
		spelling := side.Vocabulary.Spelling(w)
		endsClause[w] = w == corpus.End || strings.Trim(spelling, clauseMarks) == ""
		if isWord(spelling) {
			l.kinds[w] = contentWord
		}
	}

	letters := 0
	for at, w := range side.Words {
		if l.kinds[w] == noWord {
			continue
		}
		l.uses[w].count++
		if endsClause[side.Words[at+1]] {
			l.uses[w].ending++
		}
		l.words++
		letters += l.letters(w)
	}
	l.meanLength = float64(letters) / float64(max(1, l.words))

	for w := range corpus.Word(size) {
		if l.kinds[w] == contentWord && l.looksFunctional(w) {
			l.kinds[w] = functionWord
		}
	}
	return l
}

// isWord reports whether a token is letters, perhaps with hyphens and apostrophes.
func isWord(token string) bool {
	isCode := func(r rune) bool { return unicode.IsDigit(r) || r == '_' }
	return strings.ContainsFunc(token, unicode.IsLetter) && !strings.ContainsFunc(token, isCode)
}

func (l *lexicon) letters(w corpus.Word) int {
	return utf8.RuneCountInString(l.side.Vocabulary.Spelling(w))
}

// isLoneLetter reports whether a word is one letter of an alphabet. A Chinese character has no case, and is none.
func (l *lexicon) isLoneLetter(w corpus.Word) bool {
	first, _ := utf8.DecodeRuneInString(l.side.Vocabulary.Spelling(w))
	return l.letters(w) == 1 && unicode.IsLower(first)
}

// share returns a word's share of all words of the text.
func (l *lexicon) share(w corpus.Word) float64 { return float64(l.uses[w].count) / float64(l.words) }

func (l *lexicon) isVeryFrequent(w corpus.Word) bool { return l.share(w) >= 0.007 }

// looksFunctional goes by a word's own side. The rarer or the longer the word, the less often it may
// end a clause.
func (l *lexicon) looksFunctional(w corpus.Word) bool {
	const leastCount = 5 // to tell anything by
	spelling := l.side.Vocabulary.Spelling(w)
	first, _ := utf8.DecodeRuneInString(spelling)
	use := l.uses[w]
	ending := float64(use.ending) / float64(use.count)
	extraLetters := float64(l.letters(w)) - l.meanLength
	switch {
	case first == '\'' || strings.HasSuffix(spelling, "'"):
		return true
	case l.isLoneLetter(w): // unless it is a name, as in “X axis”
		return l.share(w) >= 0.002 || use.count < leastCount
	case use.count < leastCount:
		return false
	case extraLetters < 0:
		return l.isVeryFrequent(w) && (ending < 0.15 || l.letters(w) <= 2) ||
			l.share(w) >= 0.002 && ending < 0.08 ||
			l.share(w) >= 0.0003 && ending < 0.04
	case extraLetters < 1.5:
		return l.share(w) >= 0.002 && ending < 0.015 || l.share(w) >= 0.02
	}
	return false
}

// countLinksToContent counts, by side and word, its occurrences that are linked to a content word, or
// to the same word, as a name is.
func countLinksToContent(c *corpus.Corpus, a *align.Alignment, lexicons [2]*lexicon) (counts [2][]int) {
	for side, l := range lexicons {
		counts[side] = make([]int, len(l.kinds))
	}
	for sentence := range c.Len() {
		words := [2][]corpus.Word{corpus.Source: c.Source.Sentence(sentence), corpus.Target: c.Target.Sentence(sentence)}
		for side := range words {
			other := corpus.OtherSide(side)
			counted := make([]bool, len(words[side]))
			for _, link := range a.Of(sentence) {
				at, partner := link.From(side)
				own, linked := words[side][at], words[other][partner]
				isName := c.Sides()[side].Vocabulary.Spelling(own) == c.Sides()[other].Vocabulary.Spelling(linked)
				if (isName || lexicons[other].kinds[linked] == contentWord) && !counted[at] {
					counted[at] = true
					counts[side][own]++
				}
			}
		}
	}
	return counts
}

// appendKinds appends the kind of each token of a sentence. The name of a placeholder or a tag is no
// word there.
func (l *lexicon) appendKinds(kinds []wordKind, sentence []corpus.Word) []wordKind {
	for at, w := range sentence {
		kind := l.kinds[w]
		if kind != noWord && at > 0 && l.kinds[sentence[at-1]] == noWord && l.isPlaceholder(sentence, at) {
			kind = noWord
		}
		kinds = append(kinds, kind)
	}
	return kinds
}

// isPlaceholder knows the names in %s, $NAME, $(NAME), {name}, <b>, </b>, &amp; and \n.
func (l *lexicon) isPlaceholder(sentence []corpus.Word, at int) bool {
	token := func(offset int) string {
		if at+offset < 0 || at+offset >= len(sentence) {
			return ""
		}
		return l.side.Vocabulary.Spelling(sentence[at+offset])
	}
	followsNumber := strings.ContainsFunc(token(-2), unicode.IsDigit)
	switch token(-1) {
	case "{", "<", `\`:
		return true
	case "%", "$": // but “5 % of” and “5 $ each” are text
		return !followsNumber || token(-3) == "%"
	case "&":
		return token(1) == ";"
	case "(", "/":
		return slices.Contains([]string{"$", "%", "<"}, token(-2))
	}
	return false
}
