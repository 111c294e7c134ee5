package noise

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// A Report is curves at chosen points, with the thresholds of some levels.
type Report struct {
	Classes    Classes           `json:"classes"`
	Null       Null              `json:"null"`
	Runs       int               `json:"runs,omitempty"`
	Seed       *uint64           `json:"seed,omitempty"`
	Rows       []Row             `json:"rows"`
	Thresholds []ThresholdRow    `json:"thresholds"`
	Notices    []message.Message `json:"notices"`
}

// A Row is one class at one β.
type Row struct {
	Class         int             `json:"class"`
	Entries       int             `json:"entries"`
	SourcePhrases int             `json:"source_phrases"`
	TargetPhrases int             `json:"target_phrases"`
	Beta          prune.Threshold `json:"beta"`
	Observed      int64           `json:"observed"`
	Expected      float64         `json:"expected"`
	Noise         *float64        `json:"noise"` // nil where nothing was observed
	Spread        *float64        `json:"spread,omitempty"`
	Bound         bool            `json:"bound,omitempty"`
	FDR           *float64        `json:"fdr"`

	name string
}

// A ThresholdRow is one class at one level.
type ThresholdRow struct {
	Criterion string          `json:"criterion"` // noise or fdr
	Level     float64         `json:"level"`
	Class     int             `json:"class"`
	Threshold prune.Threshold `json:"threshold"`
	Kept      int             `json:"kept"`
}

func (v Value) orNil() *float64 {
	if !v.Defined {
		return nil
	}
	return &v.Noise
}

// Report lists the curves at some thresholds, which must be on their grid.
func (c *Curves) Report(s Simulation, n int, betas []prune.Threshold, levels []Level) Report {
	r := Report{Classes: c.By, Null: s.Null, Runs: c.Runs, Rows: []Row{}, Notices: append([]message.Message{}, c.Notices...)}
	if c.Runs > 0 {
		r.Seed = &s.Seed
	}
	for class, curve := range c.Classes {
		if curve.Entries == 0 {
			r.Notices = append(r.Notices, message.Message{Problem: "The class of " + c.By.Name(class) + " is empty"})
			continue
		}
		for _, beta := range betas {
			point := c.Reached(beta.Value(n)) - 1
			noise := c.Noise(class, point)
			row := Row{
				c.By.Number(class), curve.Entries, curve.Phrases[0], curve.Phrases[1], beta, int64(curve.Observed[point]),
				curve.Expected[point], noise.orNil(), nil, noise.Bound, c.FDR(class, point).orNil(), c.By.Name(class),
			}
			if curve.Spread != nil {
				row.Spread = &curve.Spread[point]
			}
			r.Rows = append(r.Rows, row)
		}
	}
	for _, l := range levels {
		cut := c.Cut(l)
		r.Notices = append(r.Notices, cut.Notices...)
		for class, curve := range c.Classes {
			if curve.Entries > 0 {
				r.Thresholds = append(r.Thresholds, ThresholdRow{l.Criterion(), l.Value, c.By.Number(class), cut.Thresholds[class], cut.Kept[class]})
			}
		}
	}
	return r
}

// Criterion returns "noise" or "fdr".
func (l Level) Criterion() string {
	if l.FDR {
		return "fdr"
	}
	return "noise"
}

func figure(v *float64, digits int) string {
	if v == nil {
		return "-"
	}
	return strconv.FormatFloat(*v, 'g', digits, 64)
}

// Write writes the report as "text", "tsv" or "json".
func (r Report) Write(w io.Writer, format string) error {
	var b strings.Builder
	switch format {
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	case "tsv":
		r.writeTSV(&b)
	default:
		r.writeText(&b)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (r Report) writeTSV(b *strings.Builder) {
	b.WriteString("classes\tclass\tentries\tsource_phrases\ttarget_phrases\tbeta\tobserved\texpected\tnoise\n")
	for _, row := range r.Rows {
		fmt.Fprintf(b, "%s\t%d\t%d\t%d\t%d\t%s\t%d\t%s\t%s\n", r.Classes, row.Class, row.Entries, row.SourcePhrases, row.TargetPhrases,
			row.Beta, row.Observed, figure(&row.Expected, 8), figure(row.Noise, 6))
	}
}

func (r Report) writeText(b *strings.Builder) {
	fmt.Fprintf(b, "Noise under the null “%s”", r.Null)
	if r.Runs > 0 {
		fmt.Fprintf(b, ", the mean of %s with seed %d", message.Count(r.Runs, "run", "runs"), *r.Seed)
	}
	b.WriteString(". Noise is expected / observed.\n")
	w := tabwriter.NewWriter(b, 0, 0, 3, ' ', tabwriter.AlignRight)
	for i, row := range r.Rows {
		if i == 0 || row.Class != r.Rows[i-1].Class {
			fmt.Fprintf(w, "\nClass of %s: %s, %s × %s phrases\nβ\tobserved\texpected\tNoise\tFDR\t\n", row.name,
				message.Count(row.Entries, "entry", "entries"), message.Commas(row.SourcePhrases), message.Commas(row.TargetPhrases))
		}
		expected, noise := Amount(row.Expected), figure(row.Noise, 3)
		if row.Spread != nil {
			expected += " ± " + Amount(*row.Spread)
		}
		if row.Bound {
			expected, noise = fmt.Sprintf("< 1/%d", r.Runs), "< "+noise
		}
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\t\n", row.Beta, message.Commas(int(row.Observed)), expected, noise, figure(row.FDR, 3))
	}
	fmt.Fprintf(w, "\nThresholds\ncriterion\tlevel\tclass\tthreshold\tentries kept\t\n")
	for _, row := range r.Thresholds {
		fmt.Fprintf(w, "%s\t%g\t%d\t%s\t%s\t\n", row.Criterion, row.Level, row.Class, row.Threshold, message.Commas(row.Kept))
	}
	_ = w.Flush() // a builder takes every write
}

// Amount writes an expected count for people: 6,624,471 or 6.5 or 0.000378.
func Amount(v float64) string {
	if v >= 100 {
		return message.Commas(int(v + 0.5))
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}
