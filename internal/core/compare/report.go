package compare

import (
	"io"
	"slices"
	"strconv"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// Write writes the result in a format.
func (r *Result) Write(w io.Writer, format Format) error { return write(w, format, r) }

// records has a row for the baseline under each metric, and then one for each
// comparison. Against a baseline, that is one row for each system and metric.
func (r *Result) records() [][]string {
	ofScore := []string{"system", "metric", "score", "score_low", "score_high", "runs", "s_sel", "s_opt"}
	ofComparison := []string{
		"baseline", "difference", "difference_low", "difference_high",
		"p", "p_error", "p_corrected", "significant", "exact", "wins", "ties", "losses",
	}
	records := [][]string{slices.Concat(ofScore, ofComparison, []string{"signature"})}
	add := func(m MetricResult, system int, comparison []string) {
		s, spread := m.Scores[system], ""
		if len(s.Runs) > 1 {
			spread = figure(s.SOpt)
		}
		score := []string{
			r.Systems[system], m.Metric, figure(s.Score), figure(s.Interval.Low), figure(s.Interval.High),
			strconv.Itoa(len(s.Runs)), figure(s.SSel), spread,
		}
		records = append(records, slices.Concat(score, comparison, []string{r.Signature}))
	}
	for _, m := range r.Metrics {
		add(m, r.Settings.Baseline, make([]string, len(ofComparison)))
	}
	for i := range r.Metrics[0].Comparisons {
		for _, m := range r.Metrics {
			c := m.Comparisons[i]
			add(m, c.System, []string{
				r.Systems[c.Baseline], figure(c.Difference), figure(c.Interval.Low), figure(c.Interval.High),
				figure(c.P), figure(c.PError), figure(c.Corrected), yesNo(c.Significant), yesNo(c.Exact),
				strconv.Itoa(c.Wins), strconv.Itoa(c.Ties), strconv.Itoa(c.Losses),
			})
		}
	}
	return records
}

func (r *Result) document() document {
	d := document{lead: r.Verdict, notes: r.Method(), notices: r.Notices, signatures: []string{r.Signature}}
	for _, m := range r.Metrics {
		d.tables = append(d.tables, r.scoreTable(m))
		if r.Settings.AllPairs && len(m.Comparisons) > 0 {
			d.tables = append(d.tables, r.pairTable(m))
		}
	}
	return d
}

func (m Measure) title() string {
	if m.Better == metric.Neither {
		return m.Label
	}
	return m.Label + " (" + string(m.Better) + " is better)"
}

func (m Measure) formatInterval(i sigtest.Interval) string {
	return "[" + m.Format(i.Low) + ", " + m.Format(i.High) + "]"
}

// scoreTable has a row for each system, with its comparison if all are against the baseline.
func (r *Result) scoreTable(m MetricResult) table {
	t := table{title: m.title(), headings: []string{"System", "Score", percent(r.Settings.Confidence) + " interval"}, words: []int{0}}
	if r.hasRuns() {
		t.headings = append(t.headings, "Runs", "s_sel", "s_opt")
	}
	compares := !r.Settings.AllPairs && len(m.Comparisons) > 0
	if compares {
		t.headings = append(t.headings, r.comparisonHeadings(m)...)
	}
	for _, system := range r.Order() {
		s := m.Scores[system]
		row := []string{r.Systems[system], m.Format(s.Score), m.formatInterval(s.Interval)}
		if r.hasRuns() {
			if row = append(row, strconv.Itoa(len(s.Runs)), m.Format(s.SSel), ""); len(s.Runs) > 1 {
				row[len(row)-1] = m.Format(s.SOpt)
			}
		}
		if c, ok := m.Find(r.Settings.Baseline, system); ok && compares {
			row = append(row, r.comparisonCells(m, c)...)
		} else if compares {
			row = append(row, "baseline")
		}
		t.rows = append(t.rows, append(row, make([]string, len(t.headings)-len(row))...))
	}
	return t
}

func (r *Result) pairTable(m MetricResult) table {
	t := table{title: m.Label + ", all pairs", headings: append([]string{"System", "Against"}, r.comparisonHeadings(m)...), words: []int{0, 1}}
	for _, c := range m.Comparisons {
		t.rows = append(t.rows, append([]string{r.Systems[c.System], r.Systems[c.Baseline]}, r.comparisonCells(m, c)...))
	}
	return t
}

func (r *Result) corrects(m MetricResult) bool {
	return len(m.Comparisons) > 1 && r.Settings.Correction != sigtest.Uncorrected
}

func (r *Result) comparisonHeadings(m MetricResult) []string {
	headings := []string{"Difference", percent(r.Settings.Confidence) + " interval", "p"}
	if r.corrects(m) {
		headings = append(headings, "Corrected p")
	}
	if r.Settings.Test == sigtest.Koehn {
		headings = append(headings, "Wins", "Ties", "Losses")
	}
	return append(headings, "")
}

func (r *Result) comparisonCells(m MetricResult, c Comparison) []string {
	p := FormatP(c.P) + " ± " + FormatP(c.PError)
	if c.Exact {
		p = FormatP(c.P) + " (exact)"
	}
	cells := []string{m.FormatDifference(c.Difference), m.formatInterval(c.Interval), p}
	if r.corrects(m) {
		cells = append(cells, FormatP(c.Corrected))
	}
	if r.Settings.Test == sigtest.Koehn {
		cells = append(cells, message.Commas(c.Wins), message.Commas(c.Ties), message.Commas(c.Losses))
	}
	if c.Significant {
		return append(cells, "*")
	}
	return append(cells, "")
}
