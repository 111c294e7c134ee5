package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
)

// Spaces as a separator stands for any run of white space.
const Spaces = ' '

// Delimited splits lines into rows. The first line has the number first. A blank line is a row
// without content.
//
// If the quotes of all lines follow the rules of CSV, they enclose cells, which may then have line
// breaks. Otherwise each line is judged by itself. Between tabs, quotes are more often part of a
// sentence, so there they must also be needed.
func Delimited(lines []string, first int, separator rune) []Row {
	hasQuotes := slices.ContainsFunc(lines, func(line string) bool { return startsQuote(line, separator) })
	if hasQuotes && (separator != '\t' || needsQuotes(lines)) {
		if rows, ok := quotedRows(lines, first, separator); ok {
			return rows
		}
	}
	rows := make([]Row, len(lines))
	for i, line := range lines {
		rows[i] = Row{Line: first + i, Cells: split(line, separator)}
		if separator != '\t' && len(lines) > 1 && startsQuote(line, separator) {
			if alone, ok := quotedRows(lines[i:i+1], first+i, separator); ok {
				rows[i] = alone[0]
			}
		}
	}
	return rows
}

// startsQuote reports whether any cell of a line starts with a quote.
func startsQuote(line string, separator rune) bool {
	for cell := range strings.SplitSeq(line, string(separator)) {
		if strings.HasPrefix(strings.TrimLeft(cell, " "), `"`) {
			return true
		}
	}
	return false
}

func split(line string, separator rune) []string {
	if separator == Spaces {
		return strings.Fields(line)
	}
	cells := strings.Split(line, string(separator))
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// needsQuotes reports whether lines with tabs look as a spreadsheet writes them: with a doubled
// quote, or a cell that goes on in the next line, or quotes around all cells of the first row.
func needsQuotes(lines []string) bool {
	if strings.HasPrefix(lines[0], `"`) && strings.Contains(lines[0], "\"\t\"") {
		return true
	}
	tabs := strings.Count(lines[0], "\t")
	return slices.ContainsFunc(lines, func(line string) bool {
		return strings.Contains(line, `""`) || line != "" && strings.Count(line, "\t") != tabs
	})
}

// quotedRows reads lines strictly by RFC 4180, and reports whether they allow that.
func quotedRows(lines []string, first int, separator rune) ([]Row, bool) {
	r := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	r.Comma = separator
	r.FieldsPerRecord = -1
	r.TrimLeadingSpace = separator != '\t'

	var rows []Row
	next := 0 // the index of the line after the last record
	fillBlankLines := func(before int) {
		for ; next < before; next++ {
			rows = append(rows, Row{Line: first + next})
		}
	}
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			fillBlankLines(len(lines))
			return rows, true
		}
		if err != nil {
			return nil, false
		}
		start, _ := r.FieldPos(0)
		fillBlankLines(start - 1) // the reader skips them
		rows = append(rows, Row{Line: first + next, Cells: cells})
		next++
		for i, cell := range cells {
			next += strings.Count(cell, "\n")
			cells[i] = tidy(cell)
		}
	}
}
