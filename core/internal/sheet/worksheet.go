package sheet

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// mostRows is the number of rows that Excel has.
const mostRows = 1 << 20

// isCellText reports whether the open elements hold a cell's text. <rPh> has the pronunciation of
// Japanese words, which is no part of it.
func isCellText(open []string) bool {
	return len(open) > 0 && open[len(open)-1] == "t" && !slices.Contains(open, "rPh")
}

// escapedCharacter is how a workbook writes a character that XML cannot hold, such as _x000D_.
var escapedCharacter = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func unescape(s string) string {
	return escapedCharacter.ReplaceAllStringFunc(s, func(found string) string {
		code, _ := strconv.ParseUint(strings.Trim(found, "_x"), 16, 16) // the pattern has checked it
		return string(rune(code))
	})
}

// sharedTexts returns the texts that cells refer to. A text with formatting comes in several pieces.
func (w *workbook) sharedTexts(part string) ([]string, error) {
	if part == "" {
		return nil, nil
	}
	var texts []string
	var current strings.Builder
	err := w.walk(part, func(token xml.Token, open []string) error {
		switch token := token.(type) {
		case xml.CharData:
			if isCellText(open) {
				current.Write(token)
			}
		case xml.EndElement:
			if token.Name.Local == "si" {
				texts = append(texts, unescape(current.String()))
				current.Reset()
			}
		}
		return nil
	})
	return texts, err
}

// A worksheetReader turns the elements of a worksheet into rows:
//
//	<row r="2"> <c r="A2" t="s"><v>7</v></c> <c r="C2"><f>A1/2</f><v>0.5</v></c> </row>
//
// Empty rows and cells are left out of the file. A formula, <f>, comes with its last value.
type worksheetReader struct {
	Sheet
	book   *workbook
	budget cellBudget
	texts  []string

	row        Row
	column     int
	cellType   string
	content    strings.Builder
	hasFormula bool
	hiddenRows int
}

func (w *workbook) worksheet(part string, texts []string) (*Sheet, error) {
	r := &worksheetReader{Sheet: Sheet{Format: "XLSX"}, book: w, budget: cellBudget{file: w.name}, texts: texts}
	err := w.walk(part, func(token xml.Token, open []string) error {
		switch token := token.(type) {
		case xml.StartElement:
			return r.start(token)
		case xml.CharData:
			if isCellText(open) || len(open) > 0 && open[len(open)-1] == "v" {
				r.content.Write(token)
			}
		case xml.EndElement:
			return r.end(token.Name.Local)
		}
		return nil
	})
	if r.hiddenRows > 0 {
		r.Notices = append(r.Notices, message.Message{
			File:    w.name,
			Problem: message.Count(r.hiddenRows, "hidden row was", "hidden rows were") + " read with the others",
			Remedy:  "Delete any rows that are not to count",
		})
	}
	return &r.Sheet, err
}

func (r *worksheetReader) start(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		number, err := strconv.Atoi(attribute(element, "r"))
		if err != nil {
			number = r.row.Line + 1
		}
		if number <= r.row.Line || number > mostRows {
			return fmt.Errorf("row %d follows row %d", number, r.row.Line)
		}
		r.row = Row{Line: number}
		r.column = -1
		if hidden := attribute(element, "hidden"); hidden == "1" || hidden == "true" {
			r.hiddenRows++
		}
	case "c":
		r.column = max(r.column+1, columnIndex(attribute(element, "r")))
		r.cellType = attribute(element, "t")
		r.content.Reset()
		r.hasFormula = false
	case "f":
		r.hasFormula = true
	}
	return nil
}

// columnIndex returns 0 for the address A1, 26 for AA1, and -1 for one without letters.
func columnIndex(address string) int {
	number := 0
	for _, letter := range address {
		if letter < 'A' || letter > 'Z' || number > MostColumns {
			break
		}
		number = 26*number + int(letter-'A') + 1
	}
	return number - 1
}

func (r *worksheetReader) end(element string) error {
	switch {
	case element == "c":
		cell, err := r.cell()
		if cell == "" || err != nil {
			return err
		}
		return r.budget.put(&r.row, r.column, cell)
	case element == "row" && !r.row.IsBlank():
		for line := len(r.Rows) + 1; line < r.row.Line; line++ {
			r.Rows = append(r.Rows, Row{Line: line})
		}
		r.Rows = append(r.Rows, r.row)
	}
	return nil
}

func (r *worksheetReader) cell() (string, error) {
	content := r.content.String()
	switch {
	case content == "" && r.hasFormula && r.cellType != "str":
		return "", message.Message{
			File:    r.budget.file,
			Line:    r.row.Line,
			Problem: "a formula in this row has not been worked out",
			Remedy:  "Open the workbook in a spreadsheet program, and save it again",
		}
	case content == "" || r.cellType != "s":
		return unescape(content), nil
	}
	index, err := strconv.Atoi(strings.TrimSpace(content))
	if err != nil || index < 0 || index >= len(r.texts) {
		return "", fmt.Errorf("row %d refers to a text that is missing", r.row.Line)
	}
	// One long text may stand in any number of cells, so each use counts against the limit.
	r.book.left -= int64(len(r.texts[index]))
	if r.book.left < 0 {
		return "", r.book.limit.TooLarge(r.book.name)
	}
	return r.texts[index], nil
}
