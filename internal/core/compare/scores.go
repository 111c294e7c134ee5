package compare

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

const (
	mostHeaderLines = 10   // titles, and the columns' headings
	largestScore    = 1e15 // beyond it, a number is no score, and its square may overflow
)

// readScores makes a segment of each line after the header.
func (f *File) readScores(ctx context.Context, lines, sample []Segment, wanted string) error {
	l, _ := findLayout(sample)
	headings, start := f.readHeader(l, sample)
	column, err := f.chooseColumn(l, headings, wanted)
	if err != nil {
		return err
	}
	var width int // of the first row
	for i, line := range lines[start:] {
		if i%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		cells := l.cells(line.Text)
		switch {
		case l.comet && cometSystem.MatchString(line.Text):
			f.note(line.Line, "", "COMET’s score for the whole system was left out")
			continue
		case strings.TrimSpace(strings.Join(cells, "")) == "":
			f.Segments = append(f.Segments, Segment{Line: line.Line})
			continue
		case width == 0:
			width = len(cells)
		}
		if len(cells) != width || column >= width {
			return f.message(line.Line, "Give every row the same columns, and put quotes around a cell that holds the separator",
				"the row has %s, not %d", message.Count(len(cells), "column", "columns"), max(width, column+1))
		}
		score, ok := parseScore(cells[column])
		if !ok {
			return f.message(line.Line, "Give each segment a number such as 0.85, or take the segment out of every file",
				"%s is not a score", quote(cells[column]))
		}
		f.Segments = append(f.Segments, Segment{Line: line.Line, Text: cells[column], Score: score})
	}
	f.noteRowNumbers()
	return cmp.Or(f.checkTotal(l, lines), f.checkDecimalMarks())
}

// readHeader returns the cells of the last line above the scores, and its number.
func (f *File) readHeader(l layout, sample []Segment) (headings []string, end int) {
	for i, line := range sample[:min(mostHeaderLines, max(len(sample)-1, 0))] {
		cells := l.cells(line.Text)
		// Below the first line, a cell with a digit is more likely a faulty score than a heading.
		isRow := slices.ContainsFunc(l.numeric, func(c int) bool {
			return c < len(cells) && (looksLikeScore(cells[c]) || i > 0 && !strings.HasPrefix(cells[0], "# ") && strings.ContainsFunc(cells[c], unicode.IsDigit))
		})
		if isRow || headed(headings, "score") >= 0 {
			break
		}
		headings, end = cells, line.Line
		f.note(line.Line, "", "%s was taken for a header", quote(line.Text))
	}
	return headings, end
}

// headed returns the column with a heading, or -1.
func headed(headings []string, name string) int {
	return slices.IndexFunc(headings, func(h string) bool { return strings.EqualFold(h, name) })
}

// checkTotal refuses a table whose last row sums up the others.
func (f *File) checkTotal(l layout, lines []Segment) error {
	n := f.filledLength()
	if n == 0 {
		return nil
	}
	last := lines[f.Segments[n-1].Line-1]
	label := strings.TrimSuffix(l.cells(last.Text)[0], ":")
	if headed([]string{"total", "sum", "mean", "average", "avg", "overall"}, label) < 0 {
		return nil
	}
	return f.message(last.Line, "Delete the row", "the row %s seems to sum up the others", quote(label))
}

// noteRowNumbers warns of scores that only count the rows.
func (f *File) noteRowNumbers() {
	n := f.filledLength()
	for i := 1; i < n; i++ {
		if f.Segments[i].Score != f.Segments[i-1].Score+1 {
			return
		}
	}
	if n >= 10 {
		f.note(0, "Check that the file has its column of scores", "the scores rise by 1 from row to row, like row numbers")
	}
}

func parseScore(cell string) (float64, bool) {
	plain := strings.Replace(strings.Replace(cell, ",", ".", 1), "−", "-", 1)
	score, err := strconv.ParseFloat(plain, 64)
	return score, err == nil && math.Abs(score) <= largestScore && numberPattern.MatchString(cell)
}

// chooseColumn takes the column that was asked for, or the one headed "score",
// or the only one with numbers. Otherwise it is not for the program to choose.
func (f *File) chooseColumn(l layout, headings []string, wanted string) (int, error) {
	name := func(c int) string {
		if c < len(headings) && headings[c] != "" {
			return strconv.Itoa(c+1) + " (" + quote(headings[c]) + ")"
		}
		return strconv.Itoa(c + 1)
	}
	var candidates []string
	for _, c := range l.numeric {
		candidates = append(candidates, name(c))
	}
	remedy := "Choose the score column: " + recipe.JoinWords(candidates, "or")
	if wanted != "" {
		if c := headed(headings, wanted); c >= 0 {
			return c, nil
		}
		if n, err := strconv.Atoi(wanted); err == nil && slices.Contains(l.numeric, n-1) {
			return n - 1, nil
		}
		return 0, f.message(0, remedy, "there is no column %s with numbers", quote(wanted))
	}
	column := l.numeric[0]
	switch {
	case l.separator == 0:
		return column, nil
	case headed(headings, "score") >= 0:
		column = headed(headings, "score")
	case len(l.numeric) > 1:
		return 0, f.message(0, remedy, "the table has %d columns of numbers", len(l.numeric))
	}
	f.note(0, "If that is wrong, choose the score column, or the kind of input", "the scores were read from column %s of a table", name(column))
	return column, nil
}

// checkDecimalMarks refuses a file in which 1,250 may mean more than a thousand.
func (f *File) checkDecimalMarks() error {
	with := func(mark string) int {
		return slices.IndexFunc(f.Segments, func(s Segment) bool { return strings.Contains(s.Text, mark) })
	}
	comma, point := with(","), with(".")
	if comma < 0 {
		return nil
	}
	first := f.Segments[comma]
	if point >= 0 {
		return f.message(first.Line, "Use one decimal mark throughout, and no thousands separators",
			"%s has a comma, but line %d has a decimal point", quote(first.Text), f.Segments[point].Line)
	}
	f.note(first.Line, "", "commas were read as decimal marks, so %s is %v", quote(first.Text), first.Score)
	return nil
}
