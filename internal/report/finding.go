package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Finding is a closer look at one pair of systems: a *Calibration, a *Power or a *Differences.
type Finding interface {
	subject() Subject
	listing() listing
	// note explains the listing.
	note() string
	// records has the names of the finding's own columns in a TSV, and then its rows. The last
	// column goes after the signature, which keeps the place that programs know.
	records() [][]string
}

// A Subject says what a finding is about, and sums it up.
type Subject struct {
	MetricInfo
	Baseline  string            `json:"baseline"`
	System    string            `json:"system"`
	Verdict   string            `json:"verdict"`
	Signature string            `json:"signature"`
	Notices   []message.Message `json:"notices"`
	Unit      recipe.Unit       `json:"unit,omitempty"`   // that a study's sizes count
	Caveat    string            `json:"caveat,omitempty"` // as that of a PairTest
}

// Qualify puts any caveat in front of a verdict.
func (s Subject) Qualify(verdict string) string {
	if s.Caveat == "" {
		return verdict
	}
	return "This may mislead, because " + s.Caveat + ". " + verdict
}

// unitHeading heads a column of sizes.
func (s Subject) unitHeading() string { return message.Capitalize(s.Unit.String()) + "s" }

func (s Subject) subject() Subject { return s }

// Findings are findings of one kind, such as the power for each of several pairs. As JSON they are a list.
type Findings []Finding

// Write writes one or more findings in a format.
func (all Findings) Write(w io.Writer, format recipe.Format) error {
	return writeInFormat(w, format, all)
}

// Notices returns the notices of all findings, each once.
func (all Findings) Notices() []message.Message {
	var notices []message.Message
	for _, finding := range all {
		notices = appendNew(notices, finding.subject().Notices...)
	}
	return notices
}

func (all Findings) document() document {
	d := document{notices: all.Notices()}
	for _, finding := range all {
		subject := finding.subject()
		pair := namePair(subject.System, subject.Baseline, subject.MetricInfo)

		verdict := subject.Verdict
		if len(all) > 1 {
			verdict = pair + ": " + verdict
		}
		d.lead = append(d.lead, verdict)

		rows := finding.listing()
		rows.title += ": " + pair
		d.listings = append(d.listings, rows)

		d.notes = appendNew(d.notes, finding.note())
		d.signatures = appendNew(d.signatures, subject.Signature)
	}
	return d
}

// records puts the columns of each finding's subject around its own.
func (all Findings) records() [][]string {
	join := func(pair, own []string, signature string) []string {
		return slices.Concat(pair, slices.Insert(own, len(own)-1, signature))
	}
	var records [][]string
	for i, finding := range all {
		own := finding.records()
		if i == 0 {
			records = append(records, join([]string{"system", "metric", "baseline"}, own[0], "signature"))
		}
		subject := finding.subject()
		pair := []string{subject.System, subject.Metric, subject.Baseline}
		for _, record := range own[1:] {
			records = append(records, join(pair, record, subject.Signature))
		}
	}
	return records
}

// appendNew appends the items that the list does not have yet.
func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// A Rate is how often something happened in a number of experiments.
type Rate struct {
	Count int     `json:"count"`
	Share float64 `json:"share"`
	Error float64 `json:"error"` // the standard error of Share
}

// withError writes the rate for people: "5.2% ± 1.1".
func (r Rate) withError() string { return fmt.Sprintf("%.1f%% ± %.1f", 100*r.Share, 100*r.Error) }

// record writes the rate of a test, at one size of test set, as a row for programs.
func (r Rate) record(test recipe.Test, segments, experiments int, unit recipe.Unit) []string {
	return []string{
		string(test), strconv.Itoa(segments), strconv.Itoa(experiments),
		strconv.Itoa(r.Count), tenDigits(r.Share), tenDigits(r.Error), unit.String(),
	}
}
