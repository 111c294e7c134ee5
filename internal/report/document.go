package report

import (
	"encoding/json"
	"io"
	"strconv"
	"strings"
	"unicode"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A formattable is a result that can be written in every recipe.Format. It gives
// its content in two shapes, and each format is made from one of them. JSON is made
// from the value itself.
type formattable interface {
	// document is for people: text, Markdown and LaTeX.
	document() document
	// records are for programs: the names of the TSV's columns, and then its rows.
	records() [][]string
}

// A document is a result as people read it. It holds plain text, which each format escapes in its own way.
type document struct {
	lead       []string // the paragraphs before the listings
	listings   []listing
	notes      []string // the paragraphs after them
	notices    []message.Message
	signatures []string
}

// A listing is rows and columns under a title.
type listing struct {
	title   string
	columns []listingColumn
	rows    [][]string
}

type listingColumn struct {
	heading string
	isWords bool // words stand to the left, and figures to the right
	wraps   bool // it holds whole segments, which a printed page must wrap
}

func wordColumns(headings ...string) []listingColumn {
	columns := figureColumns(headings...)
	for i := range columns {
		columns[i].isWords = true
	}
	return columns
}

func figureColumns(headings ...string) []listingColumn {
	columns := make([]listingColumn, len(headings))
	for i, heading := range headings {
		columns[i].heading = heading
	}
	return columns
}

func (l *listing) headings() []string {
	headings := make([]string, len(l.columns))
	for i, column := range l.columns {
		headings[i] = column.heading
	}
	return headings
}

// addRow adds a row. If there are too few cells, the last columns stay empty.
func (l *listing) addRow(cells ...string) {
	row := make([]string, len(l.columns))
	copy(row, cells)
	l.rows = append(l.rows, row)
}

// noticeLines returns the notices as paragraphs.
func (d document) noticeLines() []string {
	var lines []string
	for _, notice := range d.notices {
		lines = append(lines, "Notice: "+notice.Error())
	}
	return lines
}

func writeInFormat(w io.Writer, format recipe.Format, result formattable) error {
	var b strings.Builder
	switch format {
	case recipe.FormatText:
		result.document().writeText(&b)
	case recipe.FormatMarkdown:
		result.document().writeMarkdown(&b)
	case recipe.FormatLaTeX:
		result.document().writeLaTeX(&b)
	case recipe.FormatTSV:
		for _, record := range result.records() {
			b.WriteString(joinCells(record, quoteTSV, "\t") + "\n")
		}
	case recipe.FormatJSON:
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(result)
	default:
		return format.Check()
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// quoteTSV keeps text exact. Only a cell that would break its row is quoted, as in CSV.
func quoteTSV(cell string) string {
	if strings.ContainsAny(cell, "\t\r\n") || strings.HasPrefix(cell, `"`) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

func joinCells(cells []string, escape func(string) string, separator string) string {
	escaped := make([]string, len(cells))
	for i, cell := range cells {
		escaped[i] = escape(cell)
	}
	return strings.Join(escaped, separator)
}

// onOneLine turns control characters into spaces, so that users' text can neither
// break a row nor steer a terminal.
func onOneLine(s string) string {
	const lineSeparator, paragraphSeparator = '\u2028', '\u2029'
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == lineSeparator || r == paragraphSeparator {
			return ' '
		}
		return r
	}, s)
}

// tenDigits writes a number for programs, to ten significant digits.
func tenDigits(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
