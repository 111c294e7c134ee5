package bitext

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// A rowScanner reads the formats that have rows of cells: |||, TSV, CSV and XLSX.
type rowScanner struct {
	dialect
	open          func(*input) rowReader
	width         int  // a row with text beyond it has a stray separator
	firstLine     int  // of the headings, or else of the first pair; above it are titles
	header        row  // without cells if there is none
	declares      bool // line 1 declares the separator
	guessedQuotes bool // it is a TSV file, and the user did not say what its quotes are
}

// A rowReader returns the rows of a file one by one, and then io.EOF.
type rowReader func() (row, error)

// planRows returns the plan for a text that starts with the rows of s.
func planRows(start *opening, s sample) *plan {
	return planRowsFrom(start, s, func(in *input) rowReader {
		return func() (row, error) { return s.nextRow(in) }
	})
}

func planRowsFrom(start *opening, s sample, open func(*input) rowReader) *plan {
	scanner := rowScanner{
		open:          open,
		dialect:       s.dialect,
		width:         s.width,
		declares:      start.declaredSeparator() != "",
		guessedQuotes: s.separator == tab && start.choice.Quotes == "",
	}
	body := s.rows
	if s.hasHeader(start.choice) {
		top := s.top()
		body = s.rows[top+1:]
		scanner.header = s.rows[top]
		scanner.header.cells = s.widen(scanner.header.cells, body)
		scanner.firstLine = scanner.header.line
		scanner.width = len(scanner.header.cells)
	} else if s.mayHaveTitles() && s.width > 1 {
		first := slices.IndexFunc(s.rows, row.hasSeparator)
		scanner.firstLine = s.rows[first].line
	}

	columns := scanner.columns()
	p := &plan{
		layout: report.CorpusLayout{
			Separator:  s.separator,
			Quotes:     s.quotes,
			HeaderLine: scanner.header.line,
			Columns:    columns,
		},
		named: start.namedSides(),
		find:  scanner.findColumn,
		scan:  scanner.scan,
	}
	meanings := make([]meaning, len(columns))
	for column := range meanings {
		meanings[column] = meaningOf(scanner.header.cell(column))
	}
	p.rankColumns(body, meanings)
	return p
}

// columns returns the columns that can be chosen, with labels such as "column 2 (French)".
func (s *rowScanner) columns() []report.CorpusColumn {
	var columns []report.CorpusColumn
	for column := range min(s.width, maxColumns) {
		number := strconv.Itoa(column + 1)
		label := "column " + number
		if heading := oneLine(s.header.cell(column)); heading != "" {
			label += " (" + message.Shorten(heading, maxLabelLength) + ")"
		}
		columns = append(columns, report.CorpusColumn{ID: number, Label: label})
	}
	return columns
}

// findColumn returns the column that a number from 1 or a heading names, or noColumn.
func (s *rowScanner) findColumn(word string) int {
	columns := min(s.width, maxColumns)
	if number, err := strconv.Atoi(word); err == nil && 1 <= number && number <= columns {
		return number - 1
	}
	headings := s.header.cells[:min(len(s.header.cells), columns)]
	return slices.IndexFunc(headings, func(heading string) bool { return strings.EqualFold(oneLine(heading), word) })
}

var (
	rowNoun = noun{one: "row", many: "rows"}

	titleRow       = remark{about: rowNoun, what: "above the table left out as a title"}
	repeatedHeader = remark{about: rowNoun, what: "left out for repeating the headings"}
	multilineRow   = remark{about: rowNoun, what: "with line breaks inside a cell, which became spaces"}
	narrowRow      = remark{
		about:  rowNoun,
		what:   "with fewer cells than the others, read from the left",
		remedy: "Check that the sentences of the others are not cut in two",
	}
	removedQuotes = remark{
		about:  rowNoun,
		what:   "with cells in quotes, read without those quotes",
		remedy: "Set quotes to “no” if they belong to the text",
	}
	keptQuotes = remark{
		about:  rowNoun,
		what:   "with a cell in quotes, which were kept as text",
		remedy: "Set quotes to “yes” if they only enclose the cell",
	}
)

// tooShort is the remark on rows that lack the cell of a side.
func (s *rowScanner) tooShort() remark {
	return remark{
		about:  rowNoun,
		what:   "left out for having too few " + separatorName(s.separator),
		remedy: "Give each row both sides",
	}
}

// tooLong is the remark on rows with text beyond the last column.
func (s *rowScanner) tooLong() remark {
	separators := separatorName(s.separator)
	remedy := "Remove those that are part of a sentence"
	if s.quotes {
		remedy = "Put quotes around sentences that have " + separators
	}
	return remark{about: rowNoun, what: "left out for having more " + separators + " than the others", remedy: remedy}
}

// rowCounts count the rows that were meant as pairs.
type rowCounts struct {
	pairs           int
	uneven          int // skipped for having too many or too few cells
	firstUnevenLine int
}

func (c *rowCounts) addUneven(line int) {
	if c.uneven == 0 {
		c.firstUnevenLine = line
	}
	c.uneven++
}

// scan emits something for every row, so that pairs keep their line numbers.
func (s *rowScanner) scan(in *input, sides [2]int, emit func(pair) error) error {
	source, target := sides[corpus.Source], sides[corpus.Target]
	tooShort, tooLong := s.tooShort(), s.tooLong()
	var counts rowCounts
	nextRow := s.open(in)
	for {
		r, err := nextRow()
		if errors.Is(err, io.EOF) {
			return s.checkEvenness(in, counts)
		}
		if err != nil {
			return err
		}

		next := pair{line: r.line, filler: true}
		switch used := r.usedWidth(); {
		case used == 0:
			next.filler = false
		case r.line == s.header.line, r.line == 1 && s.declares:
			// These are no pairs, as the user expects, and need no notice.
		case r.line < s.firstLine:
			in.note(titleRow, r.line)
		case used > s.width:
			in.note(tooLong, r.line)
			counts.addUneven(r.line)
		case len(r.cells) <= max(source, target):
			in.note(tooShort, r.line)
			counts.addUneven(r.line)
		case slices.Equal(r.cells, s.header.cells):
			in.note(repeatedHeader, r.line)
		default:
			next = pair{line: r.line, sides: [2]string{r.cells[source], r.cells[target]}}
			counts.pairs++
			s.noteDoubts(in, r, next)
		}
		if err := emit(next); err != nil {
			return err
		}
	}
}

// checkEvenness refuses a file if several rows, and more than a fifth of all, are
// uneven. Then it was probably cut in the wrong way.
func (s *rowScanner) checkEvenness(in *input, counts rowCounts) error {
	all := counts.pairs + counts.uneven
	if counts.uneven <= 1 || 5*counts.uneven <= all {
		return nil
	}
	problem := fmt.Sprintf("%s of %s rows, from this one on, do not have %d cells separated by %s",
		message.Commas(counts.uneven), message.Commas(all), s.width, separatorName(s.separator))
	return in.fault(counts.firstUnevenLine, problem, s.tooLong().remedy+", and give each row both sides")
}

// noteDoubts notes how the row that was just read became the pair p, wherever
// another reading is possible.
func (s *rowScanner) noteDoubts(in *input, r row, p pair) {
	if in.line > r.line {
		in.note(multilineRow, r.line)
	}
	if len(r.cells) < s.width {
		in.note(narrowRow, r.line)
	}
	if !s.guessedQuotes {
		return
	}
	if r.quotes.enclosed > 0 {
		in.note(removedQuotes, r.line)
	} else if slices.ContainsFunc(p.sides[:], inQuotes) {
		in.note(keptQuotes, r.line)
	}
}

func inQuotes(cell string) bool { return len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' }
