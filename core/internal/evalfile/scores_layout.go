package evalfile

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
)

// A layout is how the lines of a file of scores are built.
type layout struct {
	separator rune  // between columns
	comet     bool  // lines are as comet-score prints them
	numeric   []int // the columns that mostly hold numbers; at least one
}

// noSeparator means that a line is a single cell.
const noSeparator = 0

var (
	// A number may have a decimal comma, and Unicode's minus sign.
	numberPattern = regexp.MustCompile(`^[-+−]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	// comet-score prints a line for each segment, and then one for the whole system.
	cometSegment = regexp.MustCompile(`(?:^|\t)Segment \d+\tscore: (\S+)\s*$`)
	cometSystem  = regexp.MustCompile(`^[^\t]*\tscore: \S+\s*$`)
)

// missingScores are what programs write where they have no number.
var missingScores = []string{"nan", "inf", "-inf", "infinity", "-infinity", "na", "n/a", "#n/a", "none", "null"}

// looksLikeScore is true of numbers, and of missingScores in upper or lower case.
func looksLikeScore(cell string) bool {
	if numberPattern.MatchString(cell) {
		return true
	}
	return len(cell) <= len("-infinity") && slices.Contains(missingScores, strings.ToLower(cell))
}

// cells splits a line into columns, without quotes and padding. There is at least one.
func (l layout) cells(line string) []string {
	switch {
	case l.comet:
		if match := cometSegment.FindStringSubmatch(line); match != nil {
			return match[1:]
		}
		return []string{line}
	case l.separator == noSeparator:
		cell := strings.TrimRight(strings.TrimSpace(line), ",;\t") // a spreadsheet may have added empty columns
		return []string{strings.TrimSpace(strings.Trim(cell, `"`))}
	}

	cells := strings.Split(line, string(l.separator))
	if strings.Contains(line, `"`) {
		r := csv.NewReader(strings.NewReader(line))
		r.Comma = l.separator
		if unquoted, err := r.Read(); err == nil { // or else the quotation marks are part of a text
			cells = unquoted
		}
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// findLayout returns the layout under which most lines of a sample hold a score.
// If there is none, it returns that of one score to a line, and false.
func findLayout(sample []Segment) (layout, bool) {
	if len(sample) > 0 {
		middle := sample[(len(sample)-1)/2]
		if cometSegment.MatchString(middle.Text) {
			return layout{comet: true, numeric: []int{0}}, true
		}
	}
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
