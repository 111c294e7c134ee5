package bitext

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// rowScanner reads |||, TSV and CSV files.
type rowScanner struct {
	dialect
	sides    [2]int
	width    int  // a row with text beyond it has a stray separator
	start    int  // the line of the headings, or else of the first pair
	header   row  // without cells if there is none
	declared bool // line 1 is "sep=;"
	choice   Choice
}

func planRows(name string, first text.Block, c Choice) *plan {
	s, likely := findSheet(name, first, c)
	if !likely && c.Format == "" && (c.Source == "" || s.width < 2 || s.format == Bars) {
		return nil
	}
	scanner := rowScanner{dialect: s.dialect, width: s.width, declared: declaredSeparator(first) != "", choice: c}
	body := s.rows
	if s.hasHeader(c) {
		scanner.header, body = s.rows[s.top()], s.rows[s.top()+1:]
		scanner.header.cells = s.widen(scanner.header.cells, body)
		scanner.start, scanner.width = scanner.header.line, len(scanner.header.cells)
	} else if s.format != Bars && s.width > 1 {
		scanner.start = s.rows[slices.IndexFunc(s.rows, func(r row) bool { return len(r.cells) > 1 })].line
	}
	s.width = scanner.width
	p := &plan{Layout: Layout{Format: s.format, Separator: s.separator, Quotes: s.quotes, HeaderLine: scanner.header.line}}
	for i := range min(s.width, maxColumns) {
		column := Column{ID: strconv.Itoa(i + 1), Label: fmt.Sprintf("column %d", i+1)}
		if heading := oneLine(scanner.header.cell(i)); heading != "" {
			column.Label += " (" + message.Shorten(heading, 40) + ")"
		}
		p.Columns = append(p.Columns, column)
	}
	scanner.sides = p.choose(name, c, func(word string) int {
		if n, err := strconv.Atoi(word); err == nil && 1 <= n && n <= len(p.Columns) {
			return n - 1
		}
		return slices.IndexFunc(scanner.header.cells[:min(len(scanner.header.cells), len(p.Columns))],
			func(heading string) bool { return strings.EqualFold(oneLine(heading), word) })
	}, favouriteColumns(scanner.header, s.textColumns(body), len(p.Columns)))
	p.scan = scanner.scan
	return p
}

// widen adds blank headings for columns of numbers that have none: at the start,
// where R writes its row numbers, or at the end.
func (s sheet) widen(headings []string, body []row) []string {
	if s.width == len(headings)+1 && share(body, 0, isText) == 0 && share(body, s.width-1, isText) > 0 {
		return append([]string{""}, headings...)
	}
	for len(headings) < min(s.width, maxColumns) && share(body, len(headings), isText) == 0 {
		headings = append(slices.Clip(headings), "")
	}
	return headings
}

// favouriteColumns ranks the columns for each side: by headings that name the
// side, then by those that name a language, then by holding text.
func favouriteColumns(header row, texts []int, width int) [2][]int {
	by := map[meaning][]int{}
	for i := range width {
		// "Source" may also tell where a pair comes from, and "No" is seldom Norwegian.
		if m := meaningOf(header.cell(i)); m < language || len(texts) < 2 || slices.Contains(texts, i) {
			by[m] = append(by[m], i)
		}
	}
	if len(by[language]) >= 2 && len(by[targetSide]) == 0 {
		by[sourceSide] = nil
	}
	rest := slices.Concat(by[language], slices.DeleteFunc(texts, func(i int) bool { return slices.Contains(by[aside], i) }))
	if len(by[language]) == 1 {
		slices.Sort(rest)
	}
	if width == 2 {
		rest = []int{0, 1}
	}
	sources := slices.DeleteFunc(slices.Clone(rest), func(i int) bool { return slices.Contains(by[targetSide], i) })
	return [2][]int{slices.Concat(by[sourceSide], sources, rest), slices.Concat(by[targetSide], rest)}
}

var (
	titleRow       = remark{"row", "rows", "above the table left out as a title", ""}
	repeatedHeader = remark{"row", "rows", "left out for repeating the headings", ""}
	brokenCell     = remark{"row", "rows", "with line breaks inside a cell, which became spaces", ""}
	narrowRow      = remark{"row", "rows", "with fewer cells than the others, read from the left", "Check that the sentences of the others are not cut in two"}
	unquoted       = remark{"row", "rows", "with cells in quotes, read without those quotes", "Set quotes to “no” if they belong to the text"}
	keptQuotes     = remark{"row", "rows", "with a cell in quotes, which were kept as text", "Set quotes to “yes” if they only enclose the cell"}
)

func (s rowScanner) scan(in *input, emit func(pair) error) error {
	separators := separatorName(s.separator)
	short := remark{"row", "rows", "left out for having too few " + separators, "Give each row both sides"}
	long := remark{"row", "rows", "left out for having more " + separators + " than the others", "Remove those that are part of a sentence"}
	if s.quotes {
		long.remedy = "Put quotes around sentences that have " + separators
	}
	var rows, uneven, firstUneven int
	for {
		r, err := s.nextRow(in)
		if errors.Is(err, io.EOF) && uneven > 1 && 5*uneven > rows {
			problem := fmt.Sprintf("%s of %s rows, from this one on, do not have %d cells parted by %s", message.Commas(uneven), message.Commas(rows), s.width, separators)
			return in.fault(firstUneven, problem, long.remedy+", and give each row both sides")
		} else if err != nil {
			return err
		}
		next := pair{line: r.line, filler: r.filled() > 0}
		switch tooLong := r.filled() > s.width; {
		case r.filled() == 0, r.line == s.header.line, r.line == 1 && s.declared:
		case r.line < s.start:
			in.note(titleRow, r.line)
		case tooLong || len(r.cells) <= max(s.sides[0], s.sides[1]):
			why := short
			if tooLong {
				why = long
			}
			in.note(why, r.line)
			if rows, uneven = rows+1, uneven+1; uneven == 1 {
				firstUneven = r.line
			}
		case slices.Equal(r.cells, s.header.cells):
			in.note(repeatedHeader, r.line)
		default:
			rows++
			next.sides, next.filler = [2]string{r.cells[s.sides[0]], r.cells[s.sides[1]]}, false
			s.remark(in, r, next)
		}
		if err := emit(next); err != nil {
			return err
		}
	}
}

// remark notes how a row's quotes and line breaks were read, where another
// reading is possible.
func (s rowScanner) remark(in *input, r row, p pair) {
	if in.line > r.line {
		in.note(brokenCell, r.line)
	}
	if len(r.cells) < s.width {
		in.note(narrowRow, r.line)
	}
	if s.separator != "\t" || s.choice.Quotes != "" {
		return
	}
	enclosed := func(cell string) bool { return len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' }
	if r.quoted > 0 {
		in.note(unquoted, r.line)
	} else if slices.ContainsFunc(p.sides[:], enclosed) {
		in.note(keptQuotes, r.line)
	}
}
