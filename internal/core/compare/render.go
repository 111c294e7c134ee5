package compare

import (
	"fmt"
	"strings"
	"unicode"

	"phraselab/internal/message"
)

// oneLine turns control characters into spaces, so that users' text can neither
// break a table nor steer a terminal.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, s)
}

// displayWidth is about the number of a terminal's columns that s fills.
func displayWidth(s string) (width int) {
	for _, r := range s {
		switch {
		case unicode.Is(unicode.Mn, r):
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			width += 2
		default:
			width++
		}
	}
	return width
}

// asText leaves out the notices: a terminal gets them on standard error.
func (d document) asText(b *strings.Builder) {
	for _, paragraph := range d.lead {
		b.WriteString(oneLine(paragraph) + "\n")
	}
	for _, t := range d.tables {
		b.WriteString("\n" + oneLine(t.title) + "\n")
		t.asText(b)
	}
	b.WriteString("\n")
	for _, note := range d.notes {
		b.WriteString(oneLine(note) + "\n")
	}
	for _, signature := range d.signatures {
		b.WriteString("Signature: " + signature + "\n")
	}
}

func (t table) asText(b *strings.Builder) {
	rows, widths := append([][]string{t.headings}, t.rows...), make([]int, len(t.headings))
	for _, row := range rows {
		for c, cell := range row {
			widths[c] = max(widths[c], displayWidth(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for c, cell := range row {
			if padding := strings.Repeat(" ", widths[c]-displayWidth(cell)); t.isWords(c) {
				line.WriteString("  " + oneLine(cell) + padding)
			} else {
				line.WriteString("  " + padding + oneLine(cell))
			}
		}
		b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
}

// escapeMarkdown escapes what is markup inside a line. A dot after www and a
// colon before // would make links.
var escapeMarkdown = func() *strings.Replacer {
	pairs := []string{"://", `\://`, "www.", `www\.`}
	for _, c := range "\\`*_[]<>|&~$#@" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	return strings.NewReplacer(pairs...)
}()

func markdownCell(s string) string { return escapeMarkdown.Replace(oneLine(s)) }

// markdownParagraph also escapes what would start a list, a rule or a block of code.
func markdownParagraph(s string) string {
	s = strings.TrimLeft(markdownCell(s), " ")
	if rest := strings.TrimLeft(s, "0123456789"); strings.IndexAny(rest, "-+=.)") == 0 {
		return s[:len(s)-len(rest)] + `\` + rest
	}
	return s
}

func (d document) asMarkdown(b *strings.Builder) {
	for _, paragraph := range d.lead {
		b.WriteString(markdownParagraph(paragraph) + "\n\n")
	}
	for _, t := range d.tables {
		rule := ""
		for c := range t.headings {
			if t.isWords(c) {
				rule += "| :--- "
			} else {
				rule += "| ---: "
			}
		}
		fmt.Fprintf(b, "### %s\n\n| %s |\n%s|\n", markdownCell(t.title), joinCells(t.headings, markdownCell, " | "), rule)
		for _, row := range t.rows {
			b.WriteString("| " + joinCells(row, markdownCell, " | ") + " |\n")
		}
		b.WriteString("\n")
	}
	for _, note := range append(d.notes, noticeLines(d.notices)...) {
		b.WriteString(markdownParagraph(note) + "\n\n")
	}
	b.WriteString("Signature: `" + strings.Join(d.signatures, "`\n\nSignature: `") + "`\n")
}

func joinCells(cells []string, escape func(string) string, separator string) string {
	escaped := make([]string, len(cells))
	for i, cell := range cells {
		escaped[i] = escape(cell)
	}
	return strings.Join(escaped, separator)
}

func noticeLines(notices []message.Message) (lines []string) {
	for _, n := range notices {
		lines = append(lines, "Notice: "+n.Error())
	}
	return lines
}

// escapeLaTeX also braces [ and *, which \\ at the end of the row before would take for its own.
var escapeLaTeX = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"`", `\textasciigrave{}`, `"`, `\texttt{\char34}`, "[", "{[}", "]", "{]}", "*", "{*}", "---", "-{}-{}-", "--", "-{}-{}", "±", `$\pm$`,
)

func latex(s string) string { return escapeLaTeX.Replace(oneLine(s)) }

// asLaTeX writes floating tables that need no package. The verdict and the notices are comments.
func (d document) asLaTeX(b *strings.Builder) {
	for _, comment := range append(d.lead, noticeLines(d.notices)...) {
		b.WriteString("% " + oneLine(comment) + "\n")
	}
	for _, signature := range d.signatures {
		b.WriteString("% Signature: " + signature + "\n")
	}
	for _, t := range d.tables {
		columns := ""
		for c := range t.headings {
			switch {
			case t.headings[c] == textHeading:
				columns += `p{0.55\linewidth}`
			case t.isWords(c):
				columns += "l"
			default:
				columns += "r"
			}
		}
		fmt.Fprintf(b, "\n\\begin{table}\n\\centering\\small\n\\begin{tabular}{%s}\n\\hline\n%s \\\\\n\\hline\n", columns, joinCells(t.headings, latex, " & "))
		for _, row := range t.rows {
			b.WriteString(joinCells(row, latex, " & ") + " \\\\\n")
		}
		fmt.Fprintf(b, "\\hline\n\\end{tabular}\n\\caption{%s. %s}\n\\end{table}\n", latex(t.title), joinCells(d.notes, latex, " "))
	}
}
