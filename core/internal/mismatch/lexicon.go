package mismatch

import (
	"html"
	"slices"
	"strings"
	"unicode"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
)

// foldings are the causes that change a word but not where it ends. To fold a word
// is to give it a form that is the same under both preparations.
var foldings = []struct {
	cause cause
	fold  func(word string) string
}{
	{cause: letterCase, fold: strings.ToLower},
	{cause: escapes, fold: html.UnescapeString},
	{cause: factors, fold: withoutFactors},
}

// withoutFactors makes "chat" of "chat|NN".
func withoutFactors(word string) string {
	surface, _, _ := strings.Cut(word, "|")
	return surface
}

// A lexicon is the words of one side of a corpus, and what they would be if it were
// prepared otherwise.
type lexicon struct {
	vocabulary *corpus.Vocabulary

	// These are made when they are first needed, since often one side lacks nothing.
	folded []map[string]bool // for each of the foldings, the forms of the words that it changes
	pieces map[string]bool   // the tokens of words that have punctuation in them
	hidden map[string]bool   // what odd spaces hide inside words: each word, and each two in a row
}

func (l *lexicon) prepare() {
	l.pieces = map[string]bool{}
	l.hidden = map[string]bool{}
	for range foldings {
		l.folded = append(l.folded, map[string]bool{})
	}
	for w := 1; w < l.vocabulary.Len(); w++ {
		l.addVariants(l.vocabulary.Spelling(corpus.Word(w)))
	}
}

func (l *lexicon) addVariants(word string) {
	for i, folding := range foldings {
		if folded := folding.fold(word); folded != word {
			l.folded[i][folded] = true
		}
	}
	if strings.ContainsFunc(word, text.IsOddSpace) {
		previous := ""
		for _, inner := range strings.Fields(word) {
			l.hidden[inner] = true
			l.hidden[previous+" "+inner] = true
			previous = inner
		}
	}
	if pieces := splitAtPunctuation(word); len(pieces) > 1 {
		for _, piece := range pieces {
			l.pieces[piece] = true
		}
	}
}

func (l *lexicon) has(word string) bool { return l.vocabulary.Lookup([]byte(word)) != corpus.Unknown }

func (l *lexicon) hasAll(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !l.has(word) })
}

// countKnown returns how many words of a phrase this side has.
func (l *lexicon) countKnown(p table.Phrase) int {
	n := 0
	for word := range p.Words() {
		if l.has(string(word)) {
			n++
		}
	}
	return n
}

// explain returns each cause that fits a missing phrase, once.
func (l *lexicon) explain(p table.Phrase) []cause {
	if l.folded == nil {
		l.prepare()
	}
	var causes []cause
	previous := ""
	for spelling := range p.Words() {
		word := string(text.Normalize(spelling))
		if c, ok := l.explainJoin(previous, word); ok {
			causes = append(causes, c)
		} else if c, ok := l.explainWord(word); ok {
			causes = append(causes, c)
		}
		previous = word
	}
	slices.Sort(causes)
	return slices.Compact(causes)
}

// explainJoin returns a cause if the corpus has two neighbouring words of the table as one.
func (l *lexicon) explainJoin(previous, word string) (cause, bool) {
	if previous == "" {
		return "", false
	}
	if l.hidden[previous+" "+word] {
		return oddSpaces, true
	}
	if joined := previous + word; len(splitAtPunctuation(joined)) > 1 && l.has(joined) {
		return untokenized, true
	}
	return "", false
}

// explainWord returns a cause if the corpus lacks a word, but has it in another form.
// Each test goes both ways, since either the table or the corpus may be the changed one.
func (l *lexicon) explainWord(word string) (cause, bool) {
	if l.has(word) {
		return "", false
	}
	for i, folding := range foldings {
		if folded := folding.fold(word); l.folded[i][folded] || l.has(folded) {
			return folding.cause, true
		}
	}
	if l.hidden[word] || strings.ContainsFunc(word, text.IsOddSpace) && l.hasAll(strings.Fields(word)) {
		return oddSpaces, true
	}
	for _, piece := range splitAtPunctuation(word) {
		if !l.has(piece) && !l.pieces[piece] {
			return "", false
		}
	}
	return untokenized, true
}

// splitAtPunctuation makes each punctuation mark a piece of its own. It leaves words
// with factors or escapes whole, since those are written with punctuation.
func splitAtPunctuation(word string) []string {
	if strings.Contains(word, "|") || html.UnescapeString(word) != word {
		return []string{word}
	}
	var spaced strings.Builder
	for _, r := range word {
		if unicode.IsPunct(r) {
			spaced.WriteString(" " + string(r) + " ")
		} else {
			spaced.WriteRune(r)
		}
	}
	return strings.Fields(spaced.String())
}
