// Package sheet reads files that hold rows of cells: CSV and TSV (delimited.go), JSON and JSON
// Lines (json.go), and Excel's workbooks (workbook.go). It does not know what the cells mean.
package sheet

import (
	"fmt"
	"strings"

	"phraselab/internal/message"
)

// A Sheet is rows of cells.
type Sheet struct {
	Format string // for people: "JSON Lines"
	// Headings name the columns, if the format itself does. Otherwise one of the rows may.
	Headings []string
	Rows     []Row
	Notices  []message.Message

	// For a worksheet: its name, and those of all that its workbook has.
	Name  string
	Names []string
}

// A Row has the cells of one record, without white space around them. It may lack the last ones.
type Row struct {
	Line  int // where it starts in the file, or its number in a workbook, from 1
	Cells []string
}

// Cell returns the cell in a column, or "".
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// IsBlank reports whether all cells are empty.
func (r Row) IsBlank() bool {
	for _, cell := range r.Cells {
		if cell != "" {
			return false
		}
	}
	return true
}

// Limits on formats in which a few bytes can stand for many empty cells.
const (
	MostColumns = 1000
	MostCells   = 3_000_000
)

// TooManyColumns returns the error for a table that is past MostColumns.
func TooManyColumns(file string, line int) error {
	return message.Message{
		File:    file,
		Line:    line,
		Problem: fmt.Sprintf("the table has more than %s columns", message.Commas(MostColumns)),
		Remedy:  "Save just the columns that you need, with one row for each segment",
	}
}

// A cellBudget keeps a sheet within the limits.
type cellBudget struct {
	file string
	used int
}

// put sets a cell of a row, and adds the empty ones before it.
func (b *cellBudget) put(row *Row, column int, cell string) error {
	if column >= MostColumns {
		return TooManyColumns(b.file, row.Line)
	}
	if lacking := column + 1 - len(row.Cells); lacking > 0 {
		if err := b.spend(lacking); err != nil {
			return err
		}
		row.Cells = append(row.Cells, make([]string, lacking)...)
	}
	row.Cells[column] = tidy(cell)
	return nil
}

func (b *cellBudget) spend(cells int) error {
	b.used += cells
	if b.used <= MostCells {
		return nil
	}
	return message.Message{
		File:    b.file,
		Problem: fmt.Sprintf("the table has more than %s cells", message.Commas(MostCells)),
		Remedy:  "Save just the rows and columns that you need, or save it as CSV or TSV",
	}
}

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ")

// tidy puts a cell on one line.
func tidy(cell string) string { return strings.TrimSpace(lineBreaks.Replace(cell)) }
