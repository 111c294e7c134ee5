package report

import (
	"io"
	"slices"
	"strconv"

	"phraselab/internal/recipe"
)

// Write writes the comparison in a format.
func (r *Comparison) Write(w io.Writer, format recipe.Format) error {
	return writeInFormat(w, format, r)
}

// The columns of a comparison's TSV. Programs know them by their places, so new ones go at the end.
var (
	scoreColumns = []string{"system", "metric", "score", "score_low", "score_high", "runs", "s_sel", "s_opt"}
	testColumns  = []string{
		"baseline", "difference", "difference_low", "difference_high",
		"p", "p_error", "p_corrected", "significant", "exact", "wins", "ties", "losses",
	}
	lastColumns = []string{
		"signature", "p_runs", "p_runs_corrected", "p_documents", "p_documents_corrected", "groups", "domain", "caveat",
	}
)

// records has the rows of the whole test set, and then those of each domain.
func (r *Comparison) records() [][]string {
	records := [][]string{slices.Concat(scoreColumns, testColumns, lastColumns)}
	records = append(records, r.recordsOf(r.Metrics, "")...)
	for d, domain := range r.Metrics[0].Domains {
		var inDomain []MetricResult
		for _, m := range r.Metrics {
			inDomain = append(inDomain, m.In(m.Domains[d]))
		}
		records = append(records, r.recordsOf(inDomain, domain.Domain)...)
	}
	return records
}

// recordsOf has a row for the baseline under each metric, and then one for each test
// and metric. Against a baseline, that is one row for each system and metric.
func (r *Comparison) recordsOf(metrics []MetricResult, domain string) [][]string {
	var records [][]string
	noTest := make([]string, len(testColumns))
	for _, m := range metrics {
		baseline := r.Settings.Baseline
		last := r.lastRecord(m, PairTest{System: baseline, Caveat: m.Scores[baseline].Caveat}, domain)
		records = append(records, slices.Concat(r.scoreRecord(m, baseline), noTest, last))
	}
	for i := range r.familySize() {
		for _, m := range metrics {
			test := m.Comparisons[i]
			last := r.lastRecord(m, test, domain)
			records = append(records, slices.Concat(r.scoreRecord(m, test.System), r.testRecord(test), last))
		}
	}
	return records
}

// lastRecord fills the lastColumns.
func (r *Comparison) lastRecord(m MetricResult, test PairTest, domain string) []string {
	groups := ""
	if i := slices.IndexFunc(m.Ranking, func(rank Rank) bool { return rank.System == test.System }); i >= 0 {
		groups = m.Ranking[i].Letters()
	}
	return slices.Concat([]string{r.Signature}, test.Runs.record(), test.Documents.record(),
		[]string{groups, domain, test.Caveat})
}

// record writes p and the corrected p. Both are empty for a nil test.
func (t *FurtherTest) record() []string {
	if t == nil {
		return []string{"", ""}
	}
	return []string{tenDigits(t.P), tenDigits(t.Corrected)}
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
