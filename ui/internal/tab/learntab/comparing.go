package learntab

import (
	"fmt"
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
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
type comparingLesson struct {
	*Tab
	borrowed *comparetab.Tab
	settings *protocol.CompareSettings
	settled  *kit.Query[protocol.CompareRequest, protocol.Comparison] // with the usual test and trials
	toss     *kit.Query[protocol.TossRequest, report.Toss]            // the last trial
	alarms   *alarms
}

func newComparingLesson(t *Tab) content {
	return &comparingLesson{
		Tab:      t,
		borrowed: comparetab.Of(t.Env),
		settings: &t.Settings.TestSet.Compare,
		settled:  kit.NewQuery(t.scope, protocol.Compare),
		toss:     kit.NewQuery(t.scope, protocol.Toss),
		alarms:   &alarms{simulation: newSimulation(t), settings: t.Settings.TestSet},
	}
}

func (l *comparingLesson) sync() {
	l.borrowed.Sync()
	results := l.borrowed.Results
	if result := results.WithBaseline.Latest; result == nil || len(result.Systems) < 2 {
		return
	}
	request := results.WithBaseline.Wanted
	l.toss.Ask(protocol.TossRequest{
		PairRequest: protocol.PairRequest{CompareRequest: request, Pair: results.ChosenPair()},
		Trial:       l.settings.Trials - 1,
	})
	usual := protocol.UsualCompareSettings()
	request.Settings.Test = usual.Test
	request.Settings.Trials = usual.Trials
	l.settled.Ask(request)
}

// chosenTest returns the test of the two systems that the lesson is about.
func (l *comparingLesson) chosenTest(result *protocol.Comparison) (report.MetricResult, report.PairTest) {
	scored, pair := l.borrowed.Results.ChosenMetric(result), l.borrowed.Results.ChosenPair()
	if test, ok := scored.Find(pair.Baseline, pair.System); ok {
		return scored, test
	}
	return scored, scored.Comparisons[0]
}

func (l *comparingLesson) view() g.Node {
	query := l.borrowed.Results.WithBaseline
	result := query.Latest
	if result != nil && len(result.Systems) < 2 {
		return kit.Hint("This lesson needs two systems. Add one in the Compare tab.")
	}
	if result == nil || l.settled.Latest == nil || l.toss.Latest == nil {
		return awaiting(query.Problem("compare"), l.settled.Problem("settled"), l.toss.Problem("toss"))
	}
	scored, test := l.chosenTest(result)
	_, settled := l.chosenTest(l.settled.Latest)
	baseline, system := result.Systems[test.Baseline], result.Systems[test.System]
	measure := "Each gets a score from your files."
	if scored.Metric == recipe.BLEU {
		measure = "{BLEU} marks each from 0 to 100, by how much its words overlap with a good translation, the {reference}."
	}
	return g.Group{
		l.step("Two translation programs, or systems, have translated the same {test set}. "+
			"Each goes by the name of its file. "+measure,
			readout("two-scores", fmt.Sprintf("%s gets %s, and %s gets %s",
				baseline, scored.Format(scored.Scores[test.Baseline].Score),
				system, scored.Format(scored.Scores[test.System].Score)))),
		l.predict(differencePrediction(scored.Format(math.Abs(test.Difference)), settled.P), func() g.Node {
			return g.Group{
				l.step("If the two were equally good, it would not matter which wrote which sentence. So toss a coin for each "+
					"sentence, swap on heads, and score again. That is one trial of {randomization}. "+
					"The p-value is the share of the trials whose difference is as large as the real one, "+
					"with the real one counted as one more trial.",
					trialButtons(l.Page, &l.settings.Trials),
					g.If(l.settings.Test == recipe.Randomization && !test.Exact, l.tossView(scored, baseline, system)),
					h.Div(h.ID("trials"), query.Busy(),
						h.P(h.Class("pair"), g.Text(tally(test))),
						comparetab.NullChart(l.Page, scored, test))),
				l.step("The {bootstrap} is another way to see what luck does: it draws new test sets from this one. "+
					"Switch between the two with a few thousand trials, and compare their p. "+
					"The figure after ± says how far more trials could still move it.",
					kit.ButtonsFor(l.Page, "lesson-test", "Test", &l.settings.Test, lessonTests),
					h.P(query.Busy(), h.Span(g.Text("p = "+report.FormatP(test.P)+" ± "+report.FormatP(test.PError))))),
				l.alarms.view(),
				l.ask(l.alarms.question()),
			}
		}),
	}
}

func differencePrediction(difference string, p float64) prediction {
	const seldom, often = 0.05, 0.2
	meaning := "So these sentences do not show that either is better. More sentences can tell smaller gaps from luck."
	if p < seldom {
		meaning = "So luck is a poor explanation of the gap."
	}
	return prediction{
		text: "If the two systems were equally good, how often would their scores still be " + difference + " or more apart?",
		guesses: []guess{
			{"Under 1 time in 20", p < seldom, "A few sentences that happen to suit one system move a score that much."},
			{"Up to 1 time in 5", seldom <= p && p <= often, "Set the gap against the spread of the trials below."},
			{"More often", p > often, "Over many sentences, the luck of the two mostly cancels out."},
		},
		outcome: "It would happen " + kit.Percent(p) + " of the time. That is the p-value. " + meaning,
	}
}

// tossView shows the coins of the last trial, and what they do to some sentences.
func (l *comparingLesson) tossView(scored report.MetricResult, baseline, system string) g.Node {
	const mostCoins = 120
	toss := l.toss.Latest
	var coins, segments g.Group
	heads := 0
	for i, swaps := range toss.Swapped {
		if swaps {
			heads++
		}
		if i < mostCoins {
			coins = append(coins, coin(swaps))
		}
	}
	for _, segment := range toss.Segments {
		first, second, fate := segment.Baseline, segment.System, " stays"
		if segment.IsSwapped {
			first, second, fate = second, first, " is swapped"
		}
		segments = append(segments, h.Li(
			h.H3(coin(segment.IsSwapped), g.Text(" Line "+message.Commas(segment.Line)+fate)),
			g.If(first != "", panel.Version(baseline, "", g.Text(first))),
			g.If(second != "", panel.Version(system, "", g.Text(second)))))
	}
	summary := fmt.Sprintf("Trial %s swaps %s of the %s on which the two differ. The scores become %s and %s.",
		message.Commas(l.toss.Answered.Trial+1), message.Commas(heads), kit.SentenceCount(len(toss.Swapped)),
		scored.Format(toss.Baseline), scored.Format(toss.System))
	return h.Div(h.ID("toss"), h.Class("fold"), l.toss.Busy(),
		h.Div(h.Class("coins"), h.Role("img"), h.Aria("label", "The coins of this trial"), coins),
		h.P(h.ID("tossed"), g.Text(summary)),
		h.Ul(h.Class("sentences"), segments))
}

func coin(isHeads bool) g.Node {
	if isHeads {
		return h.Span(h.Class("coin heads"), g.Text("H"))
	}
	return h.Span(h.Class("coin"), g.Text("T"))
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
