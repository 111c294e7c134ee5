package learntab

import (
	"fmt"
	"slices"
	"sort"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/sigtest"
	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/luck"
)

// alarms are experiments in which equally good systems are all tested against one another.
type alarms struct {
	*simulation
	settings *dataset.TestSetSettings
	raised   []bool // by experiment
}

func pairsAmong(systems int) int { return systems * (systems - 1) / 2 }

func (a *alarms) view() g.Node {
	systems, level := a.settings.Systems, a.settings.Compare.Alpha
	for len(a.raised) < a.shown {
		a.raised = append(a.raised, luck.RaisesAlarm(luck.EqualScores(systems, len(a.raised)), level))
	}
	count := 0
	for _, isRaised := range a.raised[:a.shown] {
		if isRaised {
			count++
		}
	}
	set := func(n int) {
		a.settings.Systems = max(dataset.FewestSystems, min(n, dataset.MostSystems))
		a.raised = nil
	}
	slider := h.Input(h.Type("range"), h.Class("grow"),
		h.Min(strconv.Itoa(dataset.FewestSystems)), h.Max(strconv.Itoa(dataset.MostSystems)),
		h.Value(strconv.Itoa(systems)), a.Page.OnNumber("systems", set))
	pairs := pairsAmong(systems)
	return a.step("A difference is called {significant} if its p is at most "+kit.Digits(level)+". Between equally good "+
		"systems, that is a {false alarm}. Imagine several such systems, all tested against one another. "+
		"Add more of them, and run the experiment. Each dot is one system's score.",
		kit.Field("Systems", slider),
		readout("risk", fmt.Sprintf("%d systems make %s. Chance of a false alarm: %s",
			systems, message.Count(pairs, "comparison", "comparisons"), kit.Percent(luck.AlarmRisk(systems, level)))),
		g.If(pairs > 1, kit.Hint("If each comparison had two systems of its own, it would be "+
			kit.Percent(sigtest.Experimentwise(level, pairs))+". Here one lucky system takes part in several.")),
		a.buttons("Run one experiment", "Run 1,000"),
		h.P(h.ID("alarms"), kit.Strong(fmt.Sprintf("%s of %s raised a false alarm.",
			message.Commas(count), message.Count(a.shown, "experiment", "experiments")))),
		a.Page.Figure("equal-systems", a.chart(), nil,
			chart.Soft.Key("No difference is significant"), chart.Series(1).Key("False alarm")))
}

// chart draws the scores of the last experiments, each in a column of its own.
func (a *alarms) chart() *chart.Chart {
	const columns, reach = 25, 4
	first := max(0, a.shown-columns)
	rows := [][]string{{"experiment", "lowest score", "highest score", "false alarm"}}
	plot := &chart.Chart{
		Title: "Scores of equally good systems",
		X:     chart.Linear("Experiment", float64(first)+0.5, float64(first+columns)+0.5, 1),
		Y:     chart.Linear("Luck in the score (0 is none)", -reach, reach, 1),
		Data:  func() [][]string { return rows },
	}
	for run := first; run < a.shown; run++ {
		scores := luck.EqualScores(a.settings.Systems, run)
		ink := chart.Soft
		if a.raised[run] {
			ink = chart.Series(1)
		}
		var points []chart.Point
		for _, score := range slices.Sorted(slices.Values(scores)) {
			points = append(points, chart.Point{X: float64(run + 1), Y: score})
		}
		plot.Line(ink, chart.Faint, points)
		plot.Cloud(ink, points)
		rows = append(rows, []string{
			strconv.Itoa(run + 1), kit.Digits(slices.Min(scores)), kit.Digits(slices.Max(scores)),
			strconv.FormatBool(a.raised[run]),
		})
	}
	return plot
}

// firstAboveHalf returns the fewest systems for which a risk is above one half.
func firstAboveHalf(risk func(systems int) float64) int {
	const most = 1 << 10 // which is far more than the slider has
	return sort.Search(most, func(systems int) bool { return systems >= dataset.FewestSystems && risk(systems) > 0.5 })
}

func (a *alarms) question() question {
	level := a.settings.Compare.Alpha
	systems := firstAboveHalf(func(systems int) float64 { return luck.AlarmRisk(systems, level) })
	independentRisk := func(systems int) float64 { return sigtest.Experimentwise(level, pairsAmong(systems)) }
	ifIndependent := firstAboveHalf(independentRisk)
	return question{
		text:   "From how many systems on is a false alarm more likely than not?",
		answer: float64(systems),
		mistakes: []mistake{
			{float64(ifIndependent), "That would hold if each comparison had two systems of its own."},
			{float64(pairsAmong(systems)), "That is the number of comparisons. The question is about systems."},
		},
		help: "Move the slider until the chance passes 50%.",
		explanation: fmt.Sprintf("%d systems make %d comparisons, and the chance is then %s. "+
			"So the Compare tab raises each p, to allow for the number of comparisons.",
			systems, pairsAmong(systems), kit.Percent(luck.AlarmRisk(systems, level))),
	}
}
