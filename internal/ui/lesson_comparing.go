package ui

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

func pairsAmong(systems int) int { return systems * (systems - 1) / 2 }

// randomizationLesson raises the number of trials step by step. Each trial has
// its own random numbers, so more trials extend the earlier ones.
func (c *comparison) randomizationLesson() g.Node {
	a, r, s := c.app, c.result.value, &c.Settings
	if r == nil {
		return awaiting(c.result.problem(a, "compare"))
	}
	if len(r.Systems) < 2 {
		return hint("This lesson needs two systems. Add one in the Compare tab.")
	}
	m, pair := c.metric(r), c.pair()
	test, ok := m.Find(pair.Baseline, pair.System)
	if !ok {
		test = m.Comparisons[0]
	}
	more := func(id, label string, trials int) g.Node {
		return a.button(id, label, func() { s.Trials = min(s.Trials+trials, compare.MostTrials) })
	}
	extreme := 0
	for _, n := range test.Null.Extreme {
		extreme += n
	}
	tally := fmt.Sprintf("%s of %s as extreme, so p = (%d + 1) / (%d + 1) = %s", message.Commas(extreme), message.Count(test.Trials, "trial", "trials"), extreme, test.Trials, compare.FormatP(test.P))
	if test.Exact {
		tally = fmt.Sprintf("So few segments differ that all %s shuffles are counted: p = %s", message.Commas(test.Trials), compare.FormatP(test.P))
	}
	risk := func(systems int) float64 { return sigtest.Experimentwise(s.Alpha, pairsAmong(systems)) }
	enough := 2
	for risk(enough) <= 0.5 {
		enough++
	}
	return g.Group{
		step(fmt.Sprintf("%s differs from %s by %s %s. If they were equally good, it would not matter which wrote which sentence. So toss a coin for each sentence, swap on heads, and score again.",
			r.Systems[test.System], r.Systems[test.Baseline], m.FormatDifference(test.Difference), m.Label),
			h.Div(h.Class("row"), more("trial-1", "One more trial", 1), more("trial-100", "100 more", 100), more("trial-5000", "5,000 more", 5000),
				a.button("trial-reset", "Start again", func() { s.Trials = 1 }, h.Class("link"))),
			h.Div(h.ID("trials"), c.result.busy(), h.P(h.Class("pair"), g.Text(tally)), c.nullChart(m, test))),
		step("The bootstrap draws a new test set instead, with replacement, and centres the differences on zero. Switch between the two with a few thousand trials, and compare their p.",
			segments(a, "lesson-test", "Test", &s.Test, []option[sigtest.Test]{{sigtest.Randomization, "Randomization"}, {sigtest.Bootstrap, "Bootstrap"}}),
			h.P(c.result.busy(), h.Span(g.Text("p = "+compare.FormatP(test.P)+" ± "+compare.FormatP(test.PError))))),
		step("Each test at "+digits(s.Alpha)+" may raise a false alarm. Imagine equally good systems, all tested against one another, and add more of them.",
			field("Systems", h.Input(h.Type("range"), h.Class("grow"), h.Min("2"), h.Max(strconv.Itoa(mostSystems)), h.Value(strconv.Itoa(c.Systems)),
				a.on("input", "systems", func(v string) {
					if n, err := strconv.Atoi(v); err == nil {
						c.Systems = max(2, min(n, mostSystems))
					}
				}))),
			h.P(h.ID("risk"), h.Class("pair"), g.Textf("%d systems make %s. At least one false alarm: %s", c.Systems, message.Count(pairsAmong(c.Systems), "comparison", "comparisons"), percent(risk(c.Systems))))),
		a.questionView(question{
			text: "From how many systems on is a false alarm more likely than not?", answer: float64(enough),
			help:  "Move the slider until the chance passes 50%.",
			cause: fmt.Sprintf("%d systems make %d comparisons, and if those were independent the chance would be %s. That is why the Compare tab corrects each p.", enough, pairsAmong(enough), percent(risk(enough))),
		}),
	}
}
