package bitext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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

// isText is false of numbers, ids, addresses, paths and records.
func isText(cell string) bool {
	return hasLetter(cell) && !isRecord(cell) && (isSentence(cell) || !strings.ContainsAny(cell, "0123456789_/@"))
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

// isRecord is true of a cell such as {'en': 'the cat', 'fr': 'le chat'}.
func isRecord(cell string) bool {
	return (strings.HasPrefix(cell, "{'") || strings.HasPrefix(cell, `{"`)) && strings.HasSuffix(cell, "}")
}

// endsSentence is true of a cell that ends as a sentence does, if only of one word.
func endsSentence(cell string) bool {
	last, _ := utf8.DecodeLastRuneInString(cell)
	return unicode.Is(unicode.Sentence_Terminal, last)
}

// The least shares of its cells that make a column one of text, and one of sentences.
const (
	leastText      = 0.5
	leastSentences = 0.3
)

// A content is what the cells of a column hold.
type content int

const (
	noText    content = iota // numbers, ids, addresses or records
	labels                   // single words, of which a few come again and again
	words                    // other single words, as in a glossary
	sentences                // or phrases
)

func contentOf(body []row, column int) content {
	switch {
	case share(body, column, isText) < leastText:
		return noText
	case share(body, column, func(cell string) bool { return isSentence(cell) || endsSentence(cell) }) >= leastSentences:
		return sentences
	case holdsLabels(body, column):
		return labels
	}
	return words
}

// textColumns returns those of the first width columns that could be a side.
//
// Beside two columns of sentences, one of single words is more likely a name or a keyword. But
// it is a side if it has enough different words, and stands next to another side.
func textColumns(body []row, width int) []int {
	contents := make([]content, min(width, maxColumns))
	withSentences := 0
	for column := range contents {
		contents[column] = contentOf(body, column)
		if contents[column] == sentences {
			withSentences++
		}
	}
	var columns []int
	for column, c := range contents {
		followsText := slices.Contains(columns, column-1)
		precedesWords := column+1 < len(contents) && contents[column+1] == words && isVaried(body, column+1)
		isSide := withSentences < 2 || isVaried(body, column) && len(columns) < 2 && (followsText || precedesWords)
		if c == sentences || c == words && isSide {
			columns = append(columns, column)
		}
	}
	return columns
}

func (s sample) hasTwoTextColumns() bool { return len(textColumns(s.rows, s.width)) >= 2 }

func distinctCells(body []row, column int) int {
	values := map[string]bool{}
	for _, r := range body {
		values[r.cell(column)] = true
	}
	return len(values)
}

// holdsLabels reports whether a column repeats a few values, such as language codes.
func holdsLabels(body []row, column int) bool {
	const (
		mostValues   = 20
		leastRepeats = 3 // on average
	)
	values := distinctCells(body, column)
	return values <= mostValues && leastRepeats*values <= len(body)
}

// isVaried reports whether most cells of a column differ, and there are enough of them to tell.
func isVaried(body []row, column int) bool {
	const fewest = 4
	values := distinctCells(body, column)
	return values >= fewest && 2*values > len(body)
}

// rankColumns ranks the columns for each side, given what their headings mean: first those whose
// headings name the side, then those whose headings name a language, and then those with text.
func (p *plan) rankColumns(body []row, meanings []meaning) {
	withText := textColumns(body, len(meanings))
	headed := columnsByMeaning(body, meanings, withText)
	if len(headed[meansLanguage]) >= 2 && len(headed[meansTarget]) == 0 {
		// Beside two languages, "source" says where a pair comes from.
		headed[meansSource] = nil
	}
	if len(meanings) == 2 { // then there is no choice, whatever they hold
		withText = []int{0, 1}
	}
	hasRecords := func(column int) bool { return share(body, column, isRecord) >= leastText }
	isAside := func(column int) bool { return meanings[column] == meansAside || hasRecords(column) }
	withText = without(withText, isAside)

	others := slices.Concat(headed[meansLanguage], withText)
	if len(headed[meansLanguage]) == 1 {
		slices.Sort(others) // one language alone does not say which side it is
	}
	isTarget := func(column int) bool { return slices.Contains(headed[meansTarget], column) }
	p.favourites = [2][]int{
		corpus.Source: slices.Concat(headed[meansSource], without(others, isTarget), others),
		corpus.Target: slices.Concat(headed[meansTarget], others),
	}

	if len(headed[meansSource])+len(headed[meansTarget])+len(headed[meansLanguage]) < 2 {
		p.doubtful = withText
	}
	for column := range meanings {
		if hasRecords(column) {
			p.hint = "The cells of " + p.layout.Columns[column].Label + " are whole records. " +
				"Save the data as JSON Lines instead, or with a column for each language"
		}
	}
}

// columnsByMeaning groups the columns by what their headings mean.
//
// A heading that names a side or a language counts, however short the text below it is. It is
// passed over only if two other columns have text, and its own plainly is no side: "Source" may stand
// above addresses or the code of a language, and "No" is seldom Norwegian.
func columnsByMeaning(body []row, meanings []meaning, withText []int) map[meaning][]int {
	claimsSide := func(m meaning) bool { return m == meansLanguage || m == meansSource || m == meansTarget }
	claims := len(slices.DeleteFunc(slices.Clone(meanings), func(m meaning) bool { return !claimsSide(m) }))
	namesLanguage := func(cell string) bool { return meaningOf(cell) == meansLanguage }
	isNoSide := func(column int) bool {
		switch contentOf(body, column) {
		case noText:
			return true
		case labels:
			return claims != 2 || distinctCells(body, column) == 1 || share(body, column, namesLanguage) == 1
		case words:
			return claims == 1 && !isVaried(body, column) || share(body, column, namesLanguage) == 1
		default:
			return false
		}
	}

	headed := map[meaning][]int{}
	for column, m := range meanings {
		othersHaveText := len(without(withText, func(other int) bool { return other == column })) >= 2
		if claimsSide(m) && (othersHaveText && isNoSide(column) || share(body, column, isRecord) >= leastText) {
			continue
		}
		headed[m] = append(headed[m], column)
	}
	return headed
}
