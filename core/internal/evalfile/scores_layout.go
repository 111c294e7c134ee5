package evalfile

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"phraselab/core/internal/sheet"
	"phraselab/internal/recipe"
)

// scoresFormat is one score to a line, alone or in one of several columns, under headings that
// are not known, or none. Only the numbers show how its lines are built.
var scoresFormat = format{
	kinds: []recipe.InputKind{recipe.ScoreInput},
	detect: func(in input) bool {
		_, found := findLayout(in.sample)
		return found
	},
	read: readScores,
}

func readScores(_ context.Context, in input) ([]*File, error) {
	l, _ := findLayout(in.sample) // a file without a layout fails below, at its first faulty line
	t := &table{in: in, format: formatOf(l.separator)}
	lines := in.lines[l.readHeader(t):]
	if l.separator != noSeparator {
		return t.filesOfLines(lines, l.separator)
	}
	for _, line := range lines {
		t.rows = append(t.rows, sheet.Row{Line: line.Line, Cells: l.cells(line.Text)})
	}
	t.in.options.Kind = recipe.ScoreInput
	return t.files()
}

// A layout is how the lines of a file of scores are built.
type layout struct {
	separator rune  // between columns
	numeric   []int // the columns that mostly hold numbers; at least one
}

// noSeparator means that a line is a single cell.
const noSeparator = 0

// readHeader takes the headings from the last line above the scores, and returns that line's number.
func (l layout) readHeader(t *table) (lastLine int) {
	sample := t.in.sample
	candidates := min(mostHeaderLines, max(len(sample)-1, 0)) // at least one line is left for a score
	for i, line := range sample[:candidates] {
		cells := l.cells(line.Text)
		if l.isRow(cells, i == 0) || indexFold(t.headings, "score") >= 0 {
			break
		}
		t.headings = cells
		lastLine = line.Line
		t.noteHeader(line)
	}
	return lastLine
}

// isRow reports whether a line near the top is a row of scores, and so ends the header.
func (l layout) isRow(cells []string, isFirstLine bool) bool {
	// Below the first line, a cell with a digit is more likely a faulty score than a heading.
	mayHaveDigits := isFirstLine || strings.HasPrefix(cells[0], "# ")
	for _, column := range l.numeric {
		if column >= len(cells) {
			continue
		}
		cell := cells[column]
		if looksLikeScore(cell) || !mayHaveDigits && strings.ContainsFunc(cell, unicode.IsDigit) {
			return true
		}
	}
	return false
}

// cells splits a line into columns, without quotes and padding. There is at least one.
func (l layout) cells(line string) []string {
	if l.separator == noSeparator {
		cell := strings.TrimRight(strings.TrimSpace(line), ",;\t") // a spreadsheet may have added empty columns
		return []string{strings.TrimSpace(strings.Trim(cell, `"`))}
	}
	return sheet.Delimited([]string{line}, 1, l.separator)[0].Cells
}

// findLayout returns the layout under which most lines of a sample hold a score.
// If there is none, it returns that of one score to a line, and false.
func findLayout(sample []Segment) (layout, bool) {
	for _, separator := range []rune{noSeparator, '\t', ';', ','} {
		l := layoutWith(separator, sample)
		if len(l.numeric) == 0 {
			continue
		}
		if separator == noSeparator && commaSeparatesTwoNumbers(sample) {
			return layoutWith(',', sample), true
		}
		return l, true
	}
	return layout{numeric: []int{0}}, false
}

// commaSeparatesTwoNumbers decides how a line such as 1,5 is read. It is one number,
// unless a header such as id,score says that it is two.
func commaSeparatesTwoNumbers(sample []Segment) bool {
	l := layoutWith(',', sample)
	firstLine := sample[0].Text
	headings := l.cells(firstLine)
	if len(l.numeric) != 2 || len(headings) != 2 || headings[1] == "" {
		return false
	}
	isTitle := strings.Contains(firstLine, ", ") // as in "Ratings, May"
	return !isTitle && !slices.ContainsFunc(headings, looksLikeScore)
}

// layoutWith returns the layout of a sample under one separator. Its numeric columns
// are those in which most lines have a number. There are none unless most lines also
// agree in their number of columns, which sentences with commas do not.
func layoutWith(separator rune, sample []Segment) layout {
	l := layout{separator: separator}
	lines := 0
	linesOfWidth := map[int]int{}
	numbersInColumn := map[int]int{}
	for i, line := range sample {
		cells := l.cells(line.Text)
		if i == 0 && !slices.ContainsFunc(cells, numberPattern.MatchString) {
			continue // it may be a header
		}
		lines++
		linesOfWidth[len(cells)]++
		for column, cell := range cells {
			if numberPattern.MatchString(cell) {
				numbersInColumn[column]++
			}
		}
	}

	// A line or two are weak evidence: "On May 3, 2017, it rained." is no row of scores.
	const fewLines = 3
	if lines < fewLines && isPunctuationIn(sample, separator) {
		return l
	}
	if len(majorities(linesOfWidth, lines)) > 0 {
		l.numeric = majorities(numbersInColumn, lines)
	}
	return l
}

// isPunctuationIn reports whether a comma or semicolon has a space after it somewhere, as in a sentence.
func isPunctuationIn(sample []Segment, separator rune) bool {
	if separator != ',' && separator != ';' {
		return false
	}
	return slices.ContainsFunc(sample, func(line Segment) bool {
		return strings.Contains(line.Text, string(separator)+" ")
	})
}

// majorities returns, in rising order, the keys whose count is more than half the total.
func majorities(counts map[int]int, total int) []int {
	var keys []int
	for key, count := range counts {
		if 2*count > total {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}
