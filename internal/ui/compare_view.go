package ui

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/metric"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

func (c *comparison) view() g.Node {
	a, r := c.app, c.result.value
	about := "Drop more outputs here to add them, or a reference with outputs to start anew."
	if c.set.ID == lab.ExampleSetID {
		about = "Drop your own references and outputs here, or choose them."
	}
	return h.Div(h.ID("compare"), h.Class("stack"),
		h.Label(h.ID("drop"), h.Class("drop slim"), fileInput("files"), h.Span(
			g.If(c.set.Example, g.Text("This is the built-in example: a reference and three outputs, all model-written. ")), h.Strong(g.Text(about)))),
		g.If(c.set.Credit != "", h.P(h.Class("hint"), userText(c.set.Credit))),
		c.result.problem(a, "compare"),
		g.If(r == nil && !c.result.settled(), h.H1(h.Class("waiting"), g.Text("Scoring and testing…"))),
		g.Iff(r != nil, func() g.Node {
			stale := g.If(!c.result.settled() || a.saving.active(), h.Aria("busy", "true"))
			return h.Div(h.ID("result"), h.Class("stack"), stale,
				h.Div(h.Class("lead"), c.verdict(r), c.downloadView(r)),
				notices("notices", slices.Concat(unsaved(c.set), r.Notices)))
		}),
		h.Div(h.Class("columns"), g.Iff(r != nil, func() g.Node { return c.scoresCard(r) }), c.settingsCard()),
		g.Iff(r != nil && len(r.Systems) > 1, func() g.Node {
			return g.Group{
				h.Div(g.If(len(r.Systems) > 2, g.Group{h.Class("columns"), c.matrixCard()}), c.nullCard()),
				c.differencesCard(),
				h.Div(h.Class("columns even"), c.calibrationCard(), c.powerCard()),
			}
		}),
		c.filesCard())
}

func (c *comparison) verdict(r *lab.Comparison) g.Node {
	m := c.metric(r)
	at := slices.IndexFunc(r.Metrics, func(other compare.MetricResult) bool { return other.Metric == m.Metric })
	return h.Div(h.Class("grow"), h.Aria("live", "polite"),
		h.H1(h.ID("answer"), headline(r, m)),
		g.If(at < len(r.Verdict), h.P(h.ID("verdict"), h.Class("lede"), g.Text(r.Verdict[min(at, len(r.Verdict)-1)]))))
}

func headline(r *lab.Comparison, m compare.MetricResult) g.Node {
	if len(m.Comparisons) == 0 {
		return g.Group{userText(r.Systems[0]), g.Text(" scores "), h.Strong(g.Text(m.Format(m.Scores[0].Score))), g.Text(" by " + m.Label)}
	}
	significant := 0
	for _, test := range m.Comparisons {
		if test.Significant {
			significant++
		}
	}
	switch {
	case len(m.Comparisons) > 1:
		verb := map[bool]string{true: "differs", false: "differ"}[significant == 1]
		return g.Group{h.Strong(g.Text(message.Commas(significant))), g.Textf(" of %d systems %s significantly from the baseline by %s", len(m.Comparisons), verb, m.Label)}
	case significant == 0:
		return g.Group{g.Text("The difference in " + m.Label + " "), h.Strong(g.Text("could be chance"))}
	}
	return g.Group{g.Text("The difference in " + m.Label + " "), h.Strong(g.Text("is significant"))}
}

func (c *comparison) downloadView(r *lab.Comparison) g.Node {
	a := c.app
	formats := []option[compare.Format]{{compare.TSV, "TSV"}, {compare.Text, "Text"}, {compare.Markdown, "Markdown"}, {compare.LaTeX, "LaTeX"}, {compare.JSON, "JSON"}}
	saved := c.result.current()
	if c.AllPairs && len(r.Systems) > 2 {
		saved = c.allPairs.current()
	}
	return h.Div(h.Class("download"),
		a.button("download", "Download the results", func() {
			if saved != nil {
				c.save("comparison", saved.Write)
			}
		}, h.Class("primary"), g.If(saved == nil, h.Aria("disabled", "true"))),
		h.Div(h.Class("row"), menu(a, "format", c.Format, formats, func(f compare.Format) { c.Format = f }, h.Aria("label", "Format of downloads")),
			g.If(len(r.Systems) > 2, a.checkbox("all-pairs", "All pairs", &c.AllPairs))))
}

// save offers a result as a file, in the chosen format.
func (c *comparison) save(name string, write func(io.Writer, compare.Format) error) {
	var buf bytes.Buffer
	if err := write(&buf, c.Format); err != nil {
		c.app.problem = err.Error()
		return
	}
	c.app.host.Save(name+c.Format.Extension(), lab.Bytes(buf.Bytes()))
}

func (c *comparison) scoresCard(r *lab.Comparison) g.Node {
	a, m := c.app, c.metric(r)
	var metrics []option[string]
	for _, other := range r.Metrics {
		metrics = append(metrics, option[string]{other.Metric, other.Label})
	}
	var rows g.Group
	for _, system := range r.Order() {
		rows = append(rows, c.scoreRow(r, m, system))
	}
	direction := map[metric.Direction]string{metric.Higher: "Higher is better. ", metric.Lower: "Lower is better. "}[m.Better]
	return card("scores", "Scores", c.result.busy(),
		h.Div(h.Class("row"), g.If(len(metrics) > 1, choice(a, "metric", "Metric", m.Metric, metrics, func(name string) { c.Metric = name })),
			h.Span(h.Class("hint"), g.Text(direction+message.Count(r.Segments, "segment", "segments")+"."))),
		h.Table(h.ID("score-table"), h.Class("entries scores"),
			heads("System", "#"+m.Label, fmt.Sprintf("##%g%% interval", 100*r.Settings.Confidence), "##Difference", "##p", "#Corrected p"), h.TBody(rows)),
		hint("p is the chance of so large a difference if the two systems were equally good. Corrected, it allows for the number of comparisons. ● marks a significant one."),
		folded("method", "Method and signature", hint(strings.Join(r.Method(), " ")), h.Code(h.ID("signature"), g.Text(r.Signature))))
}

func (c *comparison) scoreRow(r *lab.Comparison, m compare.MetricResult, system int) g.Node {
	score := m.Scores[system]
	cells := g.Group{
		h.Td(h.Button(h.Type("button"), userText(r.Systems[system])), runsNote(m, score)),
		numberCell(m.Format(score.Score)), wideCell(m.Format(score.Interval.Low) + " – " + m.Format(score.Interval.High)),
	}
	test, compared := m.Find(r.Settings.Baseline, system)
	if !compared || system == r.Settings.Baseline {
		cells[0] = h.Td(userText(r.Systems[system]), runsNote(m, score))
		return h.Tr(h.Class("plain"), cells, wideCell(""), wideCell(""), h.Td(h.Class("number hint"), g.If(len(r.Systems) > 1, g.Text("baseline"))))
	}
	pair, choose := c.pair(), c.choose(r, m, test)
	return h.Tr(c.app.on("click", nth("system", system), func(string) { choose() }),
		g.If(pair.System == system && pair.Baseline == test.Baseline, h.Aria("current", "true")),
		cells, wideCell(m.FormatDifference(test.Difference)), wideCell(compare.FormatP(test.P)), h.Td(h.Class("number"), markedP(test.Corrected, test.Significant)))
}

func runsNote(m compare.MetricResult, score compare.Score) g.Node {
	if len(score.Runs) < 2 {
		return nil
	}
	return h.Div(h.Class("hint"), g.Textf("%d runs; s_sel %s, s_opt %s", len(score.Runs), m.Format(score.SSel), m.Format(score.SOpt)))
}

func markedP(p float64, significant bool) g.Node {
	if significant {
		return h.Strong(h.Class("ink-accent nowrap"), g.Text("● "+compare.FormatP(p)))
	}
	return g.Text(compare.FormatP(p))
}

// matrixCard shows every pair's p, before and after the correction.
func (c *comparison) matrixCard() g.Node {
	const title = "All pairs"
	a, r := c.app, c.allPairs.current()
	if r == nil {
		return card("matrix", title, g.If(c.allPairs.task.active(), h.Aria("busy", "true")), c.allPairs.problem(a, "matrix"),
			g.If(len(c.result.value.Systems) > matrixLimit && !c.AllPairs, a.button("test-all", "Test all pairs", func() { c.AllPairs = true })))
	}
	m, pair := c.metric(r), c.pair()
	header, found := g.Group{h.Td()}, [2]int{}
	var rows g.Group
	for i, name := range r.Systems {
		header = append(header, h.Th(h.Scope("col"), g.Textf("%d", i+1)))
		row := g.Group{h.Th(h.Scope("row"), g.Textf("%d ", i+1), userText(name))}
		for j := range r.Systems {
			test, ok := m.Find(i, j)
			if !ok || i == j {
				row = append(row, h.Td(h.Class("hint"), g.Text("–")))
				continue
			}
			p, significant, half := test.P, test.SignificantUncorrected, 0
			if i > j {
				p, significant, half = test.Corrected, test.Significant, 1
			}
			if significant {
				found[half]++
			}
			row = append(row, h.Td(a.button(fmt.Sprintf("pair-%d-%d", i, j), "", c.choose(r, m, test), markedP(p, significant),
				pressed(min(i, j) == min(pair.Baseline, pair.System) && max(i, j) == max(pair.Baseline, pair.System)))))
		}
		rows = append(rows, h.Tr(row))
	}
	return card("matrix", title,
		h.P(h.ID("matrix-summary"), g.Textf("By %s, %d of %d pairs differ significantly before the correction, and %d after it.", m.Label, found[0], len(m.Comparisons), found[1])),
		h.Div(h.Class("scroll-across"), h.Table(h.Class("matrix"), h.THead(h.Tr(header)), h.TBody(rows))),
		hint(fmt.Sprintf("Above the diagonal is p, and below it the corrected p. If no system differed, %d independent uncorrected tests would still find something with a chance of %.0f%%.",
			len(m.Comparisons), 100*r.Experimentwise)))
}
