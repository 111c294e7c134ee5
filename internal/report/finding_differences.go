package report

import (
	"fmt"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// Differences are the segments on which two systems differ most.
type Differences struct {
	Subject
	// The segments on which the system does better than the baseline, as well, and worse.
	BetterOn int                 `json:"better_on"`
	SameOn   int                 `json:"same_on"`
	WorseOn  int                 `json:"worse_on"`
	Segments []SegmentDifference `json:"segments"` // the largest effect first
}

// A SegmentDifference is one segment in both systems.
type SegmentDifference struct {
	Line int `json:"line"` // in the baseline's file
	// Effect is how the baseline's score on the whole test set would change if it
	// took this segment from the system.
	Effect        float64     `json:"effect"`
	BaselineScore float64     `json:"baseline_score"` // of this segment alone
	SystemScore   float64     `json:"system_score"`
	Source        string      `json:"source,omitempty"`
	References    []string    `json:"references"`
	Baseline      []DiffPiece `json:"baseline"`
	System        []DiffPiece `json:"system"`
}

// A DiffPiece is a stretch of a segment. Joined, a segment's pieces are its exact text.
type DiffPiece struct {
	Text    string `json:"text"`
	Changed bool   `json:"changed"` // the other system does not have these words here
}

// Summarize words the verdict.
func (d *Differences) Summarize() string {
	return fmt.Sprintf("%s is %s %s on %s, %s it on %s, and level with it on %s.",
		d.System, d.ahead(), d.Baseline, message.Count(d.BetterOn, "segment", "segments"),
		d.behind(), message.Commas(d.WorseOn), message.Commas(d.SameOn))
}

// listing gives each segment a row for the baseline, one for the system, and one for each reference.
func (d *Differences) listing() listing {
	segments := listing{
		title: "Largest differences",
		columns: []listingColumn{
			{heading: "Line"},
			{heading: "Effect"},
			{heading: "From", isWords: true},
			{heading: "Score"},
			{heading: "Text", isWords: true, wraps: true},
		},
	}
	finer := d.MetricInfo
	finer.Decimals += 2 // one segment's effect is small
	for _, s := range d.Segments {
		segments.addRow(strconv.Itoa(s.Line), finer.FormatDifference(s.Effect),
			d.Baseline, d.Format(s.BaselineScore), joinDiff(s.Baseline, "[-", "-]"))
		segments.addRow("", "", d.System, d.Format(s.SystemScore), joinDiff(s.System, "{+", "+}"))
		for _, reference := range s.References {
			segments.addRow("", "", "reference", "", reference)
		}
		if s.Source != "" {
			segments.addRow("", "", "source", "", s.Source)
		}
	}
	return segments
}

func (d *Differences) note() string {
	return "The effect is the change in the baseline’s whole score if it took this one segment from the system. " +
		"[-Words-] are in the baseline only, and {+words+} in the system only."
}

func (d *Differences) records() [][]string {
	records := [][]string{{"line", "effect", "baseline_score", "system_score", "baseline_text", "system_text", "source"}}
	for _, s := range d.Segments {
		records = append(records, []string{
			strconv.Itoa(s.Line), tenDigits(s.Effect), tenDigits(s.BaselineScore), tenDigits(s.SystemScore),
			joinDiff(s.Baseline, "", ""), joinDiff(s.System, "", ""), s.Source,
		})
	}
	return records
}

// joinDiff joins the pieces of a segment, with marks around the changed ones.
func joinDiff(pieces []DiffPiece, before, after string) string {
	var b strings.Builder
	for _, piece := range pieces {
		if piece.Changed {
			b.WriteString(before + piece.Text + after)
		} else {
			b.WriteString(piece.Text)
		}
	}
	return b.String()
}
