package comparetab

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// nullCard shows the differences that chance gives the chosen pair, and the real one.
func (r *Results) nullCard() g.Node {
	result, pair := r.WithBaseline.Latest, r.ChosenPair()
	title := result.Systems[pair.System] + " against " + result.Systems[pair.Baseline]
	test, tested := r.ChosenMetric(result).Find(pair.Baseline, pair.System)
	if !tested && r.allPairs.Current() != nil { // neither system is the baseline
		result = r.allPairs.Current()
		test, tested = r.ChosenMetric(result).Find(pair.Baseline, pair.System)
	}
	if !tested {
		return kit.Card("null", title, r.allPairs.Busy())
	}
	precision := "It is exact: every possible shuffle was counted."
	if !test.Exact {
		precision = fmt.Sprintf("Its Monte Carlo error is ± %s, from %s.",
			report.FormatP(test.PError), message.Count(test.Trials, "trial", "trials"))
	}
	scored := r.ChosenMetric(result)
	picture := kit.Hint("This test takes p from a formula, so there are no trials to draw.")
	if test.Trials > 0 {
		picture = NullChart(r.Page, scored, test)
	} else {
		precision = "It assumes that the segments’ errors are normal, and vary alike for all systems."
	}
	if result.Settings.Test == recipe.RandomizedTukey {
		precision += " Each trial notes how far chance puts the best of all systems from the worst."
	}
	return kit.Card("null", title, r.WithBaseline.Busy(),
		h.P(h.ID("explanation"), g.Text(result.Explain(scored, test))),
		picture,
		kit.Hint(fmt.Sprintf("p = %s. %s In resampled test sets, the system wins %s times, ties %s and loses %s.",
			report.FormatP(test.P), precision,
			message.Commas(test.Wins), message.Commas(test.Ties), message.Commas(test.Losses))))
}

// NullChart draws the differences in a test's trials, with those that make p in front.
func NullChart(page *kit.Page, scored report.MetricResult, test report.PairTest) g.Node {
	null := test.Null
	edge := func(bin int) float64 { return null.From + float64(bin)*null.Width }
	rows := [][]string{{"difference from", "difference below", "trials", "at least as extreme"}}
	var all, extreme []chart.Bar
	tallest := 1
	for bin, trials := range null.Counts {
		from, to := edge(bin), edge(bin+1)
		all = append(all, chart.Bar{From: from, To: to, Height: float64(trials)})
		extreme = append(extreme, chart.Bar{From: from, To: to, Height: float64(null.Extreme[bin])})
		rows = append(rows, []string{
			kit.Digits(from), kit.Digits(to), strconv.Itoa(trials), strconv.Itoa(null.Extreme[bin]),
		})
		tallest = max(tallest, trials)
	}

	low := min(null.From, null.Observed)
	high := max(edge(len(null.Counts)), null.Observed)
	margin := (high - low) / 20
	plot := &chart.Chart{
		Title: "Differences in " + scored.Label + " by chance",
		X:     chart.Linear("Difference in "+scored.Label, low-margin, high+margin, 0),
		Y:     chart.Linear("Trials", 0, 1.2*float64(tallest), 1),
		Data:  func() [][]string { return rows },
	}
	plot.Bars(chart.Muted, chart.BarGap, all)
	plot.Bars(chart.Accent, chart.BarGap, extreme)
	plot.Guide(chart.Strong, null.Observed)
	top := chart.Point{X: null.Observed, Y: plot.Y.High}
	plot.Label(chart.Strong, top, 0.4, "observed: "+scored.FormatDifference(null.Observed))
	return page.Figure("null-distribution", plot, nil,
		chart.Muted.Key("By chance"),
		chart.Accent.Key("As extreme: these make p"))
}
