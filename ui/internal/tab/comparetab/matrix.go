package comparetab

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// matrixCard shows every pair's p, before and after the correction.
func (t *Tab) matrixCard() g.Node {
	const title = "All pairs"
	query := t.Results.allPairs
	result := query.Current()
	if result == nil {
		testAll := t.Page.Button("test-all", "Test all pairs", func() { t.settings.AllPairs = true })
		return kit.Card("matrix", title,
			kit.BusyIf(query.Running()), query.Problem("matrix"), g.If(t.Results.allPairsWithheld(), testAll))
	}
	scored := t.Results.ChosenMetric(result)
	heads := g.Group{h.Td()}
	var rows g.Group
	for row, name := range result.Systems {
		heads = append(heads, h.Th(h.Scope("col"), g.Textf("%d", row+1)))
		cells := g.Group{h.Th(h.Scope("row"), g.Textf("%d ", row+1), kit.UserText(name))}
		for column := range result.Systems {
			cells = append(cells, t.matrixCell(result, scored, row, column))
		}
		rows = append(rows, h.Tr(cells))
	}
	return kit.Card("matrix", title,
		h.P(h.ID("matrix-summary"), g.Text(matrixSummary(scored))),
		h.Div(h.Class("scroll-across"), h.Table(h.Class("matrix"), kit.Heads(heads), h.TBody(rows))),
		kit.Hint(explainMatrix(result, len(scored.Comparisons))))
}

func explainMatrix(result *protocol.Comparison, pairs int) string {
	if result.Settings.Test.IsSimultaneous() {
		return "This test allows for all pairs at once, so p needs no correction."
	}
	return fmt.Sprintf("Above the diagonal is p, and below it the corrected p. If no system differed, "+
		"%d independent uncorrected tests would still find something with a chance of %.0f%%.",
		pairs, 100*result.Experimentwise)
}

func (t *Tab) matrixCell(result *protocol.Comparison, scored report.MetricResult, row, column int) g.Node {
	test, tested := scored.Find(row, column)
	if !tested || row == column {
		return h.Td(h.Class("hint"), g.Text("–"))
	}
	p := markedP(test.P, test.SignificantUncorrected, test.Caveat)
	if row > column {
		p = markedP(test.Corrected, test.Significant, test.Caveat)
	}
	pair := t.Results.ChosenPair()
	chosen := (row == pair.Baseline && column == pair.System) || (row == pair.System && column == pair.Baseline)
	choose := func() { t.Results.choose(result, scored, test) }
	return h.Td(t.Page.Button(fmt.Sprintf("pair-%d-%d", row, column), "", choose, p, kit.Pressed(chosen)))
}

func matrixSummary(scored report.MetricResult) string {
	var judged, before, after int
	for _, test := range scored.Comparisons {
		if test.Caveat != "" {
			continue
		}
		judged++
		if test.SignificantUncorrected {
			before++
		}
		if test.Significant {
			after++
		}
	}
	return fmt.Sprintf("By %s, %d of %d pairs differ significantly before the correction, and %d after it.",
		scored.Label, before, judged, after)
}
