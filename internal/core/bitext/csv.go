package bitext

import (
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"phraselab/internal/core/text"
)

const sampleRows = 1000

// A sheet is the first rows of a file, cut by one dialect.
type sheet struct {
	dialect
	format Format
	rows   []row // without the blank ones
	broken bool  // a fault in the quotes ended them
	width  int   // the commonest number of cells above one
	even   int   // rows of that width
}

func sheetOf(name string, first text.Block, format Format, d dialect) sheet {
	s, in := sheet{dialect: d, format: format}, sampleOf(name, first)
	widths := map[int]int{}
	for len(s.rows) < sampleRows {
		r, err := d.nextRow(in)
		if err != nil {
			s.broken = !errors.Is(err, io.EOF) && (len(in.rest) > 0 || len(s.rows) < 20)
			break
		}
		if r.filled() == 0 || r.line == 1 && declaredSeparator(first) != "" {
			continue
		}
		s.rows = append(s.rows, r)
		n := len(r.cells)
		if widths[n]++; n > 1 && widths[n] > s.even {
			s.width, s.even = n, widths[n]
		}
	}
	return s
}

// evenness is the share of rows that have the usual width. Titles do not count.
func (s sheet) evenness() float64 {
	titles := slices.IndexFunc(s.rows, func(r row) bool { return len(r.cells) > 1 })
	if titles < 0 {
		return 0
	}
	if titles > maxTitles || titles > s.even || s.format == Bars {
		titles = 0
	}
	return float64(s.even) / float64(len(s.rows)-titles)
}

// parted is the share of rows that have the separator at all.
func (s sheet) parted() float64 {
	n := 0
	for _, r := range s.rows {
		if len(r.cells) > 1 {
			n++
		}
	}
	return max(s.evenness(), float64(n)/float64(max(1, len(s.rows))))
}

// declaredSeparator returns the separator of Excel's first line, "sep=;".
func declaredSeparator(first text.Block) string {
	line, _, _ := strings.Cut(string(first.Data[:min(len(first.Data), 64)]), "\n")
	line = strings.ToLower(strings.TrimLeft(line, `"`))
	if rest, ok := strings.CutPrefix(line, "sep="); ok && rest != "" && strings.ContainsAny(rest[:1], ",;\t|:") {
		return rest[:1]
	}
	return ""
}

// formatByName returns the format that a name's ending claims, if any.
func formatByName(name string) Format {
	name = strings.ToLower(name)
	for _, packed := range []string{".gz", ".bz2", ".xz", ".zst"} {
		name = strings.TrimSuffix(name, packed)
	}
	return Format(strings.TrimPrefix(path.Ext(name), "."))
}

// findSheet returns the reading of a file that gives the most even rows, and
// whether that is evidence enough of a corpus.
func findSheet(name string, first text.Block, c Choice) (sheet, bool) {
	if c.Format == "" || c.Format == Bars {
		bars := sheetOf(name, first, Bars, dialect{separator: "|||"})
		if c.Format == Bars || bars.evenness() > 0.5 {
			return bars, bars.width == 2 // more fields make a phrase table
		}
	}
	separators := []string{"\t", ";", ",", "|"}
	declared := declaredSeparator(first)
	if declared != "" {
		separators = []string{declared}
	} else if c.Format == TSV {
		separators = separators[:1]
	}
	var best sheet
	bestScore := -1.0
	for _, separator := range separators {
		s := cutAt(name, first, separator, c.Quotes)
		score := s.evenness()
		if separator == "\t" && s.parted() >= 0.8 {
			score++ // tabs are rare in sentences
		}
		if s.headed() {
			score += 2
		}
		if score > bestScore || score == 0 && bestScore == 0 && separator == "," {
			best, bestScore = s, score
		}
	}
	named := formatByName(name) == CSV || formatByName(name) == TSV
	switch {
	case best.width < 2 || best.isTreebank():
		return best, false
	case declared != "" || best.headed() && best.parted() > 0.5:
		return best, true
	case named:
		return best, best.parted() > 0.5 && len(best.textColumns(best.rows)) >= 2
	}
	return best, (best.format == TSV || best.allQuoted()) && best.parted() >= 0.8 && len(best.textColumns(best.rows)) >= 2
}

// cutAt cuts rows at a separator. In CSV, quotes enclose cells. In TSV they are
// text, unless they are used throughout as a spreadsheet uses them.
func cutAt(name string, first text.Block, separator string, quotes Answer) sheet {
	if separator != "\t" {
		return sheetOf(name, first, CSV, dialect{separator, quotes != No})
	}
	plain := sheetOf(name, first, TSV, dialect{separator, quotes == Yes})
	if quotes != "" {
		return plain
	}
	s := sheetOf(name, first, TSV, dialect{separator, true})
	var all row
	for _, r := range s.rows {
		all.quoted, all.escaped, all.bare = all.quoted+r.quoted, all.escaped+r.escaped, all.bare+r.bare
	}
	if s.broken || all.bare > 0 || all.quoted == 0 || s.evenness() < plain.evenness() {
		return plain
	}
	if all.escaped == all.quoted || s.evenness() > plain.evenness() || s.allQuoted() {
		return s
	}
	return plain
}

// allQuoted reports whether nearly every row has two cells or more in quotes.
func (s sheet) allQuoted() bool {
	n := 0
	for _, r := range s.rows {
		if r.quoted >= 2 {
			n++
		}
	}
	return !s.broken && n >= 2 && 4*n >= 3*len(s.rows)
}

// isTreebank recognises CoNLL files: ten columns, and words numbered from 1.
func (s sheet) isTreebank() bool {
	return s.width == 10 && slices.ContainsFunc(s.rows, func(r row) bool { return r.cell(0) == "1" && slices.Contains(r.cells, "_") })
}
