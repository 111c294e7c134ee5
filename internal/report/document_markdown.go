package report

import (
	"slices"
	"strings"
)

func (d document) writeMarkdown(b *strings.Builder) {
	for _, paragraph := range d.lead {
		b.WriteString(markdownParagraph(paragraph) + "\n\n")
	}
	for _, l := range d.listings {
		l.writeMarkdown(b)
	}
	for _, note := range slices.Concat(d.notes, d.noticeLines()) {
		b.WriteString(markdownParagraph(note) + "\n\n")
	}
	b.WriteString("Signature: `" + strings.Join(d.signatures, "`\n\nSignature: `") + "`\n")
}

func (l *listing) writeMarkdown(b *strings.Builder) {
	writeRow := func(cells []string) {
		b.WriteString("| " + joinCells(cells, markdownInline, " | ") + " |\n")
	}
	b.WriteString("### " + markdownInline(l.title) + "\n\n")
	writeRow(l.headings())
	for _, column := range l.columns {
		if column.isWords {
			b.WriteString("| :--- ")
		} else {
			b.WriteString("| ---: ")
		}
	}
	b.WriteString("|\n")
	for _, row := range l.rows {
		writeRow(row)
	}
	b.WriteString("\n")
}

// markdownEscapes escapes what is markup inside a line. A dot after www and a
// colon before // would make links.
var markdownEscapes = func() *strings.Replacer {
	pairs := []string{"://", `\://`, "www.", `www\.`}
	for _, c := range "\\`*_[]<>|&~$#@" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	return strings.NewReplacer(pairs...)
}()

func markdownInline(s string) string { return markdownEscapes.Replace(onOneLine(s)) }

// markdownParagraph also escapes what would start a list, a rule or a block of code.
func markdownParagraph(s string) string {
	s = strings.TrimLeft(markdownInline(s), " ")
	afterNumber := strings.TrimLeft(s, "0123456789")
	if strings.IndexAny(afterNumber, "-+=.)") != 0 {
		return s
	}
	number := strings.TrimSuffix(s, afterNumber)
	return number + `\` + afterNumber
}
