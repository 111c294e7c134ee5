package sweep

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// A Report is the scores of a sweep's points.
type Report struct {
	Rows      []Row             `json:"rows"` // the unpruned table's first
	Sentences int               `json:"sentences"`
	Trials    int               `json:"trials"`
	Seed      uint64            `json:"seed"`
	Notices   []message.Message `json:"notices"`
}

// A Row is one point.
type Row struct {
	Step       Step              `json:"-"`
	Criterion  prune.Criterion   `json:"criterion"` // empty for the unpruned table
	Level      string            `json:"level"`
	Thresholds []prune.Threshold `json:"thresholds,omitempty"` // under Noise, by class
	Entries    int               `json:"entries"`
	Changed    int               `json:"changed"` // sentences that it translates otherwise than the unpruned table
	Copied     int               `json:"copied"`
	BLEU       Score             `json:"bleu"`
	NIST       Score             `json:"nist"`
}

// ByClass returns the row's thresholds with spaces between, or "" if it has none.
func (r *Row) ByClass() string { return strings.Trim(fmt.Sprint(r.Thresholds), "[]") }

// A Score is a point under one metric, and its test against the unpruned table.
type Score struct {
	Score       float64          `json:"score"`
	Interval    sigtest.Interval `json:"interval"`
	Difference  float64          `json:"difference"`
	Change      sigtest.Interval `json:"difference_interval"`
	P           float64          `json:"p"`
	Corrected   float64          `json:"p_corrected"` // for all points of the report
	Significant bool             `json:"significant"`
}

// Settings returns how points are compared. Their text is tokenized already.
func Settings(seed uint64) compare.Settings {
	s := compare.Defaults()
	s.Metrics, s.Tokenizer, s.Seed = []string{metric.BLEU, metric.NIST}, tokenize.None, seed
	return s
}

// prepare lines up the outputs of points with a test set's references.
func prepare(ctx context.Context, set *decode.TestSet, points []Point) (*compare.Set, error) {
	file := func(name string, lines []string) *compare.File {
		f := &compare.File{Name: name, Kind: compare.Sentences}
		for i, line := range lines {
			f.Segments = append(f.Segments, compare.Segment{Line: i + 1, Text: line})
		}
		return f
	}
	var references []*compare.File
	for i, lines := range set.References {
		references = append(references, file(fmt.Sprint("reference ", i+1), lines))
	}
	var systems []compare.System
	for _, p := range points {
		systems = append(systems, compare.System{Runs: []*compare.File{file(p.Name(), p.Outputs)}})
	}
	return compare.Prepare(ctx, references, systems)
}

const fewSentences = 100

// NewReport scores points that come from Arrange.
func NewReport(ctx context.Context, set *decode.TestSet, points []Point, seed uint64, run compare.Runner) (*Report, error) {
	prepared, err := prepare(ctx, set, points)
	if err != nil {
		return nil, err
	}
	result, err := prepared.Compare(ctx, Settings(seed), run)
	if err != nil {
		return nil, err
	}
	r := &Report{Sentences: len(set.Source), Trials: result.Settings.Trials, Seed: seed, Notices: []message.Message{}}
	if r.Sentences < fewSentences {
		problem := "With " + message.Count(r.Sentences, "test sentence", "test sentences") + ", even a large loss can go unnoticed"
		r.Notices = append(r.Notices, message.Message{Problem: problem, Remedy: "Test on several hundred"})
	}
	for i, p := range points {
		row := Row{Step: p.Step, Criterion: p.Step.By, Level: p.Level, Thresholds: p.Thresholds, Entries: p.Entries, Copied: p.Copied}
		row.BLEU, row.NIST = scoreOf(result.Metrics[0], i), scoreOf(result.Metrics[1], i)
		for k, output := range p.Outputs {
			if output != points[0].Outputs[k] {
				row.Changed++
			}
		}
		r.Rows = append(r.Rows, row)
		for _, n := range p.Notices {
			if !slices.Contains(r.Notices, n) {
				r.Notices = append(r.Notices, n)
			}
		}
	}
	return r, nil
}

func scoreOf(m compare.MetricResult, system int) Score {
	s := Score{Score: m.Scores[system].Score, Interval: m.Scores[system].Interval, P: 1, Corrected: 1}
	if c, ok := m.Find(0, system); ok && system > 0 {
		s.Difference, s.Change, s.P, s.Corrected, s.Significant = c.Difference, c.Interval, c.P, c.Corrected, c.Significant
	}
	return s
}

// Smallest returns the smallest pruned table whose BLEU is not significantly
// lower than the unpruned one's, or nil. Larger tables of its criterion must
// pass too, so that a lucky point beyond a loss is not taken. It goes by the
// uncorrected p: otherwise more points would make more of the table look needless.
// The interval counts too, since on few sentences no p can be small.
func (r *Report) Smallest() (best *Row) {
	var lost []prune.Criterion
	for i := range r.Rows[1:] {
		switch row := &r.Rows[1+i]; {
		case sigtest.Rejects(row.BLEU.P, Settings(0).Alpha) && row.BLEU.Difference < 0, row.BLEU.Change.High < 0:
			lost = append(lost, row.Criterion)
		case !slices.Contains(lost, row.Criterion) && row.Entries < r.Rows[0].Entries && (best == nil || row.Entries < best.Entries):
			best = row
		}
	}
	return best
}

// Prunes reports whether any table is smaller than the whole.
func (r *Report) Prunes() bool {
	return slices.ContainsFunc(r.Rows, func(row Row) bool { return row.Entries < r.Rows[0].Entries })
}

// Verdict words the result. It gives the interval, since a test that finds no
// loss does not show that there is none.
func (r *Report) Verdict() string {
	whole, best := r.Rows[0], r.Smallest()
	switch {
	case !r.Prunes():
		return fmt.Sprintf("The unpruned table of %s gets BLEU %.2f.", message.Count(whole.Entries, "entry", "entries"), whole.BLEU.Score)
	case best == nil:
		return fmt.Sprintf("By each criterion, the lightest pruning that was tried already lowers BLEU from %.2f, by its uncorrected p or by its interval.", whole.BLEU.Score)
	}
	return fmt.Sprintf("Pruned by %s at %s, %s of %s give BLEU %.2f against %.2f unpruned. On %s, the change is between %+.2f and %+.2f (95%% interval).",
		best.Criterion.Label(), best.Level, message.Commas(best.Entries), message.Count(whole.Entries, "entry", "entries"), best.BLEU.Score, whole.BLEU.Score,
		message.Count(r.Sentences, "test sentence", "test sentences"), best.BLEU.Change.Low, best.BLEU.Change.High)
}

// Method says how the figures were reached.
func (r *Report) Method() string {
	return fmt.Sprintf("Each p tests a table against the unpruned one, by approximate randomization with %s trials (seed %d), and has Holm's correction for %s. "+
		"Intervals are 95%% bootstrap intervals, without a correction.", message.Commas(r.Trials), r.Seed, message.Count(len(r.Rows)-1, "comparison", "comparisons"))
}
