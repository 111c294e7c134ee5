package report

import (
	"io"
	"slices"
	"strconv"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Write writes the comparison in a format.
func (r *Comparison) Write(w io.Writer, format recipe.Format) error {
	return writeInFormat(w, format, r)
}

// The columns of a comparison's TSV. The signature follows them.
var (
	scoreColumns = []string{"system", "metric", "score", "score_low", "score_high", "runs", "s_sel", "s_opt"}
	testColumns  = []string{
		"baseline", "difference", "difference_low", "difference_high",
		"p", "p_error", "p_corrected", "significant", "exact", "wins", "ties", "losses",
	}
)

// records has a row for the baseline under each metric, and then one for each test
// and metric. Against a baseline, that is one row for each system and metric.
func (r *Comparison) records() [][]string {
	records := [][]string{slices.Concat(scoreColumns, testColumns, []string{"signature"})}
	signature := []string{r.Signature}
	noTest := make([]string, len(testColumns))
	for _, m := range r.Metrics {
		records = append(records, slices.Concat(r.scoreRecord(m, r.Settings.Baseline), noTest, signature))
	}
	for i := range r.familySize() {
		for _, m := range r.Metrics {
			test := m.Comparisons[i]
			records = append(records, slices.Concat(r.scoreRecord(m, test.System), r.testRecord(test), signature))
		}
	}
	return records
}

// scoreRecord fills the scoreColumns.
func (r *Comparison) scoreRecord(m MetricResult, system int) []string {
	score := m.Scores[system]
	sOpt := ""
	if len(score.Runs) > 1 {
		sOpt = tenDigits(score.SOpt)
	}
	return []string{
		r.Systems[system], m.Metric,
		tenDigits(score.Score), tenDigits(score.Interval.Low), tenDigits(score.Interval.High),
		strconv.Itoa(len(score.Runs)), tenDigits(score.SSel), sOpt,
	}
}

// testRecord fills the testColumns.
func (r *Comparison) testRecord(test PairTest) []string {
	return []string{
		r.Systems[test.Baseline],
		tenDigits(test.Difference), tenDigits(test.Interval.Low), tenDigits(test.Interval.High),
		tenDigits(test.P), tenDigits(test.PError), tenDigits(test.Corrected),
		yesOrNo(test.Significant), yesOrNo(test.Exact),
		strconv.Itoa(test.Wins), strconv.Itoa(test.Ties), strconv.Itoa(test.Losses),
	}
}

func (r *Comparison) document() document {
	d := document{lead: r.Verdict, notes: r.Method(), notices: r.Notices, signatures: []string{r.Signature}}
	for _, m := range r.Metrics {
		view := metricView{Comparison: r, metric: m}
		d.listings = append(d.listings, view.scoreListing())
		if r.Settings.AllPairs && len(m.Comparisons) > 0 {
			d.listings = append(d.listings, view.pairListing())
		}
	}
	return d
}

// A metricView lays out one metric of a comparison for people.
type metricView struct {
	*Comparison
	metric MetricResult
}

// scoreListing has a row for each system, with its test if all tests are against the baseline.
func (v metricView) scoreListing() listing {
	columns := slices.Concat(wordColumns("System"), figureColumns("Score", v.intervalHeading()))
	if v.hasRuns() {
		columns = append(columns, figureColumns("Runs", "s_sel", "s_opt")...)
	}
	withTests := !v.Settings.AllPairs && len(v.metric.Comparisons) > 0
	if withTests {
		columns = append(columns, figureColumns(v.testHeadings()...)...)
	}

	scores := listing{title: v.metric.title(), columns: columns}
	for _, system := range v.Order() {
		cells := v.scoreCells(system)
		if withTests {
			test, found := v.metric.Find(v.Settings.Baseline, system)
			if found {
				cells = append(cells, v.testCells(test)...)
			} else {
				cells = append(cells, "baseline")
			}
		}
		scores.addRow(cells...)
	}
	return scores
}

// pairListing has a row for each test.
func (v metricView) pairListing() listing {
	pairs := listing{
		title:   v.metric.Label + ", all pairs",
		columns: slices.Concat(wordColumns("System", "Against"), figureColumns(v.testHeadings()...)),
	}
	for _, test := range v.metric.Comparisons {
		names := []string{v.Systems[test.System], v.Systems[test.Baseline]}
		pairs.addRow(slices.Concat(names, v.testCells(test))...)
	}
	return pairs
}

func (v metricView) scoreCells(system int) []string {
	m := v.metric
	score := m.Scores[system]
	cells := []string{v.Systems[system], m.Format(score.Score), m.formatInterval(score.Interval)}
	if !v.hasRuns() {
		return cells
	}
	sOpt := ""
	if len(score.Runs) > 1 {
		sOpt = m.Format(score.SOpt)
	}
	return append(cells, strconv.Itoa(len(score.Runs)), m.Format(score.SSel), sOpt)
}

func (v metricView) intervalHeading() string {
	return settingAsPercent(v.Settings.Confidence) + " interval"
}

func (v metricView) showsCorrected() bool {
	return len(v.metric.Comparisons) > 1 && v.Settings.Correction != recipe.NoCorrection
}

// testHeadings heads the testCells. The last column, for the star of significance, has no heading.
func (v metricView) testHeadings() []string {
	headings := []string{"Difference", v.intervalHeading(), "p"}
	if v.showsCorrected() {
		headings = append(headings, "Corrected p")
	}
	if v.Settings.Test == recipe.KoehnBootstrap {
		headings = append(headings, "Wins", "Ties", "Losses")
	}
	return append(headings, "")
}

func (v metricView) testCells(test PairTest) []string {
	p := FormatP(test.P) + " ± " + FormatP(test.PError)
	if test.Exact {
		p = FormatP(test.P) + " (exact)"
	}
	cells := []string{v.metric.FormatDifference(test.Difference), v.metric.formatInterval(test.Interval), p}
	if v.showsCorrected() {
		cells = append(cells, FormatP(test.Corrected))
	}
	if v.Settings.Test == recipe.KoehnBootstrap {
		cells = append(cells, message.Commas(test.Wins), message.Commas(test.Ties), message.Commas(test.Losses))
	}
	if test.Significant {
		cells = append(cells, "*")
	}
	return cells
}
