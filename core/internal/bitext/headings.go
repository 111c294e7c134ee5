package bitext

import (
	"slices"
	"strings"
	"unicode"

	"phraselab/core/internal/corpus"
	"phraselab/internal/recipe"
)

const (
	maxTitles    = 5  // rows above the headings
	maxHeading   = 40 // bytes of a known heading
	maxAsideSize = 2  // words of a heading such as "source id"
)

// A meaning is what a heading says of its column. If the words of a heading have
// several meanings, the one that comes later here wins.
type meaning int

const (
	meansNothing meaning = iota
	meansAside           // ids, scores and the like
	meansText
	meansLanguage
	meansSource
	meansTarget
)

// The words of known headings. Each has a space on either side, so that a search
// for " word " finds only whole words.
const (
	sourceWords = " source src original msgid quelle ausgangstext origen "
	targetWords = " target tgt trg translation translated msgstr reference ref cible traduction ziel zieltext " +
		"übersetzung destino traducción "
	textWords  = " text sentence sentences segment sent phrase term word "
	asideWords = " id ids key index nr num number score scores date url comment comments note notes context " +
		"domain file lang language locale author status length count "
	languageWords = " english french german spanish italian portuguese dutch russian chinese japanese korean " +
		"arabic czech polish swedish danish finnish norwegian greek turkish hindi hungarian " +
		"romanian ukrainian hebrew vietnamese thai indonesian bulgarian croatian slovak slovenian " +
		"estonian latvian lithuanian catalan persian bengali tamil urdu swahili irish welsh " +
		"français anglais allemand deutsch englisch französisch español inglés italiano português " +
		"nederlands русский 中文 日本語 en fr de es it pt nl ru zh ja ko ar cs pl sv da fi no nb el tr " +
		"hi hu ro uk he vi th bg hr sk sl et lv lt ca fa bn ta ur sw ga cy eng fra fre deu ger spa " +
		"ita por nld rus zho cmn jpn kor ara ces pol "
)

func meaningOfWord(word string) meaning {
	spaced := " " + word + " "
	switch {
	case strings.Contains(asideWords, spaced):
		return meansAside
	case strings.Contains(sourceWords, spaced):
		return meansSource
	case strings.Contains(targetWords, spaced):
		return meansTarget
	case strings.Contains(languageWords, spaced):
		return meansLanguage
	case strings.Contains(textWords, spaced):
		return meansText
	}
	return meansNothing
}

// meaningOf reads a heading such as "Source text", "en-GB" or "src_lang".
func meaningOf(heading string) meaning {
	if len(heading) > maxHeading || strings.ContainsAny(heading, "?!,") || strings.HasSuffix(heading, ".") {
		return meansNothing // it is more like a sentence
	}
	words := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) })
	found := meansNothing
	otherWords := 0
	for _, word := range words {
		switch m := meaningOfWord(word); {
		case m == meansAside && len(words) <= maxAsideSize:
			return meansAside
		case m == meansAside || m == meansNothing:
			otherWords++
		default:
			found = max(found, m)
		}
	}
	// One other word may be joined on, as in "en-GB", or stand in parentheses. But
	// "the source" is a phrase.
	isPhrase := strings.Contains(heading, " ") && !strings.Contains(heading, "(")
	if otherWords > 1 || otherWords == 1 && isPhrase {
		return meansNothing
	}
	return found
}

// hasKnownHeadings reports whether two cells of a row are known headings. They
// must differ, since "no ||| no" is a pair.
func (r row) hasKnownHeadings() bool {
	var known []string
	for column := range min(len(r.cells), maxColumns) {
		cell := r.cell(column)
		if meaningOf(cell) != meansNothing && !slices.Contains(known, cell) {
			known = append(known, cell)
		}
	}
	return len(known) >= 2
}

// countCells returns how many cells of a row pass a test.
func (r row) countCells(test func(cell string) bool) int {
	n := 0
	for column := range r.cells {
		if test(r.cell(column)) {
			n++
		}
	}
	return n
}

// top returns the index of the row that would be the header. That is the first
// with known headings, below any titles or headings of groups of columns. Failing
// that, it is the first full row: one of the usual width, with text in two cells.
func (s sample) top() int {
	firstFull := -1
	for i, r := range s.rows[:min(len(s.rows), maxTitles+1)] {
		if r.hasKnownHeadings() {
			return i
		}
		filled := r.countCells(func(cell string) bool { return cell != "" })
		if firstFull < 0 && filled >= 2 && len(r.cells) >= s.width {
			firstFull = i
		}
		// Headings of groups leave cells empty and hold no sentences. Below any
		// other row, no headings can follow.
		if firstFull >= 0 && (filled == len(r.cells) || r.countCells(isSentence) >= 2) {
			break
		}
	}
	return max(0, firstFull)
}

// hasKnownHeadings reports whether the top row has two known headings.
func (s sample) hasKnownHeadings() bool { return len(s.rows) > 0 && s.rows[s.top()].hasKnownHeadings() }

// hasHeader reports whether the top row holds headings: known ones, one that the
// user named, or a word above a column of numbers.
func (s sample) hasHeader(choice recipe.CorpusChoice) bool {
	if len(s.rows) == 0 {
		return false
	}
	if choice.Header != "" {
		return choice.Header == recipe.Yes
	}
	top := s.rows[s.top()]
	body := s.rows[s.top()+1:]
	for column := range min(len(top.cells), maxColumns) {
		cell := top.cell(column)
		if !hasLetter(cell) {
			continue
		}
		if strings.EqualFold(cell, choice.Source) || strings.EqualFold(cell, choice.Target) {
			return true
		}
		if s.width > 2 && share(body, column, lacksLetters) == 1 {
			return true
		}
	}
	if !top.hasKnownHeadings() {
		return false
	}
	if s.separator == threeBars {
		// Such files seldom have headings, and "en ||| no" may be a pair.
		return meaningOf(top.cell(corpus.Source)) == meansSource && meaningOf(top.cell(corpus.Target)) == meansTarget
	}
	return true
}

// widen adds blank headings for columns of numbers that have none: at the start,
// where R writes its row numbers, or at the end.
func (s sample) widen(headings []string, body []row) []string {
	hasText := func(column int) bool { return share(body, column, isText) > 0 }
	if s.width == len(headings)+1 && !hasText(0) && hasText(s.width-1) {
		return append([]string{""}, headings...)
	}
	headings = slices.Clip(headings) // so that appending leaves the sample's row alone
	for len(headings) < min(s.width, maxColumns) && !hasText(len(headings)) {
		headings = append(headings, "")
	}
	return headings
}
