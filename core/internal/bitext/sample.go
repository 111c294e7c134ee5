package bitext

import (
	"errors"
	"io"
	"slices"
	"strings"
)

const (
	sampleRows = 1000 // the most rows that a sample has
	fewRows    = 20   // too few to trust a dialect that fails after them
)

// A sample is the first rows of a file, cut by one dialect. Dialects are compared
// by the samples that they give.
type sample struct {
	dialect
	rows     []row // without the blank ones
	broken   bool  // an error in the quotes ended the rows
	width    int   // the commonest number of cells above one
	evenRows int   // the rows of that width
}

// sample returns the sample that a dialect makes of the first block.
func (o *opening) sample(d dialect) sample {
	if s, ok := o.samples[d]; ok {
		return s
	}
	if o.samples == nil {
		o.samples = map[dialect]sample{}
	}
	o.samples[d] = o.readSample(d)
	return o.samples[d]
}

func (o *opening) readSample(d dialect) sample {
	s := sample{dialect: d}
	in := o.input()
	declares := o.declaredSeparator() != ""
	rowsOfWidth := map[int]int{}
	for len(s.rows) < sampleRows {
		r, err := d.nextRow(in)
		if err != nil {
			// The end of the block may cut a quoted cell, which is not the dialect's fault.
			cutByBlock := len(in.rest) == 0 && len(s.rows) >= fewRows
			s.broken = !errors.Is(err, io.EOF) && !cutByBlock
			break
		}
		if r.usedWidth() == 0 || r.line == 1 && declares {
			continue
		}
		s.rows = append(s.rows, r)
		width := len(r.cells)
		rowsOfWidth[width]++
		if width > 1 && rowsOfWidth[width] > s.evenRows {
			s.width = width
			s.evenRows = rowsOfWidth[width]
		}
	}
	return s
}

// declaredSeparator returns the separator that a first line such as Excel's
// "sep=;" declares, or "".
func (o *opening) declaredSeparator() string {
	start := o.block.Data[:min(len(o.block.Data), 64)]
	line, _, _ := strings.Cut(string(start), "\n")
	line = strings.ToLower(strings.TrimLeft(line, `"`))
	rest, ok := strings.CutPrefix(line, "sep=")
	if !ok || rest == "" || !strings.ContainsAny(rest[:1], ",;\t|:") {
		return ""
	}
	return rest[:1]
}

// mayHaveTitles is false of files with |||, which programs write and people do not.
func (s sample) mayHaveTitles() bool { return s.separator != threeBars }

// evenness returns the share of rows that have the usual width. A few rows of one
// cell at the top are taken for titles, and do not count.
func (s sample) evenness() float64 {
	titles := slices.IndexFunc(s.rows, row.hasSeparator)
	if titles < 0 {
		return 0
	}
	if titles > maxTitles || titles > s.evenRows || !s.mayHaveTitles() {
		titles = 0
	}
	return float64(s.evenRows) / float64(len(s.rows)-titles)
}

// separated returns the share of rows that have the separator at all.
func (s sample) separated() float64 {
	share := float64(s.count(row.hasSeparator)) / float64(max(1, len(s.rows)))
	return max(share, s.evenness()) // which is higher if there are titles
}

// allQuoted reports whether three rows in four have two cells or more in quotes.
func (s sample) allQuoted() bool {
	quoted := s.count(func(r row) bool { return r.quotes.enclosed >= 2 })
	return !s.broken && quoted >= 2 && 4*quoted >= 3*len(s.rows)
}

// count returns how many rows pass a test.
func (s sample) count(test func(row) bool) int {
	n := 0
	for _, r := range s.rows {
		if test(r) {
			n++
		}
	}
	return n
}

// isTreebank recognises CoNLL files: they have ten columns, words numbered from 1,
// and "_" in empty cells.
func (s sample) isTreebank() bool {
	isFirstWord := func(r row) bool { return r.cell(0) == "1" && slices.Contains(r.cells, "_") }
	return s.width == 10 && slices.ContainsFunc(s.rows, isFirstWord)
}
