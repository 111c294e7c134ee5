package evalfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// mostHeaderLines bounds the titles and the headings above a table.
const mostHeaderLines = 10

// headedFormat is CSV, TSV or columns between spaces, under headings of which at least one is known.
var headedFormat = format{
	kinds: []recipe.InputKind{recipe.ScoreInput},
	detect: func(in input) bool {
		_, found := findHeader(in)
		return found
	},
	read: func(_ context.Context, in input) ([]*File, error) {
		h, _ := findHeader(in)
		t := &table{in: in, format: formatOf(h.separator), headings: h.Cells}
		for _, title := range in.lines[:h.Line-1] {
			if !title.isBlank() {
				t.noteHeader(title)
			}
		}
		return t.filesOfLines(in.lines[h.Line:], h.separator)
	},
}

// unheadedFormat is a table that shows only by its even columns.
var unheadedFormat = format{
	detect: func(in input) bool { return findSeparator(in) != noSeparator },
	read: func(_ context.Context, in input) ([]*File, error) {
		separator := findSeparator(in)
		t := &table{in: in, format: formatOf(separator)}
		rows := sheet.Delimited(textsOf(in.lines), 1, separator)
		if separator != sheet.Spaces {
			rows = t.takeHeadings(rows)
		}
		return t.filesOfRows(rows)
	},
}

func formatOf(separator rune) string {
	switch separator {
	case '\t':
		return "TSV"
	case sheet.Spaces:
		return "space-separated values"
	}
	return "CSV"
}

func (t *table) noteHeader(line Segment) {
	t.note(line.Line, quote(line.Text)+" was taken for a header", "")
}

// A header is a row of headings.
type header struct {
	sheet.Row
	separator rune
}

// startOf returns the rows at the start of a file that are not blank.
func startOf(in input, separator rune) []sheet.Row {
	if len(in.sample) == 0 {
		return nil
	}
	lines := in.lines[:in.sample[len(in.sample)-1].Line]
	return slices.DeleteFunc(sheet.Delimited(textsOf(lines), 1, separator), sheet.Row.IsBlank)
}

// findHeader looks for known headings, above rows of which most have as many cells.
func findHeader(in input) (header, bool) {
	top := in.sample[:min(len(in.sample), mostHeaderLines)]
	for _, separator := range []rune{'\t', ',', ';', '|', sheet.Spaces} {
		if separator == sheet.Spaces && !in.mostLines(hasDigit) {
			continue // it is prose, whose every word would be looked up in vain
		}
		isHeader := func(line Segment) bool {
			if !strings.ContainsRune(line.Text, separator) {
				return false
			}
			cells := sheet.Delimited([]string{line.Text}, 1, separator)[0].Cells
			return len(cells) > 1 && areHeadings(cells) && slices.ContainsFunc(cells, isKnownHeading)
		}
		i := slices.IndexFunc(top, isHeader)
		if i < 0 {
			continue
		}
		rows := startOf(in, separator)
		at := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Line == top[i].Line })
		if at >= 0 && fitsUnder(rows[at], rows[at+1:], separator) && !hasRowsAbove(rows, at) {
			return header{Row: rows[at], separator: separator}, true
		}
	}
	return header{}, false
}

func hasDigit(line string) bool { return strings.ContainsAny(line, "0123456789") }

// hasRowsAbove reports whether what stands above a row is more of the table, and no title.
func hasRowsAbove(rows []sheet.Row, at int) bool {
	return at > 0 && len(rows[at-1].Cells) == len(rows[at].Cells) && filledCells(rows[at-1]) == len(rows[at].Cells)
}

func filledCells(row sheet.Row) int {
	return len(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" }))
}

// areHeadings reports whether some cells are all short, and none is a number or ends as a sentence does.
func areHeadings(cells []string) bool {
	const mostWords, mostBytes = 4, 60
	return !slices.ContainsFunc(cells, func(cell string) bool {
		isLong := len(cell) > mostBytes || len(strings.Fields(cell)) > mostWords
		endsSentence := strings.Contains(cell, " ") && strings.ContainsAny(cell[len(cell)-1:], ".!?")
		return isLong || endsSentence || numberPattern.MatchString(cell)
	})
}

// fitsUnder reports whether most rows are as wide as the headings. Any text has spaces, so
// between those each row must also have a number.
func fitsUnder(headings sheet.Row, rows []sheet.Row, separator rune) bool {
	if len(rows) == 0 {
		isUnknown := func(cell string) bool { return !isKnownHeading(cell) }
		return separator != sheet.Spaces && !slices.ContainsFunc(headings.Cells, isUnknown)
	}
	fitting := 0
	for _, row := range rows {
		hasNumber := slices.ContainsFunc(row.Cells, looksLikeScore)
		if len(row.Cells) == len(headings.Cells) && (separator != sheet.Spaces || hasNumber) {
			fitting++
		}
	}
	return 2*fitting > len(rows)
}

// findSeparator returns that of a table without known headings, or noSeparator. Sentences have
// commas, and may have tabs between their words, so the evidence must be strong.
func findSeparator(in input) rune {
	if len(in.sample) == 0 {
		return noSeparator
	}
	hasTab := func(line string) bool { return strings.Contains(strings.TrimSpace(line), "\t") }
	if in.mostLines(hasTab) {
		rows := startOf(in, '\t')
		if isEvenlyWide(rows, 2) && slices.ContainsFunc(rows, hasSentence) {
			return '\t'
		}
	}
	if text.HasExtension(in.name, ".csv") {
		for _, separator := range []rune{';', ','} {
			if isEvenlyWide(startOf(in, separator), 2) {
				return separator
			}
		}
		// A spreadsheet saves one column with quotes around each sentence that has a comma.
		if !slices.ContainsFunc(startOf(in, ','), func(row sheet.Row) bool { return len(row.Cells) > 1 }) {
			return ','
		}
	}
	if !in.listed.AsReference && !in.listed.BesideReference && in.mostLines(hasDecimalAmongFewWords) {
		if rows := startOf(in, sheet.Spaces); len(rows) > 2 && isEvenlyWide(rows, 2) {
			return sheet.Spaces
		}
	}
	return noSeparator
}

func hasSentence(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, looksLikeSentence) }

func hasDecimalAmongFewWords(line string) bool {
	const fewWords = 10
	words := strings.Fields(line)
	isDecimal := func(word string) bool { return strings.Contains(word, ".") && numberPattern.MatchString(word) }
	return len(words) <= fewWords && slices.ContainsFunc(words, isDecimal)
}

// isEvenlyWide reports whether nine rows in ten have the same number of cells, and at least so many.
func isEvenlyWide(rows []sheet.Row, least int) bool {
	rowsOfWidth := map[int]int{}
	for _, row := range rows {
		rowsOfWidth[len(row.Cells)]++
	}
	for width, count := range rowsOfWidth {
		if width >= least && 10*count >= 9*len(rows) {
			return true
		}
	}
	return false
}

// takeHeadings looks for headings and titles among the first rows, and returns the rows below them.
// Headings that are not known must stand above sentences or numbers.
func (t *table) takeHeadings(rows []sheet.Row) []sheet.Row {
	filled := slices.DeleteFunc(slices.Clone(rows[:min(len(rows), sampleSize)]), sheet.Row.IsBlank)
	widest := 0
	for _, row := range filled {
		widest = max(widest, filledCells(row))
	}
	// A title fills one cell.
	at := slices.IndexFunc(filled, func(row sheet.Row) bool { return filledCells(row) >= min(widest, 2) })
	if at < 0 || at >= mostHeaderLines || at == len(filled)-1 || !areHeadings(filled[at].Cells) {
		return rows
	}
	headings, below := filled[at], filled[at+1:]
	isLikeHeadings := func(row sheet.Row) bool { return areHeadings(row.Cells) }
	unlikeHeadings := len(slices.DeleteFunc(slices.Clone(below), isLikeHeadings))
	standsOut := widest > 1 && 2*unlikeHeadings > len(below) && !endsWithStop(headings)
	if !standsOut && !slices.ContainsFunc(headings.Cells, isKnownHeading) {
		return rows
	}
	for _, title := range filled[:at] {
		t.noteHeader(Segment{Line: title.Line, Text: strings.Join(title.Cells, " ")})
	}
	if widest == 1 {
		t.noteHeader(Segment{Line: headings.Line, Text: strings.Join(headings.Cells, "")})
	}
	t.headings = headings.Cells
	return rows[slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Line == headings.Line })+1:]
}

func endsWithStop(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.TrimRight(cell, ".!?。") != cell })
}

func (t *table) filesOfLines(lines []Segment, separator rune) ([]*File, error) {
	if len(lines) == 0 {
		return t.filesOfRows(nil)
	}
	return t.filesOfRows(sheet.Delimited(textsOf(lines), lines[0].Line, separator))
}

// filesOfRows takes rows that were split from lines, which must all be equally wide.
func (t *table) filesOfRows(rows []sheet.Row) ([]*File, error) {
	width := commonestWidth(rows)
	if width == 0 {
		return nil, t.fault(0, "the table has no rows below its headings", "Choose a file with a row for each segment")
	}
	if width > sheet.MostColumns {
		return nil, sheet.TooManyColumns(t.in.name, 0)
	}
	for i, row := range rows {
		if row.IsBlank() {
			rows[i].Cells = nil
		} else if len(row.Cells) != width {
			return nil, t.fault(row.Line,
				fmt.Sprintf("the row has %s, not %d", message.Count(len(row.Cells), "column", "columns"), width),
				"Give every row the same columns, and put quotes around a cell that holds the separator")
		}
	}
	if len(t.headings) == width-1 && width > 2 { // R writes no heading over its names of rows
		t.headings = append([]string{""}, t.headings...)
	}
	t.headings = t.headings[:min(len(t.headings), max(width, 1))]
	t.rows = rows
	return t.files()
}

// commonestWidth returns the number of cells that most rows have; of two such numbers, the one that got there first.
func commonestWidth(rows []sheet.Row) int {
	rowsOfWidth := map[int]int{}
	commonest := 0
	for _, row := range rows {
		if row.IsBlank() {
			continue
		}
		rowsOfWidth[len(row.Cells)]++
		if rowsOfWidth[len(row.Cells)] > rowsOfWidth[commonest] {
			commonest = len(row.Cells)
		}
	}
	return commonest
}
