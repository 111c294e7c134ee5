package compare

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// A Finding is a result on one pair of systems: a *Calibration, a *Power or a *Differences.
type Finding interface {
	subject() Subject
	table() table
	note() string
	records() [][]string // without the columns of the subject
}

func (s Subject) subject() Subject { return s }

// Findings are results of one kind, such as the power for each of several pairs. As JSON they are a list.
type Findings []Finding

// Write writes one or more findings in a format.
func (all Findings) Write(w io.Writer, format Format) error { return write(w, format, all) }

// Notices returns the notices of all findings, each once.
func (all Findings) Notices() (notices []message.Message) {
	for _, f := range all {
		notices = appendNew(notices, f.subject().Notices...)
	}
	return notices
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

func (all Findings) document() document {
	d := document{notices: all.Notices()}
	for _, f := range all {
		s, t := f.subject(), f.table()
		pair := fmt.Sprintf("%s against %s by %s", s.System, s.Baseline, s.Label)
		if t.title += ": " + pair; len(all) > 1 {
			s.Verdict = pair + ": " + s.Verdict
		}
		d.lead, d.tables = append(d.lead, s.Verdict), append(d.tables, t)
		d.notes, d.signatures = appendNew(d.notes, f.note()), appendNew(d.signatures, s.Signature)
	}
	return d
}

func (all Findings) records() (records [][]string) {
	for _, f := range all {
		s, own := f.subject(), f.records()
		if records == nil {
			records = append(records, slices.Concat([]string{"system", "metric", "baseline"}, own[0], []string{"signature"}))
		}
		for _, record := range own[1:] {
			records = append(records, slices.Concat([]string{s.System, s.Metric, s.Baseline}, record, []string{s.Signature}))
		}
	}
	return records
}

func formatRate(r sigtest.Rate) string {
	return fmt.Sprintf("%.1f%% ± %.1f", 100*r.Share, 100*r.Error)
}

func (c *Calibration) table() table {
	t := table{title: "Calibration", headings: []string{"Test", "Segments", "Rejections", "Rate", ""}, words: []int{0, 4}}
	for _, f := range c.Rates {
		row := []string{string(f.Test), message.Commas(f.Segments), message.Commas(f.Rejected.Count), formatRate(f.Rejected), ""}
		if f.TooOften {
			row[4] = "too high"
		}
		t.rows = append(t.rows, row)
	}
	return t
}

func (c *Calibration) note() string {
	return fmt.Sprintf("Each of %s mixes the two outputs at random into two equivalent systems, and tests them at %v. ± gives the standard error.",
		message.Count(c.Experiments, "experiment", "experiments"), c.Alpha)
}

func (c *Calibration) records() [][]string {
	records := [][]string{{"test", "segments", "experiments", "rejections", "rate", "rate_error"}}
	for _, f := range c.Rates {
		records = append(records, append([]string{string(f.Test)}, rateRecord(f.Segments, c.Experiments, f.Rejected)...))
	}
	return records
}

func rateRecord(segments, experiments int, r sigtest.Rate) []string {
	return []string{strconv.Itoa(segments), strconv.Itoa(experiments), strconv.Itoa(r.Count), figure(r.Share), figure(r.Error)}
}

func (p *Power) table() table {
	t := table{title: "Power", headings: []string{"Segments", "Detections", "Chance"}}
	for _, point := range p.Points {
		t.rows = append(t.rows, []string{message.Commas(point.Segments), message.Commas(point.Detected.Count), formatRate(point.Detected)})
	}
	return t
}

func (p *Power) note() string {
	return fmt.Sprintf("For each size, %s drawn from the real one with replacement, and tested with %s at %v, uncorrected. "+
		"± gives the standard error. The true difference may be smaller or larger than the one seen.",
		message.Count(p.Experiments, "test set is", "test sets are"), p.Test.Label(), p.Alpha)
}

func (p *Power) records() [][]string {
	records := [][]string{{"test", "segments", "experiments", "detections", "power", "power_error"}}
	for _, point := range p.Points {
		records = append(records, append([]string{string(p.Test)}, rateRecord(point.Segments, p.Experiments, point.Detected)...))
	}
	return records
}

// textHeading heads a column of whole segments, which a page must wrap.
const textHeading = "Text"

func (d *Differences) table() table {
	t := table{title: "Largest differences", headings: []string{"Line", "Effect", "From", "Score", textHeading}, words: []int{2, 4}}
	fine := d.Measure
	fine.Decimals += 2 // one segment's effect is small
	for _, s := range d.Segments {
		t.rows = append(t.rows,
			[]string{strconv.Itoa(s.Line), fine.FormatDifference(s.Effect), d.Baseline, d.Format(s.BaselineScore), joinPieces(s.Baseline, "[-", "-]")},
			[]string{"", "", d.System, d.Format(s.SystemScore), joinPieces(s.System, "{+", "+}")})
		for _, reference := range s.References {
			t.rows = append(t.rows, []string{"", "", "reference", "", reference})
		}
	}
	return t
}

func joinPieces(pieces []Piece, before, after string) string {
	var b strings.Builder
	for _, p := range pieces {
		if p.Changed {
			p.Text = before + p.Text + after
		}
		b.WriteString(p.Text)
	}
	return b.String()
}

func (d *Differences) note() string {
	return "The effect is the change in the baseline’s whole score if it took this one segment from the system. " +
		"[-Words-] are in the baseline only, and {+words+} in the system only."
}

func (d *Differences) records() [][]string {
	records := [][]string{{"line", "effect", "baseline_score", "system_score", "baseline_text", "system_text"}}
	for _, s := range d.Segments {
		records = append(records, []string{
			strconv.Itoa(s.Line), figure(s.Effect), figure(s.BaselineScore), figure(s.SystemScore),
			joinPieces(s.Baseline, "", ""), joinPieces(s.System, "", ""),
		})
	}
	return records
}
