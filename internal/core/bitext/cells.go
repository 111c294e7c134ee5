package bitext

import (
	"errors"
	"io"
	"strings"
)

// A dialect is how rows are cut into cells.
//
// encoding/csv does not serve here: it either refuses the quotes in a cell such
// as `a 5" nail`, or lets an unclosed quote take in later rows without a word.
type dialect struct {
	separator string
	quotes    bool
}

// A row is the cells of a line, or of several if a cell has line breaks.
type row struct {
	cells   []string
	line    int // its first
	further int // the bytes of its other lines
	quoted  int // cells that quotes enclosed
	escaped int // those of them that had need to be: they hold a quote or a comma
	bare    int // cells with quotes that did not enclose them
}

// filled returns the number of cells up to the last that has text.
func (r row) filled() int {
	n := len(r.cells)
	for n > 0 && r.cell(n-1) == "" {
		n--
	}
	return n
}

func (r row) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return strings.TrimSpace(r.cells[i])
}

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
		if inside, opens := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); opens {
			if cell, rest, err = d.quotedCell(in, inside, &r); err != nil {
				return row{}, err
			}
			if r.quoted++; strings.ContainsAny(cell, `",`) {
				r.escaped++
			}
			rest, more = strings.CutPrefix(rest, d.separator)
		} else if cell, rest, more = strings.Cut(rest, d.separator); strings.Contains(cell, `"`) {
			r.bare++
		}
		r.cells = append(r.cells, cell)
	}
	return r, nil
}

// quotedCell reads from after an opening quote to the closing one, and returns
// what is left of that line: nothing, or a separator and more.
func (d dialect) quotedCell(in *input, rest string, r *row) (_, after string, err error) {
	var cell strings.Builder
	for {
		part, tail, found := strings.Cut(rest, `"`)
		cell.WriteString(part)
		if !found {
			rest, err = in.nextLine()
			if r.further += len(rest) + 1; errors.Is(err, io.EOF) || r.further > maxUnit {
				return "", "", unclosed(in, r.line)
			} else if err != nil {
				return "", "", err
			}
			cell.WriteByte('\n')
			continue
		}
		if rest, found = strings.CutPrefix(tail, `"`); found {
			cell.WriteByte('"')
			continue
		}
		if after = strings.TrimLeft(tail, " "); after == "" || strings.HasPrefix(after, d.separator) {
			return cell.String(), after, nil
		}
		if in.line > r.line {
			return "", "", unclosed(in, r.line)
		}
		return "", "", in.fault(r.line, "a cell goes on after its closing quote",
			"Enclose the whole cell in quotes and double those inside it, or set quotes to “no” if they are just text")
	}
}

func unclosed(in *input, line int) error {
	return in.fault(line, "a quote opens a cell in this row and is not closed",
		"Close it and double any quotes inside, or set quotes to “no” if they are just text")
}
