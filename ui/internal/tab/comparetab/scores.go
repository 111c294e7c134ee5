package comparetab

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

func (t *Tab) scoresCard() g.Node {
	result := t.Results.WithBaseline.Latest
	scored := t.Results.ChosenMetric(result)
	heads := kit.Heads(
		kit.TextHead("System"),
		kit.NumberHead(scored.Label),
		kit.WideHead(fmt.Sprintf("%g%% interval", 100*result.Settings.Confidence)),
		kit.WideHead("Difference"),
		kit.WideHead("p"),
		kit.NumberHead("Corrected p"))
	rows := g.Map(result.Order(), func(system int) g.Node { return t.scoreRow(result, scored, system) })
	segments := message.Count(result.Segments, "segment", "segments")
	return kit.Card("scores", "Scores", t.Results.WithBaseline.Busy(),
		kit.Row(t.metricButtons(result, scored.Metric), kit.InlineHint(directions[scored.Better]+segments+".")),
		h.Table(h.ID("score-table"), h.Class("entries scores"), heads, h.TBody(rows)),
		kit.Hint("p is the chance of so large a difference if the two systems were equally good. "+
			"Corrected, it allows for the number of comparisons. ● marks a significant one."),
		kit.Folded("method", "Method and signature",
			kit.Hint(strings.Join(result.Method(), " ")),
			h.Code(h.ID("signature"), g.Text(result.Signature))))
}

var directions = map[report.Direction]string{
	report.HigherIsBetter: "Higher is better. ",
	report.LowerIsBetter:  "Lower is better. ",
}

// metricButtons choose among a result's metrics, if it has several.
func (t *Tab) metricButtons(result *protocol.Comparison, current string) g.Node {
	if len(result.Metrics) < 2 {
		return nil
	}
	var options []kit.Option[string]
	for _, scored := range result.Metrics {
		options = append(options, kit.Option[string]{Value: scored.Metric, Label: scored.Label})
	}
	return kit.Buttons(t.Page, "metric", "Metric", current, options, func(name string) { t.settings.Metric = name })
}

func (t *Tab) scoreRow(result *protocol.Comparison, scored report.MetricResult, system int) g.Node {
	name := kit.UserText(result.Systems[system])
	score := scored.Scores[system]
	scoreCells := g.Group{
		kit.NumberCell(scored.Format(score.Score)),
		kit.WideCell(scored.Format(score.Interval.Low) + " – " + scored.Format(score.Interval.High)),
	}
	test, tested := scored.Find(result.Settings.Baseline, system)
	if !tested || system == result.Settings.Baseline {
		return h.Tr(h.Class("plain"),
			h.Td(name, runsNote(scored, score)),
			scoreCells,
			kit.WideCell(""),
			kit.WideCell(""),
			h.Td(h.Class("number hint"), g.If(len(result.Systems) > 1, g.Text("baseline"))))
	}
	pair := t.Results.ChosenPair()
	return h.Tr(
		t.Page.OnClick(kit.Nth("system", system), func() { t.Results.choose(result, scored, test) }),
		kit.CurrentIf(pair.System == system && pair.Baseline == test.Baseline),
		h.Td(kit.RowButton(name), runsNote(scored, score)),
		scoreCells,
		kit.WideCell(scored.FormatDifference(test.Difference)),
		kit.WideCell(report.FormatP(test.P)),
		h.Td(h.Class("number"), markedP(test.Corrected, test.Significant)))
}

// runsNote gives the spread of a system that was run several times.
func runsNote(scored report.MetricResult, score report.SystemScore) g.Node {
	if len(score.Runs) < 2 {
		return nil
	}
	return h.Div(h.Class("hint"),
		g.Textf("%d runs; s_sel %s, s_opt %s", len(score.Runs), scored.Format(score.SSel), scored.Format(score.SOpt)))
}

func markedP(p float64, significant bool) g.Node {
	if significant {
		return h.Strong(h.Class("ink-accent nowrap"), g.Text("● "+report.FormatP(p)))
	}
	return g.Text(report.FormatP(p))
}
