// Package termfile writes a glossary as a file for a spreadsheet or for a translator's tool.
package termfile

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A row is a pair of a glossary, as the user has left it.
type row struct {
	wordings [2]string // by side
	status   report.TermStatus
	*report.TermTranslation
}

// Written describes a file that Write has made.
type Written struct {
	Pairs   int
	Notices []message.Message
}

// Write writes a glossary.
func Write(w io.Writer, glossary *report.Glossary, export report.GlossaryExport) (Written, error) {
	if err := export.Format.Check(); err != nil {
		return Written{}, err
	}
	rows := rowsOf(glossary, export)
	if len(rows) == 0 && export.OnlyAccepted {
		return Written{}, message.Message{Problem: "No pair of this glossary is accepted", Remedy: "Accept some, or take all"}
	}
	return Written{Pairs: len(rows), Notices: noticesOf(rows, export)}, writeRows(w, rows, export)
}

func noticesOf(rows []row, export report.GlossaryExport) (notices []message.Message) {
	if export.Format == recipe.GlossaryTBX && slices.Contains(export.Languages[:], "") {
		notices = append(notices, message.Message{
			Problem: "The corpus does not name both of its languages, so the TBX file calls those undetermined",
			Remedy:  "Give the languages, as in fr,en",
		})
	}
	absent := export.Review.Count(report.Accepted)
	for _, r := range rows {
		if r.status == report.Accepted {
			absent--
		}
	}
	if absent > 0 {
		notices = append(notices, message.Message{
			Problem: "The file lacks " + message.Count(absent, "accepted pair", "accepted pairs") +
				" that the corpus no longer gives",
			Remedy: "Read the corpus as before to have them again; the decisions are kept",
		})
	}
	return notices
}

func writeRows(w io.Writer, rows []row, export report.GlossaryExport) error {
	switch export.Format {
	case recipe.GlossaryTBX:
		return writeTBX(w, rows, export.Languages)
	case recipe.GlossaryXLSX:
		return writeXLSX(w, cellsOf(rows))
	case recipe.GlossaryCSV:
		const byteOrderMark = "\ufeff" // without which Excel takes the file for a legacy encoding
		_, err := io.WriteString(w, byteOrderMark+chart.CSV(cellsOf(rows)))
		return err
	}
	var file strings.Builder
	for _, cells := range cellsOf(rows) {
		file.WriteString(strings.Join(cells, "\t") + "\n")
	}
	_, err := io.WriteString(w, file.String())
	return err
}

// rowsOf applies the user's decisions. Of a term's translations, the accepted ones come first.
func rowsOf(glossary *report.Glossary, export report.GlossaryExport) []row {
	statuses := []report.TermStatus{report.Accepted, report.Undecided}
	if export.OnlyAccepted {
		statuses = statuses[:1]
	}
	var rows []row
	for t := range glossary.Terms {
		term := &glossary.Terms[t]
		for _, status := range statuses {
			for i := range term.Translations {
				translation := &term.Translations[i]
				decision := export.Review[report.PairKey(term, translation)]
				if decision.Status != status {
					continue
				}
				wordings := [2]string{
					recipe.SourceSide: oneLine(cmp.Or(decision.Source, term.Written)),
					recipe.TargetSide: oneLine(cmp.Or(decision.Target, translation.Written)),
				}
				rows = append(rows, row{wordings: wordings, status: status, TermTranslation: translation})
			}
		}
	}
	return rows
}

// example returns one side of the row's example.
func (r row) example(side int) string { return oneLine(r.Examples[0].Sentences[side].String()) }

// oneLine puts a space for tabs and other control characters, which no format here can hold.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' }), " ")
}

// A column is one of a spreadsheet.
type column struct {
	heading  string
	isNumber bool
	width    int // in characters
	cell     func(row) string
}

var columns = []column{
	{heading: "source", width: 32, cell: func(r row) string { return r.wordings[recipe.SourceSide] }},
	{heading: "target", width: 32, cell: func(r row) string { return r.wordings[recipe.TargetSide] }},
	countColumn("both", func(r row) int { return r.Counts.Both }),
	countColumn("source_count", func(r row) int { return r.Counts.Source }),
	countColumn("target_count", func(r row) int { return r.Counts.Target }),
	decimalColumn("share", func(r row) float64 { return r.Share }),
	decimalColumn("score", func(r row) float64 { return r.Score }),
	{heading: "source_example", width: 60, cell: func(r row) string { return r.example(recipe.SourceSide) }},
	{heading: "target_example", width: 60, cell: func(r row) string { return r.example(recipe.TargetSide) }},
	{heading: "status", width: 12, cell: func(r row) string { return string(r.status) }},
}

func countColumn(heading string, count func(row) int) column {
	return column{heading: heading, isNumber: true, width: 13, cell: func(r row) string { return strconv.Itoa(count(r)) }}
}

func decimalColumn(heading string, number func(row) float64) column {
	cell := func(r row) string { return strconv.FormatFloat(number(r), 'f', 2, 64) }
	return column{heading: heading, isNumber: true, width: 10, cell: cell}
}

// cellsOf returns the headings, and then the cells of each row.
func cellsOf(rows []row) [][]string {
	table := make([][]string, 1+len(rows))
	for _, c := range columns {
		table[0] = append(table[0], c.heading)
		for i, r := range rows {
			table[1+i] = append(table[1+i], c.cell(r))
		}
	}
	return table
}
