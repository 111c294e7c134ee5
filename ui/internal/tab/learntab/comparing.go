package learntab

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab/comparetab"
)

func prepareComparing(settings *dataset.TestSetSettings) {
	settings.Compare.Metrics = recipe.BLEU
	settings.Compare.Trials = 1
}

var lessonTests = []kit.Option[recipe.Test]{
	{Value: recipe.Randomization, Label: "Randomization"},
	{Value: recipe.ShiftBootstrap, Label: "Bootstrap"},
}

// comparingLesson raises the number of trials step by step. Each trial has its
// own random numbers, so more trials extend the earlier ones.
func comparingLesson(t *Tab) g.Node {
	results := comparetab.Of(t.Env).Results
	query := results.WithBaseline
	result := query.Latest
	if result == nil {
		return awaiting(query.Problem("compare"))
	}
	if len(result.Systems) < 2 {
		return kit.Hint("This lesson needs two systems. Add one in the Compare tab.")
	}
	scored, pair := results.ChosenMetric(result), results.ChosenPair()
	test, tested := scored.Find(pair.Baseline, pair.System)
	if !tested {
		test = scored.Comparisons[0]
	}
	settings := &t.Settings.TestSet.Compare
	return g.Group{
		step(fmt.Sprintf("%s differs from %s by %s %s. If they were equally good, it would not matter "+
			"which wrote which sentence. So toss a coin for each sentence, swap on heads, and score again.",
			result.Systems[test.System], result.Systems[test.Baseline],
			scored.FormatDifference(test.Difference), scored.Label),
			trialButtons(t.Page, &settings.Trials),
			h.Div(h.ID("trials"), query.Busy(),
				h.P(h.Class("pair"), g.Text(tally(test))),
				comparetab.NullChart(t.Page, scored, test))),
		step("The bootstrap draws a new test set instead, with replacement, and centres the differences on zero. "+
			"Switch between the two with a few thousand trials, and compare their p.",
			kit.ButtonsFor(t.Page, "lesson-test", "Test", &settings.Test, lessonTests),
			h.P(query.Busy(), h.Span(g.Text("p = "+report.FormatP(test.P)+" ± "+report.FormatP(test.PError))))),
		falseAlarmStep(t.Page, settings.Alpha, &t.Settings.TestSet.Systems),
		t.ask(falseAlarmQuestion(settings.Alpha)),
	}
}

func trialButtons(page *kit.Page, trials *int) g.Node {
	more := func(count int, label string) g.Node {
		return page.Button(kit.Nth("trial", count), label, func() { *trials = min(*trials+count, recipe.MostTrials) })
	}
	return kit.Row(
		more(1, "One more trial"),
		more(100, "100 more"),
		more(5000, "5,000 more"),
		page.Button("trial-reset", "Start again", func() { *trials = 1 }, h.Class("link")))
}

// tally shows how a test's p comes from its trials.
func tally(test report.PairTest) string {
	p := report.FormatP(test.P)
	if test.Exact {
		return fmt.Sprintf("So few segments differ that all %s shuffles are counted: p = %s",
			message.Commas(test.Trials), p)
	}
	extreme := 0
	for _, inBin := range test.Null.Extreme {
		extreme += inBin
	}
	return fmt.Sprintf("%s of %s as extreme, so p = (%d + 1) / (%d + 1) = %s",
		message.Commas(extreme), message.Count(test.Trials, "trial", "trials"), extreme, test.Trials, p)
}

func pairsAmong(systems int) int { return systems * (systems - 1) / 2 }

// falseAlarmRisk returns the chance that some pair of equally good systems is
// found to differ, if each is tested independently at a level.
func falseAlarmRisk(level float64, systems int) float64 {
	return sigtest.Experimentwise(level, pairsAmong(systems))
}

func falseAlarmStep(page *kit.Page, level float64, systems *int) g.Node {
	set := func(n int) { *systems = max(dataset.FewestSystems, min(n, dataset.MostSystems)) }
	slider := h.Input(h.Type("range"), h.Class("grow"),
		h.Min(strconv.Itoa(dataset.FewestSystems)), h.Max(strconv.Itoa(dataset.MostSystems)),
		h.Value(strconv.Itoa(*systems)), page.OnNumber("systems", set))
	comparisons := message.Count(pairsAmong(*systems), "comparison", "comparisons")
	risk := kit.Percent(falseAlarmRisk(level, *systems))
	return step("Each test at "+kit.Digits(level)+" may raise a false alarm. "+
		"Imagine equally good systems, all tested against one another, and add more of them.",
		kit.Field("Systems", slider),
		readout("risk", fmt.Sprintf("%d systems make %s. At least one false alarm: %s", *systems, comparisons, risk)))
}

func falseAlarmQuestion(level float64) question {
	systems := dataset.FewestSystems
	for falseAlarmRisk(level, systems) <= 0.5 {
		systems++
	}
	return question{
		text:   "From how many systems on is a false alarm more likely than not?",
		answer: float64(systems),
		help:   "Move the slider until the chance passes 50%.",
		explanation: fmt.Sprintf("%d systems make %d comparisons, and if those were independent "+
			"the chance would be %s. That is why the Compare tab corrects each p.",
			systems, pairsAmong(systems), kit.Percent(falseAlarmRisk(level, systems))),
	}
}
