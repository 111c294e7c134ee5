package bitext

import (
	"slices"
	"strings"
	"unicode"

	"phraselab/core/internal/corpus"
)

// share returns the share of a column's cells that pass a test, empty ones aside.
func share(rows []row, column int, test func(cell string) bool) float64 {
	var passed, all int
	for _, r := range rows {
		cell := r.cell(column)
		if cell == "" {
			continue
		}
		all++
		if test(cell) {
			passed++
		}
	}
	return float64(passed) / float64(max(1, all))
}

func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

func lacksLetters(cell string) bool { return !hasLetter(cell) }

// isText is false of numbers, ids, addresses and paths.
func isText(cell string) bool {
	return hasLetter(cell) && (isSentence(cell) || !strings.ContainsAny(cell, "0123456789_/@"))
}

// isSentence is true of several words, and of text in a script that has no spaces.
func isSentence(cell string) bool {
	return hasLetter(cell) && strings.ContainsFunc(cell, func(r rune) bool { return r == ' ' || inUnspacedScript(r) })
}

func inUnspacedScript(r rune) bool {
	const first = 0xe00 // Thai comes first in Unicode; this spares most letters the search
	return r >= first &&
		unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer)
}

// textColumns returns those of the first width columns that could be a side.
// Where two columns hold sentences, those of single words are taken for labels.
func textColumns(body []row, width int) []int {
	const (
		leastText      = 0.5 // the share of cells with text that makes a column of text
		leastSentences = 0.3 // likewise for sentences
	)
	var withText, withSentences []int
	for column := range min(width, maxColumns) {
		switch {
		case share(body, column, isText) < leastText:
			continue
		case share(body, column, isSentence) >= leastSentences:
			withSentences = append(withSentences, column)
		case holdsLabels(body, column):
			continue
		}
		withText = append(withText, column)
	}
	if len(withSentences) >= 2 {
		return withSentences
	}
	return withText
}

func (s sheet) hasTwoTextColumns() bool { return len(textColumns(s.rows, s.width)) >= 2 }

// holdsLabels reports whether a column repeats a few values, such as language codes.
func holdsLabels(body []row, column int) bool {
	const (
		mostValues   = 20
		leastRepeats = 3 // on average
	)
	values := map[string]bool{}
	for _, r := range body {
		values[r.cell(column)] = true
	}
	return len(values) <= mostValues && leastRepeats*len(values) <= len(body)
}

// favouriteColumns ranks the columns for each side: first those whose headings name
// the side, then those whose headings name a language, and then those with text.
func favouriteColumns(header row, withText []int, width int) [2][]int {
	headed := columnsByMeaning(header, withText, width)
	if len(headed[meansLanguage]) >= 2 && len(headed[meansTarget]) == 0 {
		// Beside two languages, "source" says where a pair comes from.
		headed[meansSource] = nil
	}

	isAside := func(column int) bool { return slices.Contains(headed[meansAside], column) }
	others := slices.Concat(headed[meansLanguage], without(withText, isAside))
	if len(headed[meansLanguage]) == 1 {
		slices.Sort(others) // one language alone does not say which side it is
	}
	if width == 2 {
		others = []int{0, 1}
	}

	isTarget := func(column int) bool { return slices.Contains(headed[meansTarget], column) }
	return [2][]int{
		corpus.Source: slices.Concat(headed[meansSource], without(others, isTarget), others),
		corpus.Target: slices.Concat(headed[meansTarget], others),
	}
}

// columnsByMeaning groups the columns by what their headings mean.
//
// A heading that names a side or a language is ignored if its column has no text
// and two others do: "Source" may stand above addresses, and "No" is seldom Norwegian.
func columnsByMeaning(header row, withText []int, width int) map[meaning][]int {
	headed := map[meaning][]int{}
	for column := range width {
		m := meaningOf(header.cell(column))
		claimsSide := m == meansLanguage || m == meansSource || m == meansTarget
		if claimsSide && len(withText) >= 2 && !slices.Contains(withText, column) {
			continue
		}
		headed[m] = append(headed[m], column)
	}
	return headed
}
