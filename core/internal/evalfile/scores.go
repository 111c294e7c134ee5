package evalfile

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// scoresFormat is one score to a line: alone, in one of several columns, or as
// comet-score prints it. scores_layout.go finds out which.
var scoresFormat = format{
	kinds: []recipe.InputKind{recipe.ScoreInput},
	detect: func(sample []Segment) bool {
		_, found := findLayout(sample)
		return found
	},
	read: readScores,
}

const (
	mostHeaderLines = 10   // titles, and the columns' headings
	largestScore    = 1e15 // beyond it, a number is no score, and its square may overflow
)

// A scoreReader fills a file with a segment for each line after the header.
type scoreReader struct {
	file     *File
	layout   layout
	headings []string // of the columns, if there is a header
}

func readScores(ctx context.Context, in input) ([]*File, error) {
	r := scoreReader{file: in.newFile(recipe.ScoreInput)}
	r.layout, _ = findLayout(in.sample) // a file without a layout fails below, at its first faulty line

	headerLines := r.readHeader(in.sample)
	column, err := r.chooseColumn(in.options.Column)
	if err != nil {
		return nil, err
	}
	if err := r.readRows(ctx, in.lines[headerLines:], column); err != nil {
		return nil, err
	}
	r.noteRowNumbers()
	if err := r.checkTotal(in.lines); err != nil {
		return nil, err
	}
	if err := r.checkDecimalMarks(); err != nil {
		return nil, err
	}
	return []*File{r.file}, nil
}

// readHeader takes the headings from the last line above the scores, and returns that line's number.
func (r *scoreReader) readHeader(sample []Segment) (lastLine int) {
	candidates := min(mostHeaderLines, max(len(sample)-1, 0)) // at least one line is left for a score
	for i, line := range sample[:candidates] {
		cells := r.layout.cells(line.Text)
		if r.isRow(cells, i == 0) || indexFold(r.headings, "score") >= 0 {
			break
		}
		r.headings = cells
		lastLine = line.Line
		r.file.note(message.Message{Line: line.Line, Problem: quote(line.Text) + " was taken for a header"})
	}
	return lastLine
}

// isRow reports whether a line near the top is a row of scores, and so ends the header.
func (r *scoreReader) isRow(cells []string, isFirstLine bool) bool {
	// Below the first line, a cell with a digit is more likely a faulty score than a heading.
	mayHaveDigits := isFirstLine || strings.HasPrefix(cells[0], "# ")
	for _, column := range r.layout.numeric {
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

// indexFold returns the index of a word in a list, in upper or lower case, or -1.
func indexFold(list []string, word string) int {
	return slices.IndexFunc(list, func(item string) bool { return strings.EqualFold(item, word) })
}

// chooseColumn takes the column that was asked for, or the one headed "score",
// or the only one with numbers. Otherwise it is not for the program to choose.
func (r *scoreReader) chooseColumn(wanted string) (int, error) {
	if wanted != "" {
		return r.findColumn(wanted)
	}
	numeric := r.layout.numeric
	if r.layout.separator == noSeparator {
		return numeric[0], nil
	}
	column := indexFold(r.headings, "score")
	if column < 0 {
		if len(numeric) > 1 {
			return 0, r.askForColumn(fmt.Sprintf("the table has %d columns of numbers", len(numeric)))
		}
		column = numeric[0]
	}
	r.file.note(message.Message{
		Problem: fmt.Sprintf("the scores were read from column %s of a table", r.nameColumn(column)),
		Remedy:  "If that is wrong, choose the score column, or the kind of input",
	})
	return column, nil
}

// findColumn takes a heading, or the number of a column from 1.
func (r *scoreReader) findColumn(wanted string) (int, error) {
	if column := indexFold(r.headings, wanted); column >= 0 {
		return column, nil
	}
	number, err := strconv.Atoi(wanted)
	if err != nil || !slices.Contains(r.layout.numeric, number-1) {
		return 0, r.askForColumn(fmt.Sprintf("there is no column %s with numbers", quote(wanted)))
	}
	return number - 1, nil
}

// askForColumn returns an error that lists the columns with numbers.
func (r *scoreReader) askForColumn(problem string) error {
	var names []string
	for _, column := range r.layout.numeric {
		names = append(names, r.nameColumn(column))
	}
	return message.Message{
		File:    r.file.Name,
		Problem: problem,
		Remedy:  "Choose the score column: " + message.JoinWords(names, "or"),
	}
}

func (r *scoreReader) nameColumn(column int) string {
	name := strconv.Itoa(column + 1)
	if column < len(r.headings) && r.headings[column] != "" {
		name += " (" + quote(r.headings[column]) + ")"
	}
	return name
}

func (r *scoreReader) readRows(ctx context.Context, lines []Segment, column int) error {
	const checkEvery = 1024 // lines
	f := r.file
	width := 0 // of the first row
	for i, line := range lines {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if r.layout.comet && cometSystem.MatchString(line.Text) {
			f.note(message.Message{Line: line.Line, Problem: "COMET’s score for the whole system was left out"})
			continue
		}
		cells := r.layout.cells(line.Text)
		if strings.TrimSpace(strings.Join(cells, "")) == "" {
			f.Segments = append(f.Segments, Segment{Line: line.Line})
			continue
		}
		if width == 0 {
			width = len(cells)
		}
		if len(cells) != width || column >= width {
			return message.Message{
				File: f.Name,
				Line: line.Line,
				Problem: fmt.Sprintf("the row has %s, not %d",
					message.Count(len(cells), "column", "columns"), max(width, column+1)),
				Remedy: "Give every row the same columns, and put quotes around a cell that holds the separator",
			}
		}
		score, ok := parseScore(cells[column])
		if !ok {
			return message.Message{
				File:    f.Name,
				Line:    line.Line,
				Problem: quote(cells[column]) + " is not a score",
				Remedy:  "Give each segment a number such as 0.85, or take the segment out of every file",
			}
		}
		f.Segments = append(f.Segments, Segment{Line: line.Line, Text: cells[column], Score: score})
	}
	return nil
}

func parseScore(cell string) (float64, bool) {
	if !numberPattern.MatchString(cell) {
		return 0, false
	}
	plain := strings.Replace(cell, ",", ".", 1)
	plain = strings.Replace(plain, "−", "-", 1)
	score, err := strconv.ParseFloat(plain, 64)
	return score, err == nil && math.Abs(score) <= largestScore
}

// noteRowNumbers warns of scores that only count the rows.
func (r *scoreReader) noteRowNumbers() {
	const fewRows = 10 // so few may rise by 1 by chance
	rows := r.file.Segments[:r.file.filledLength()]
	if len(rows) < fewRows {
		return
	}
	for i := 1; i < len(rows); i++ {
		if rows[i].Score != rows[i-1].Score+1 {
			return
		}
	}
	r.file.note(message.Message{
		Problem: "the scores rise by 1 from row to row, like row numbers",
		Remedy:  "Check that the file has its column of scores",
	})
}

// checkTotal refuses a file whose last row sums up the others.
func (r *scoreReader) checkTotal(lines []Segment) error {
	rows := r.file.filledLength()
	if rows == 0 {
		return nil
	}
	lastRow := r.file.Segments[rows-1]
	cells := r.layout.cells(lines[lastRow.Line-1].Text)
	label := strings.TrimSuffix(cells[0], ":")
	if indexFold([]string{"total", "sum", "mean", "average", "avg", "overall"}, label) < 0 {
		return nil
	}
	return message.Message{
		File:    r.file.Name,
		Line:    lastRow.Line,
		Problem: fmt.Sprintf("the row %s seems to sum up the others", quote(label)),
		Remedy:  "Delete the row",
	}
}

// checkDecimalMarks refuses a file in which 1,250 may mean more than a thousand.
func (r *scoreReader) checkDecimalMarks() error {
	withComma, found := r.firstScoreWith(",")
	if !found {
		return nil
	}
	if withPoint, found := r.firstScoreWith("."); found {
		return message.Message{
			File: r.file.Name,
			Line: withComma.Line,
			Problem: fmt.Sprintf("%s has a comma, but line %d has a decimal point",
				quote(withComma.Text), withPoint.Line),
			Remedy: "Use one decimal mark throughout, and no thousands separators",
		}
	}
	r.file.note(message.Message{
		Line:    withComma.Line,
		Problem: fmt.Sprintf("commas were read as decimal marks, so %s is %v", quote(withComma.Text), withComma.Score),
	})
	return nil
}

func (r *scoreReader) firstScoreWith(mark string) (Segment, bool) {
	for _, segment := range r.file.Segments {
		if strings.Contains(segment.Text, mark) {
			return segment, true
		}
	}
	return Segment{}, false
}
