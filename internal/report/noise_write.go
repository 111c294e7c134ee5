package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Write writes the report as text, TSV or JSON.
func (r *Noise) Write(w io.Writer, format recipe.Format) error {
	return writeTextTSVOrJSON(w, format, r)
}

func (r *Noise) writeTSV(b *strings.Builder) {
	b.WriteString("classes\tclass\tentries\tsource_phrases\ttarget_phrases\tbeta\tobserved\texpected\tnoise\n")
	for _, row := range r.Rows {
		fmt.Fprintf(b, "%s\t%d\t%d\t%d\t%d\t%s\t%d\t%s\t%s\n",
			r.Classes, row.Class, row.Entries, row.SourcePhrases, row.TargetPhrases,
			row.Beta, row.Observed, digitsOrDash(&row.Expected, 8), digitsOrDash(row.Noise, 6))
	}
}

func (r *Noise) writeText(b *strings.Builder) {
	fmt.Fprintf(b, "Noise under the null “%s”", r.Null)
	if r.Runs > 0 {
		fmt.Fprintf(b, ", the mean of %s with seed %d", message.Count(r.Runs, "run", "runs"), *r.Seed)
	}
	b.WriteString(". Noise is expected / observed.\n")

	columns := tabwriter.NewWriter(b, 0, 0, 3, ' ', tabwriter.AlignRight)
	for i, row := range r.Rows {
		if i == 0 || row.Class != r.Rows[i-1].Class {
			row.writeHeading(columns)
		}
		row.writeCounts(columns, r.Runs)
	}
	fmt.Fprint(columns, "\nThresholds\ncriterion\tlevel\tclass\tthreshold\tentries kept\t\n")
	for _, row := range r.Thresholds {
		fmt.Fprintf(columns, "%s\t%g\t%d\t%s\t%s\t\n",
			row.Criterion, row.Level, row.Class, row.Threshold, message.Commas(row.Kept))
	}
	_ = columns.Flush() // a builder takes every write
}

func (row *NoiseRow) writeHeading(w io.Writer) {
	fmt.Fprintf(w, "\nClass of %s: %s, %s × %s phrases\n", row.className,
		message.Count(row.Entries, "entry", "entries"),
		message.Commas(row.SourcePhrases), message.Commas(row.TargetPhrases))
	fmt.Fprint(w, "β\tobserved\texpected\tNoise\tFDR\t\n")
}

func (row *NoiseRow) writeCounts(w io.Writer, runs int) {
	expected := FormatExpected(row.Expected)
	noise := digitsOrDash(row.Noise, 3)
	if row.Spread != nil {
		expected += " ± " + FormatExpected(*row.Spread)
	}
	if row.Bound {
		expected = fmt.Sprintf("< 1/%d", runs)
		noise = "< " + noise
	}
	fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\t\n",
		row.Beta, message.Commas(int(row.Observed)), expected, noise, digitsOrDash(row.FDR, 3))
}

// digitsOrDash writes so many significant digits, or a dash for no value.
func digitsOrDash(value *float64, digits int) string {
	if value == nil {
		return "-"
	}
	return strconv.FormatFloat(*value, 'g', digits, 64)
}

// FormatExpected writes an expected count for people: 6,624,471 or 6.5 or 0.000378.
func FormatExpected(count float64) string {
	if count >= 100 {
		return message.Commas(int(count + 0.5))
	}
	return strconv.FormatFloat(count, 'g', 3, 64)
}
