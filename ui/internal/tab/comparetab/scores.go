package comparetab

import (
	"fmt"
	"slices"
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
	choosing := func(test report.PairTest) g.Node {
		pair := t.Results.ChosenPair()
		return g.Group{
			t.Page.OnClick(kit.Nth("system", test.System), func() { t.Results.choose(result, scored, test) }),
			kit.CurrentIf(pair.System == test.System && pair.Baseline == test.Baseline),
		}
	}
	segments := message.Count(result.Segments, "segment", "segments")
	if result.Documents > 0 {
		segments += " in " + message.Count(result.Documents, "document", "documents")
	}
	return kit.Card("scores", "Scores", t.Results.WithBaseline.Busy(),
		kit.Row(t.metricButtons(result, scored.Metric), kit.InlineHint(directions[scored.Better]+segments+".")),
		scoreTable{result: result, scored: scored, choosing: choosing}.view("score-table"),
		kit.Hint(explainP(scored)),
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

// A scoreTable has a row for each system, with its test against the baseline.
type scoreTable struct {
	result  *protocol.Comparison
	scored  report.MetricResult
	further []report.FurtherColumn
	// choosing returns the attributes of a row that can be chosen. It is nil if none can.
	choosing func(report.PairTest) g.Node
}

func (s scoreTable) view(id string) g.Node {
	s.further = s.scored.FurtherColumns()
	heads := kit.Heads(
		kit.TextHead("System"),
		kit.NumberHead(s.scored.Label),
		kit.WideHead(fmt.Sprintf("%g%% interval", 100*s.result.Settings.Confidence)),
		kit.WideHead("Difference"),
		kit.WideHead("p"),
		kit.NumberHead("Corrected p"),
		g.Map(s.further, func(column report.FurtherColumn) g.Node {
			return h.Th(h.Scope("col"), h.Class("number wide further"), g.Text(column.Heading))
		}))
	rows := g.Map(s.result.Order(), s.row)
	return h.Div(h.Class("scroll-across"), h.TabIndex("0"),
		h.Table(h.ID(id), h.Class("entries scores"), heads, h.TBody(rows)))
}

func (s scoreTable) row(system int) g.Node {
	name := kit.UserText(s.result.Systems[system])
	score := s.scored.Scores[system]
	scoreCells := g.Group{
		kit.NumberCell(s.scored.Format(score.Score)),
		kit.WideCell(s.scored.Format(score.Interval.Low) + " – " + s.scored.Format(score.Interval.High)),
	}
	test, tested := s.scored.Find(s.result.Settings.Baseline, system)
	furtherCells := g.Map(s.further, func(column report.FurtherColumn) g.Node { return kit.WideCell(column.Cell(test)) })
	if !tested {
		return h.Tr(h.Class("plain"),
			h.Td(name, runsNote(s.scored, score)),
			scoreCells,
			kit.WideCell(""),
			kit.WideCell(""),
			h.Td(h.Class("number hint"), g.If(len(s.result.Systems) > 1, g.Text("baseline"))),
			furtherCells)
	}
	attributes := h.Class("plain")
	if s.choosing != nil {
		attributes = s.choosing(test)
		name = kit.RowButton(name)
	}
	return h.Tr(attributes,
		h.Td(name, runsNote(s.scored, score)),
		scoreCells,
		kit.WideCell(s.scored.FormatDifference(test.Difference)),
		kit.WideCell(report.FormatP(test.P)),
		h.Td(h.Class("number"), markedP(test.Corrected, test.Significant, test.Caveat)),
		furtherCells)
}

// explainP says what the columns of p mean.
func explainP(scored report.MetricResult) string {
	explanation := "p is the chance of so large a difference if the two systems were equally good. " +
		"Corrected, it allows for the number of comparisons. ● marks a significant one."
	anyTest := func(holds func(report.PairTest) bool) bool { return slices.ContainsFunc(scored.Comparisons, holds) }
	if anyTest(func(test report.PairTest) bool { return test.Runs != nil }) {
		explanation += " p_runs also allows for the variation between runs, and must be low too."
	}
	if anyTest(func(test report.PairTest) bool { return test.Documents != nil }) {
		explanation += " p_documents swaps whole documents, since the segments of one are not independent."
	}
	if anyTest(func(test report.PairTest) bool { return test.Caveat != "" }) {
		explanation += " ? marks a test that gets no verdict."
	}
	return strings.TrimSpace(explanation + " " + scored.Note)
}

// runsNote gives the spread of a system that was run several times.
func runsNote(scored report.MetricResult, score report.SystemScore) g.Node {
	if len(score.Runs) < 2 {
		return nil
	}
	return h.Div(h.Class("hint"),
		g.Textf("%d runs; s_sel %s, s_opt %s", len(score.Runs), scored.Format(score.SSel), scored.Format(score.SOpt)))
}

func markedP(p float64, significant bool, caveat string) g.Node {
	if caveat != "" {
		return h.Span(h.Class("nowrap"), g.Text("? "+report.FormatP(p)))
	}
	if significant {
		return h.Strong(h.Class("ink-accent nowrap"), g.Text("● "+report.FormatP(p)))
	}
	return g.Text(report.FormatP(p))
}
