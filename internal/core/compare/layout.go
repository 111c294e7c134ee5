package compare

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
)

// A layout is how the lines of a file of scores are built.
type layout struct {
	separator rune  // between columns; 0 if a line is one number
	comet     bool  // lines are as comet-score prints them
	numeric   []int // the columns that mostly hold numbers
}

var (
	numberPattern = regexp.MustCompile(`^[-+−]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	cometSegment  = regexp.MustCompile(`(?:^|\t)Segment \d+\tscore: (\S+)\s*$`)
	cometSystem   = regexp.MustCompile(`^[^\t]*\tscore: \S+\s*$`)
)

// looksLikeScore is true of numbers, and of what programs write for a missing one.
func looksLikeScore(cell string) bool {
	missing := []string{"nan", "inf", "-inf", "infinity", "-infinity", "na", "n/a", "#n/a", "none", "null"}
	return numberPattern.MatchString(cell) || len(cell) < 10 && slices.Contains(missing, strings.ToLower(cell))
}

// cells splits a line into columns, without quotes and padding.
func (l layout) cells(line string) []string {
	switch {
	case l.comet:
		if match := cometSegment.FindStringSubmatch(line); match != nil {
			return match[1:]
		}
		return []string{line}
	case l.separator == 0: // a spreadsheet may have added empty columns
		return []string{strings.TrimSpace(strings.Trim(strings.TrimRight(strings.TrimSpace(line), ",;\t"), `"`))}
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
func findLayout(sample []Segment) (layout, bool) {
	if len(sample) > 0 && cometSegment.MatchString(sample[(len(sample)-1)/2].Text) {
		return layout{comet: true, numeric: []int{0}}, true
	}
	for _, l := range []layout{{}, {separator: '\t'}, {separator: ';'}, {separator: ','}} {
		if l.numeric = l.numericColumns(sample); len(l.numeric) == 0 {
			continue
		}
		// 1,5 is one number, unless a header such as id,score says that it is two.
		if columns := (layout{separator: ','}); l.separator == 0 {
			header := columns.cells(sample[0].Text)
			columns.numeric = columns.numericColumns(sample)
			if len(columns.numeric) == 2 && len(header) == 2 && header[1] != "" && !slices.ContainsFunc(header, looksLikeScore) &&
				!strings.Contains(sample[0].Text, ", ") {
				return columns, true
			}
		}
		return l, true
	}
	return layout{numeric: []int{0}}, false
}

// numericColumns returns the columns in which most lines have a number. The
// first line counts only in favour, since it may be a header. A table's lines
// must also agree in their number of columns, which sentences with commas do not.
func (l layout) numericColumns(sample []Segment) (columns []int) {
	numbers, widths, lines := map[int]int{}, map[int]int{}, 0
	for i, line := range sample {
		cells := l.cells(line.Text)
		if i == 0 && !slices.ContainsFunc(cells, numberPattern.MatchString) {
			continue
		}
		lines++
		widths[len(cells)]++
		for c, cell := range cells {
			if numberPattern.MatchString(cell) {
				numbers[c]++
			}
		}
	}
	// Commas and semicolons are common in text: "In May, 2017, ..." is no table.
	spaced := func(s Segment) bool { return strings.Contains(s.Text, string(l.separator)+" ") }
	if (l.separator == ',' || l.separator == ';') && lines < 3 && slices.ContainsFunc(sample, spaced) {
		return nil
	}
	regular := false
	for _, n := range widths {
		regular = regular || 2*n > lines
	}
	for c, n := range numbers {
		if regular && 2*n > lines {
			columns = append(columns, c)
		}
	}
	slices.Sort(columns)
	return columns
}
