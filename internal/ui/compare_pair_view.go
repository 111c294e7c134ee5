package ui

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (c *comparison) pairTitle() string {
	r, pair := c.result.value, c.pair()
	return r.Systems[pair.System] + " against " + r.Systems[pair.Baseline]
}

// nullCard shows the differences that chance gives, and the real one.
func (c *comparison) nullCard() g.Node {
	r, pair := c.result.value, c.pair()
	test, ok := c.metric(r).Find(pair.Baseline, pair.System)
	if !ok && c.allPairs.current() != nil {
		r = c.allPairs.value
		test, ok = c.metric(r).Find(pair.Baseline, pair.System)
	}
	if !ok {
		return card("null", c.pairTitle(), c.allPairs.busy())
	}
	m := c.metric(r)
	precision := "Its Monte Carlo error is ± " + compare.FormatP(test.PError) + ", from " + message.Count(test.Trials, "trial", "trials") + "."
	if test.Exact {
		precision = "It is exact: every possible shuffle was counted."
	}
	return card("null", c.pairTitle(), c.result.busy(), h.P(h.ID("explanation"), g.Text(r.Explain(m, test))),
		c.nullChart(m, test),
		hint(fmt.Sprintf("p = %s. %s In resampled test sets, the system wins %s times, ties %s and loses %s.",
			compare.FormatP(test.P), precision, message.Commas(test.Wins), message.Commas(test.Ties), message.Commas(test.Losses))))
}

func (c *comparison) nullChart(m compare.MetricResult, test compare.Comparison) g.Node {
	null := test.Null
	low, high := min(null.From, null.Observed), max(null.From+float64(len(null.Counts))*null.Width, null.Observed)
	margin := (high - low) / 20
	plot := &chart.Chart{
		Title: "Differences in " + m.Label + " by chance",
		X:     chart.Linear("Difference in "+m.Label, low-margin, high+margin, 0), Y: chart.Linear("Trials", 0, 1.2*float64(slices.Max(append(null.Counts, 1))), 1),
	}
	rows := [][]string{{"difference from", "difference below", "trials", "at least as extreme"}}
	var all, extreme []chart.Bar
	for i, n := range null.Counts {
		from, to := null.From+float64(i)*null.Width, null.From+float64(i+1)*null.Width
		all, extreme = append(all, chart.Bar{From: from, To: to, Height: float64(n)}), append(extreme, chart.Bar{From: from, To: to, Height: float64(null.Extreme[i])})
		rows = append(rows, []string{digits(from), digits(to), strconv.Itoa(n), strconv.Itoa(null.Extreme[i])})
	}
	plot.Data = func() [][]string { return rows }
	plot.Bars(chart.Muted, 0.14, all)
	plot.Bars(chart.Accent, 0.14, extreme)
	plot.Guide(chart.Strong, null.Observed)
	plot.Label(chart.Strong, chart.Point{X: null.Observed, Y: plot.Y.High}, 0.4, "observed: "+m.FormatDifference(null.Observed))
	return c.app.figure("null-distribution", plot, nil, legendKey(chart.Muted, "By chance"), legendKey(chart.Accent, "As extreme: these make p"))
}

// version is one wording of a sentence, with a label.
func version(label, score string, content g.Node) g.Node {
	return h.Div(h.Class("version"), h.Span(h.Class("hint"), userText(label), g.Text(" "+score)), h.P(h.Dir("auto"), content))
}

// marked shows a sentence with the words marked that another lacks.
func marked(pieces []compare.Piece) g.Node {
	return g.Map(pieces, func(p compare.Piece) g.Node {
		if p.Changed {
			return h.Mark(g.Text(p.Text))
		}
		return g.Text(p.Text)
	})
}

func (c *comparison) differencesCard() g.Node {
	const shown = 5
	a, d := c.app, c.differences.value
	return card("differences", "Where they differ most", c.differences.busy(), c.differences.problem(a, "differences"), g.Iff(d != nil, func() g.Node {
		page := min(c.differencesPage, max(0, len(d.Segments)-1)/shown)
		return g.Group{
			h.P(g.Text(d.Verdict), g.Text(" "), a.button("save-differences", "Download", func() { c.save("differences", compare.Findings{d}.Write) }, h.Class("link"))),
			h.Ul(h.Class("sentences"), g.Map(d.Segments[page*shown:min(len(d.Segments), (page+1)*shown)], func(s compare.SegmentDifference) g.Node {
				return h.Li(h.H3(g.Textf("Line %s: %s %s on the whole test set", message.Commas(s.Line), d.FormatDifference(s.Effect), d.Label)),
					g.Map(s.References, func(reference string) g.Node { return version("Reference", "", g.Text(reference)) }),
					version(d.Baseline, d.Format(s.BaselineScore), marked(s.Baseline)), version(d.System, d.Format(s.SystemScore), marked(s.System)))
			})),
			g.If(len(d.Segments) > shown, a.pager("differences", page, shown, len(d.Segments), func(p int) { c.differencesPage = p })),
		}
	}))
}

func percent(share float64) string { return fixed(100*share, 1) + "%" }

func (c *comparison) calibrationCard() g.Node {
	a, found := c.app, c.calibration.current()
	return card("calibration", "Are the tests fair here?",
		hint("Mixing these two outputs at random gives systems that are truly equivalent. A fair test finds a difference between them only as often as its level says (Riezler and Maxwell 2005)."),
		c.calibration.problem(a, "calibration"),
		g.If(!c.calibration.settled(), h.Div(h.Class("row"), a.button("calibrate", "Test equivalent systems", func() { c.wantCalibration = c.calibration.wanted }))),
		g.Iff(found != nil, func() g.Node {
			return g.Group{
				h.P(g.Text(found.Verdict)), notices("calibration-notices", found.Notices),
				h.Table(heads("Test", "#Wrongly rejects"), h.TBody(g.Map(found.Rates, func(r compare.FalseAlarms) g.Node {
					return h.Tr(h.Td(g.Text(r.Test.Label()), g.If(r.TooOften, h.Strong(h.Class("note"), g.Text(" too often")))),
						numberCell(percent(r.Rejected.Share)+" ± "+percent(r.Rejected.Error)))
				}))),
				h.Div(a.button("save-calibration", "Download the study", func() { c.save("calibration", compare.Findings{found}.Write) }, h.Class("link"))),
			}
		}))
}

func (c *comparison) powerCard() g.Node {
	a, found := c.app, c.power.current()
	return card("power", "How large a test set would it take?",
		hint("If the difference between these two is real, a larger test set is likelier to show it. Power is that chance, found by resampling this test set at other sizes."),
		c.power.problem(a, "power"),
		g.If(!c.power.settled(), h.Div(h.Class("row"), a.button("find-power", "Try other sizes", func() { c.wantPower = c.power.wanted }))),
		g.Iff(found != nil, func() g.Node {
			plot := &chart.Chart{
				Title: "Power by size of test set",
				X:     chart.Linear("Segments", 0, 1.04*float64(found.Points[len(found.Points)-1].Segments), 1), Y: chart.Linear("Chance of detection", 0, 1, 0),
			}
			rows := [][]string{{"segments", "power", "standard error"}}
			var points []chart.Point
			for _, p := range found.Points {
				points = append(points, chart.Point{X: float64(p.Segments), Y: p.Detected.Share})
				rows = append(rows, []string{strconv.Itoa(p.Segments), digits(p.Detected.Share), digits(p.Detected.Error)})
				plot.Dot(chart.Accent, points[len(points)-1])
			}
			plot.Data = func() [][]string { return rows }
			plot.Line(chart.Accent, chart.Solid, points)
			plot.Guide(chart.Strong, float64(found.Segments))
			plot.Label(chart.Strong, chart.Point{X: float64(found.Segments), Y: 1}, 0.6, "this test set")
			return g.Group{
				h.P(g.Text(found.Verdict)), notices("power-notices", found.Notices), a.figure("power-by-size", plot, nil),
				h.Div(a.button("save-power", "Download the study", func() { c.save("power", compare.Findings{found}.Write) }, h.Class("link"))),
			}
		}))
}
