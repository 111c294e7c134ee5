package report

import (
	"fmt"
	"slices"
	"strings"
)

// writeLaTeX writes floats that need no package. The verdict and the notices are comments.
func (d document) writeLaTeX(b *strings.Builder) {
	for _, comment := range slices.Concat(d.lead, d.noticeLines()) {
		b.WriteString("% " + onOneLine(comment) + "\n")
	}
	for _, signature := range d.signatures {
		b.WriteString("% Signature: " + signature + "\n")
	}
	for _, l := range d.listings {
		l.writeLaTeX(b, d.notes)
	}
}

// writeLaTeX writes one float, with the notes in its caption.
func (l *listing) writeLaTeX(b *strings.Builder, notes []string) {
	writeRow := func(cells []string) {
		fmt.Fprintln(b, joinCells(cells, escapeLaTeX, " & ")+` \\`)
	}
	fmt.Fprintln(b)
	fmt.Fprintln(b, `\begin{table}`)
	fmt.Fprintln(b, `\centering\small`)
	fmt.Fprintln(b, `\begin{tabular}{`+l.latexColumns()+`}`)
	fmt.Fprintln(b, `\hline`)
	writeRow(l.headings())
	fmt.Fprintln(b, `\hline`)
	for _, row := range l.rows {
		writeRow(row)
	}
	fmt.Fprintln(b, `\hline`)
	fmt.Fprintln(b, `\end{tabular}`)
	fmt.Fprintln(b, `\caption{`+escapeLaTeX(l.title)+". "+joinCells(notes, escapeLaTeX, " ")+`}`)
	fmt.Fprintln(b, `\end{table}`)
}

// latexColumns returns the argument of tabular that aligns the columns.
func (l *listing) latexColumns() string {
	var b strings.Builder
	for _, column := range l.columns {
		switch {
		case column.wraps:
			b.WriteString(`p{0.55\linewidth}`)
		case column.isWords:
			b.WriteString("l")
		default:
			b.WriteString("r")
		}
	}
	return b.String()
}

var latexEscapes = strings.NewReplacer(
	// Characters that are syntax.
	`\`, `\textbackslash{}`,
	"{", `\{`,
	"}", `\}`,
	"$", `\$`,
	"&", `\&`,
	"#", `\#`,
	"%", `\%`,
	"_", `\_`,
	"^", `\textasciicircum{}`,
	"~", `\textasciitilde{}`,

	// Characters that the default font would show as others.
	"<", `\textless{}`,
	">", `\textgreater{}`,
	"|", `\textbar{}`,
	"`", `\textasciigrave{}`,
	`"`, `\texttt{\char34}`,
	"---", "-{}-{}-",
	"--", "-{}-{}",
	"±", `$\pm$`,

	// At the start of a row, the \\ that ends the row before would take these for its own.
	"[", "{[}",
	"]", "{]}",
	"*", "{*}",
)

func escapeLaTeX(s string) string { return latexEscapes.Replace(onOneLine(s)) }
