package report

import (
	"slices"
	"strconv"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

func (r *Comparison) document() document {
	d := document{lead: r.Verdict, notes: r.Method(), notices: r.Notices, signatures: []string{r.Signature}}
	if r.Disagreement != "" {
		d.lead = slices.Concat([]string{r.Disagreement}, d.lead)
	}
	for _, m := range r.Metrics {
		view := metricView{Comparison: r, metric: m, further: m.FurtherColumns()}
		d.listings = append(d.listings, view.scoreListing())
		if r.Settings.AllPairs && len(m.Comparisons) > 0 {
			d.listings = append(d.listings, view.pairListing())
		}
		if len(m.Ranking) > 0 {
			d.listings = append(d.listings, view.rankListing())
		}
		for _, domain := range m.Domains {
			d.listings = append(d.listings, view.domainListings(domain)...)
		}
	}
	return d
}

// A metricView lays out one metric of a comparison for people.
type metricView struct {
	*Comparison
	metric   MetricResult
	further  []FurtherColumn
	isDomain bool // the metric's result is that of one domain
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

func (v metricView) rankListing() listing {
	ranks := listing{
		title:   v.metric.Label + ", ranking",
		columns: slices.Concat(wordColumns("Place", "System"), figureColumns("Score"), wordColumns("Groups")),
	}
	for _, rank := range v.metric.Ranking {
		score := v.metric.Format(v.metric.Scores[rank.System].Score)
		ranks.addRow(rank.Places(), v.Systems[rank.System], score, rank.Letters())
	}
	return ranks
}

func (v metricView) domainListings(domain DomainResult) []listing {
	v.metric = v.metric.In(domain)
	v.further = v.metric.FurtherColumns()
	v.isDomain = true
	listings := []listing{v.scoreListing()}
	listings[0].title = v.metric.Label
	if v.Settings.AllPairs && len(domain.Comparisons) > 0 {
		listings = append(listings, v.pairListing())
	}
	for i := range listings {
		listings[i].title += " in " + domain.Domain + " (" + recipe.SegmentUnit.Count(domain.Segments) + ")"
	}
	return listings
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
	if v.isDomain && v.Settings.Test.IsSimultaneous() {
		return true
	}
	return (len(v.metric.Comparisons) > 1 || v.isDomain) && v.Settings.Correction != recipe.NoCorrection
}

// A FurtherColumn is the p of a further test, as tables show it.
type FurtherColumn struct {
	Heading string
	Cell    func(PairTest) string
}

// FurtherColumns returns a column for each further test that any pair has. Where a correction has
// raised its p-values, it has the corrected ones, since those decide.
func (m MetricResult) FurtherColumns() []FurtherColumn {
	var columns []FurtherColumn
	add := func(heading string, of func(PairTest) *FurtherTest) {
		if !slices.ContainsFunc(m.Comparisons, func(t PairTest) bool { return of(t) != nil }) {
			return
		}
		if slices.ContainsFunc(m.Comparisons, func(t PairTest) bool { return of(t) != nil && of(t).Corrected != of(t).P }) {
			heading = "Corrected " + heading
		}
		cell := func(t PairTest) string {
			if of(t) == nil {
				return ""
			}
			return FormatP(of(t).Corrected)
		}
		columns = append(columns, FurtherColumn{Heading: heading, Cell: cell})
	}
	add("p_runs", func(t PairTest) *FurtherTest { return t.Runs })
	add("p_documents", func(t PairTest) *FurtherTest { return t.Documents })
	return columns
}

// testHeadings heads the testCells. The last column, for the star of significance, has no heading.
func (v metricView) testHeadings() []string {
	headings := []string{"Difference", v.intervalHeading(), "p"}
	if v.showsCorrected() {
		headings = append(headings, "Corrected p")
	}
	for _, column := range v.further {
		headings = append(headings, column.Heading)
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
	} else if v.Settings.Test.IsClassical() {
		p = FormatP(test.P)
	}
	cells := []string{v.metric.FormatDifference(test.Difference), v.metric.formatInterval(test.Interval), p}
	if v.showsCorrected() {
		cells = append(cells, FormatP(test.Corrected))
	}
	for _, column := range v.further {
		cells = append(cells, column.Cell(test))
	}
	if v.Settings.Test == recipe.KoehnBootstrap {
		cells = append(cells, message.Commas(test.Wins), message.Commas(test.Ties), message.Commas(test.Losses))
	}
	if test.Caveat != "" {
		cells = append(cells, "?")
	} else if test.Significant {
		cells = append(cells, "*")
	}
	return cells
}
