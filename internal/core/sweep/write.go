package sweep

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"phraselab/internal/core/compare"
	"phraselab/internal/message"
)

// Cells returns the rows as a table for machines, with its headings first.
func (r *Report) Cells() [][]string {
	cells := [][]string{{"criterion", "level", "entries", "changed", "copied"}}
	for _, name := range []string{"bleu", "nist"} {
		for _, part := range []string{"", "_low", "_high", "_difference", "_difference_low", "_difference_high", "_p", "_p_corrected"} {
			cells[0] = append(cells[0], name+part)
		}
	}
	cells[0] = append(cells[0], "thresholds")
	for _, row := range r.Rows {
		line := []string{cmp.Or(string(row.Criterion), "none"), row.Level, strconv.Itoa(row.Entries), strconv.Itoa(row.Changed), strconv.Itoa(row.Copied)}
		for _, s := range []Score{row.BLEU, row.NIST} {
			for _, v := range []float64{s.Score, s.Interval.Low, s.Interval.High, s.Difference, s.Change.Low, s.Change.High, s.P, s.Corrected} {
				line = append(line, strconv.FormatFloat(v, 'g', 6, 64))
			}
		}
		cells = append(cells, append(line, row.ByClass()))
	}
	return cells
}

// Write writes the report as "text", "tsv" or "json".
func (r *Report) Write(w io.Writer, format string) error {
	var b bytes.Buffer
	switch format {
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	case "tsv":
		for _, line := range r.Cells() {
			fmt.Fprintln(&b, strings.Join(line, "\t"))
		}
	default:
		r.writeText(&b)
	}
	_, err := b.WriteTo(w)
	return err
}

func (r *Report) writeText(b *bytes.Buffer) {
	fmt.Fprintf(b, "%s\n\n", r.Verdict())
	columns := tabwriter.NewWriter(b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(columns, "criterion\tlevel\tentries\tshare\tBLEU\tinterval\tp \tNIST\tp \tchanged\t")
	for i, row := range r.Rows {
		p := func(s Score) string {
			switch {
			case i == 0:
				return ""
			case s.Significant:
				return compare.FormatP(s.Corrected) + "*"
			}
			return compare.FormatP(s.Corrected) + " "
		}
		fmt.Fprintf(columns, "%s\t%s\t%s\t%s\t%.2f\t%.2f–%.2f\t%s\t%.4f\t%s\t%s\t\n", cmp.Or(string(row.Criterion), "none"), row.Level,
			message.Commas(row.Entries), message.Percent(row.Entries, r.Rows[0].Entries), row.BLEU.Score, row.BLEU.Interval.Low, row.BLEU.Interval.High,
			p(row.BLEU), row.NIST.Score, p(row.NIST), message.Commas(row.Changed))
	}
	_ = columns.Flush() // a buffer takes every write
	for _, row := range r.Rows {
		if row.Thresholds != nil {
			fmt.Fprintf(b, "Noise %s gives the classes these thresholds: %s\n", row.Level, row.ByClass())
		}
	}
	fmt.Fprintf(b, "\n* Significant at 0.05. %s\n", r.Method())
}
