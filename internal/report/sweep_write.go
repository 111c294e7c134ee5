package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Write writes the report as text, TSV or JSON.
func (r *Sweep) Write(w io.Writer, format recipe.Format) error {
	return writeTextTSVOrJSON(w, format, r)
}

// scoreHeadings follow a metric's name, in the order of SweepScore.cells.
var scoreHeadings = []string{
	"", "_low", "_high", "_difference", "_difference_low", "_difference_high", "_p", "_p_corrected",
}

func (s SweepScore) cells() []string {
	values := []float64{
		s.Score, s.Interval.Low, s.Interval.High, s.Difference, s.Change.Low, s.Change.High, s.P, s.Corrected,
	}
	var cells []string
	for _, value := range values {
		cells = append(cells, strconv.FormatFloat(value, 'g', 6, 64))
	}
	return cells
}

// Cells returns the rows for a spreadsheet, with the headings first.
func (r *Sweep) Cells() [][]string {
	headings := []string{"criterion", "level", "entries", "changed", "copied"}
	for _, name := range []string{"bleu", "nist"} {
		for _, ending := range scoreHeadings {
			headings = append(headings, name+ending)
		}
	}
	cells := [][]string{append(headings, "thresholds")}
	for _, row := range r.Rows {
		line := []string{row.criterionOrNone(), row.Level}
		line = append(line, strconv.Itoa(row.Entries), strconv.Itoa(row.Changed), strconv.Itoa(row.Copied))
		line = append(line, row.BLEU.cells()...)
		line = append(line, row.NIST.cells()...)
		cells = append(cells, append(line, row.ByClass()))
	}
	return cells
}

func (r *SweepRow) criterionOrNone() string { return cmp.Or(string(r.Criterion), "none") }

func (r *Sweep) writeTSV(b *strings.Builder) {
	for _, line := range r.Cells() {
		fmt.Fprintln(b, strings.Join(line, "\t"))
	}
}

func (r *Sweep) writeText(b *strings.Builder) {
	fmt.Fprintf(b, "%s\n\n", r.Verdict())
	whole := &r.Rows[0]
	columns := tabwriter.NewWriter(b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(columns, "criterion\tlevel\tentries\tshare\tBLEU\tinterval\tp \tNIST\tp \tchanged\t")
	for i, row := range r.Rows {
		var bleuP, nistP string // the unpruned table is not tested
		if i > 0 {
			bleuP = row.BLEU.starredP()
			nistP = row.NIST.starredP()
		}
		fmt.Fprintf(columns, "%s\t%s\t", row.criterionOrNone(), row.Level)
		fmt.Fprintf(columns, "%s\t%s\t", message.Commas(row.Entries), message.Percent(row.Entries, whole.Entries))
		fmt.Fprintf(columns, "%.2f\t%.2f–%.2f\t%s\t", row.BLEU.Score, row.BLEU.Interval.Low, row.BLEU.Interval.High, bleuP)
		fmt.Fprintf(columns, "%.4f\t%s\t%s\t\n", row.NIST.Score, nistP, message.Commas(row.Changed))
	}
	_ = columns.Flush() // a builder takes every write
	for _, row := range r.Rows {
		if row.Thresholds != nil {
			fmt.Fprintf(b, "%s %s gives the classes these thresholds: %s\n", row.Criterion.Title(), row.Level, row.ByClass())
		}
	}
	fmt.Fprintf(b, "\n* Significant at 0.05. %s\n", r.Method())
}

func (s SweepScore) starredP() string {
	if s.Significant {
		return FormatP(s.Corrected) + "*"
	}
	return FormatP(s.Corrected) + " "
}
