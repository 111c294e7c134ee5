package bitext

import (
	"errors"
	"io"
	"strings"
)

// A dialect is how rows are cut into cells.
//
// encoding/csv does not serve here: it either refuses the quotes in a cell such
// as `a 5" nail`, or silently lets an unclosed quote take in later rows.
type dialect struct {
	separator string
	quotes    bool // quotes enclose cells; otherwise they are text
}

// The separators that code treats specially.
const (
	threeBars = "|||"
	tab       = "\t"
	comma     = ","
)

// separatorName returns what messages call a separator, in the plural.
func separatorName(separator string) string {
	switch separator {
	case tab:
		return "tabs"
	case comma:
		return "commas"
	case ";":
		return "semicolons"
	}
	return "“" + separator + "”"
}

// A row is the cells of a line, or of several lines if a cell has line breaks.
type row struct {
	cells        []string
	line         int // the number of its first line
	furtherBytes int // in its other lines
	quotes       quoteCounts
}

// quoteCounts count cells by how they use quotes.
type quoteCounts struct {
	enclosed int // quotes enclose the cell
	needed   int // likewise, and a spreadsheet would need them: the cell holds a quote or a comma
	bare     int // the cell has quotes that do not enclose it
}

// usedWidth returns the number of cells up to the last that has text.
func (r row) usedWidth() int {
	n := len(r.cells)
	for n > 0 && r.cell(n-1) == "" {
		n--
	}
	return n
}

// cell returns a cell without spaces at its ends, or "" past the end of the row.
func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return strings.TrimSpace(r.cells[column])
}

func (r row) hasSeparator() bool { return len(r.cells) > 1 }

// nextRow returns a row, or io.EOF.
func (d dialect) nextRow(in *input) (row, error) {
	rest, err := in.nextLine()
	if err != nil {
		return row{}, err
	}
	r := row{line: in.line}
	if !d.quotes || !strings.Contains(rest, `"`) {
		r.cells = strings.Split(rest, d.separator)
		return r, nil
	}
	for more := true; more; {
		var cell string
		if inside, ok := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); ok {
			cell, rest, err = d.quotedCell(in, inside, &r)
			if err != nil {
				return row{}, err
			}
			rest, more = strings.CutPrefix(rest, d.separator)
			r.quotes.enclosed++
			if strings.ContainsAny(cell, `",`) {
				r.quotes.needed++
			}
		} else {
			cell, rest, more = strings.Cut(rest, d.separator)
			if strings.Contains(cell, `"`) {
				r.quotes.bare++
			}
		}
		r.cells = append(r.cells, cell)
	}
	return r, nil
}

// quotedCell reads a cell of r from after its opening quote to its closing one.
// It also returns what is left of that line: nothing, or a separator and more.
func (d dialect) quotedCell(in *input, rest string, r *row) (cell, after string, err error) {
	var content strings.Builder
	for {
		beforeQuote, afterQuote, found := strings.Cut(rest, `"`)
		content.WriteString(beforeQuote)
		if !found {
			content.WriteByte('\n')
			rest, err = r.furtherLine(in)
			if err != nil {
				return "", "", err
			}
			continue
		}
		if strings.HasPrefix(afterQuote, `"`) { // a doubled quote stands for one
			content.WriteByte('"')
			rest = afterQuote[1:]
			continue
		}

		after = strings.TrimLeft(afterQuote, " ")
		if after == "" || strings.HasPrefix(after, d.separator) {
			return content.String(), after, nil
		}
		if in.line > r.line {
			// Most likely this quote opens a cell of a later row.
			return "", "", unclosedQuote(in, r.line)
		}
		return "", "", in.fault(r.line, "a cell goes on after its closing quote",
			"Enclose the whole cell in quotes and double those inside it, or set quotes to “no” if they are just text")
	}
}

// furtherLine returns the next line of a row in which a quote is still open.
func (r *row) furtherLine(in *input) (string, error) {
	line, err := in.nextLine()
	r.furtherBytes += len(line) + 1
	if errors.Is(err, io.EOF) || r.furtherBytes > maxRecord {
		return "", unclosedQuote(in, r.line)
	}
	return line, err
}

func unclosedQuote(in *input, line int) error {
	return in.fault(line, "a quote opens a cell in this row and is not closed",
		"Close it and double any quotes inside, or set quotes to “no” if they are just text")
}
