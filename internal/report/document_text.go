package report

import (
	"slices"
	"strings"
	"unicode"
)

// writeText leaves out the notices: a terminal gets them on standard error.
func (d document) writeText(b *strings.Builder) {
	for _, paragraph := range d.lead {
		b.WriteString(onOneLine(paragraph) + "\n")
	}
	for _, l := range d.listings {
		b.WriteString("\n" + onOneLine(l.title) + "\n")
		l.writeText(b)
	}
	b.WriteString("\n")
	for _, note := range d.notes {
		b.WriteString(onOneLine(note) + "\n")
	}
	for _, signature := range d.signatures {
		b.WriteString("Signature: " + signature + "\n")
	}
}

// writeText pads each cell to the width of its column.
func (l *listing) writeText(b *strings.Builder) {
	rows := slices.Concat([][]string{l.headings()}, l.rows)
	widths := make([]int, len(l.columns))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], displayWidth(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-displayWidth(cell))
			if l.columns[i].isWords {
				line.WriteString("  " + onOneLine(cell) + padding)
			} else {
				line.WriteString("  " + padding + onOneLine(cell))
			}
		}
		b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
}

// displayWidth is about the number of a terminal's columns that s fills.
func displayWidth(s string) int {
	width := 0
	for _, r := range s {
		switch {
		case unicode.Is(unicode.Mn, r):
			// A combining accent shares the column of its letter.
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			width += 2
		default:
			width++
		}
	}
	return width
}
