package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/lab"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (w *workspace) noiseView() g.Node {
	a, curves := w.app, w.noise.current()
	if curves == nil {
		return h.Div(h.ID("noise"), h.Class("stack"),
			h.Div(w.provenance(), g.If(!w.noise.settled(), h.H1(h.Class("waiting"), g.Text("Counting what chance would give…")))),
			w.noise.problem(a, "noise"), w.classesMenu())
	}
	d, kept := w.dataset, w.cut().Total+w.dataset.Report.Untestable
	return h.Div(h.ID("noise"), h.Class("stack"),
		h.Div(h.Class("lead"),
			h.Div(h.Class("grow"), w.provenance(), h.Div(h.Aria("live", "polite"),
				h.H1(h.ID("answer"), h.Strong(g.Text(message.Commas(kept))), g.Text(" of "+entryCount(d.Report.Entries)+" kept at "+levelName(w.Level)))),
				h.P(h.Class("lede"), g.Text("Among so many phrase pairs, some get a high score by luck. Noise is their share: the pairs that would reach a score if the "+
					"sentences were paired at random, over those that do. Each complexity class gets the threshold at which its Noise falls to the level."))),
			w.downloadView(w.levelRule())),
		notices("notices", slices.Concat(w.levelNotices(true), w.exported)),
		h.Div(h.Class("columns"),
			card("curves", "Noise by score",
				h.Div(h.Class("row"), h.Div(h.Class("grow"), w.levelBox("or drag the line")), w.classesMenu()),
				w.noiseChart(), w.classTable(),
				h.Div(h.Class("row"), a.button("use-noise", "Use this level in the Prune tab", func() { w.ByLevel = true; a.show(pruneTab) }))),
			w.shuffleCard()),
		h.Div(h.Class("columns even"), card("counts", "Observed against expected", w.countsChart()), card("class-sizes", "Table size by threshold", w.classSizeChart())),
		w.disputeCard())
}

func (w *workspace) levelBox(help string) g.Node {
	return h.Div(h.Class("row"),
		w.valueBox("level", "Level", levelText(w.Level), "Type a share above 0 and at most 1, such as 0.0015.", help, func(v string) bool {
			value, err := strconv.ParseFloat(strings.TrimSpace(v), 64)
			if ok := err == nil && value >= 1e-12 && value <= 1; ok {
				w.Level.Value = value
				return true
			}
			return false
		}),
		w.app.checkbox("fdr", "Benjamini–Hochberg instead", &w.Level.FDR))
}

func (w *workspace) classesMenu() g.Node {
	options := []option[noise.Classes]{
		{noise.Cepts, "cepts"}, {noise.SourceLength, "source length"}, {noise.LongerSide, "longer side"}, {noise.Gaps, "gaps"}, {noise.OneClass, "nothing"},
	}
	if !w.dataset.Report.Linked {
		options = options[1:]
	}
	return field("Classes by", bound(w.app, "classes", &w.Classes, options))
}

// eachClass visits the classes that have entries.
func (w *workspace) eachClass(visit func(class int, curve *noise.Curve)) {
	for class := range w.noise.value.Classes {
		if curve := &w.noise.value.Classes[class]; curve.Entries > 0 {
			visit(class, curve)
		}
	}
}

func (w *workspace) classCell(class int) g.Node {
	return h.Th(h.Scope("row"), h.Class("nowrap"), legendKey(chart.Series(class), w.Classes.Name(class)))
}

func (w *workspace) classTable() g.Node {
	var rows g.Group
	cut := w.cut()
	w.eachClass(func(class int, curve *noise.Curve) {
		rows = append(rows, h.Tr(w.classCell(class), numberCell(thresholdName(cut.Thresholds[class])), numberCell(message.Commas(cut.Kept[class])), wideCell(message.Commas(curve.Entries))))
	})
	return g.Group{
		h.Table(h.ID("class-table"), heads("Class", "#Threshold", "#Kept", "##Entries"), h.TBody(rows)),
		g.If(w.Classes == noise.Cepts, hint("A cept is a connected group of alignment links: roughly, one word with its translation.")),
		g.If(w.Level.FDR, hint("Benjamini–Hochberg takes each pair's chance of reaching a score β to be e^−β. For rare phrases it is far less, so these thresholds are higher than those of Noise.")),
	}
}

func (w *workspace) shuffleControls() g.Node {
	a, s, curves := w.app, &w.simulation, w.noise.value
	more := func(id, label string, runs int, class string) g.Node {
		return a.button(id, label, func() { w.Shuffles = min(w.Shuffles+runs, mostShuffles) }, h.Class(class))
	}
	var rows g.Group
	point := curves.Reached(prune.AboveAlpha.Value(w.dataset.Sentences)) - 1
	w.eachClass(func(class int, curve *noise.Curve) {
		simulated := "–"
		if s.mean.Runs > 0 {
			mean, spread := s.mean.At(class, point)
			if simulated = noise.Amount(mean); mean == 0 {
				simulated = strings.TrimSuffix(fmt.Sprintf("under 1/%d", s.mean.Runs), "/1")
			} else if s.mean.Runs > 1 {
				simulated += " ± " + noise.Amount(spread)
			}
		}
		rows = append(rows, h.Tr(w.classCell(class), numberCell(message.Commas(int(curve.Observed[point]))), numberCell(noise.Amount(curve.Expected[point])), h.Td(h.Class("number breaks"), g.Text(simulated))))
	})
	return g.Group{
		h.Div(h.Class("row"), more("shuffle-once", "Shuffle once", 1, "primary"), more("shuffle-20", "Shuffle 20 times", 20, "")),
		h.H3(h.ID("runs"), g.Text("Pairs above α + ε, after "+message.Count(s.mean.Runs, "shuffle", "shuffles"))),
		h.Table(h.ID("simulated"), heads("Class", "#Observed", "#Expected", "#Shuffled"), h.TBody(rows)),
		g.If(len(s.pairs) > 0, h.H3(g.Text("From the last shuffle"))),
		h.Ul(h.ID("shuffled"), h.Class("sentences"), g.Map(s.pairs, func(p [2]string) g.Node {
			return h.Li(h.P(h.Dir("auto"), g.Text(p[0])), h.P(h.Dir("auto"), g.Text(p[1])))
		})),
	}
}

func (w *workspace) shuffleCard() g.Node {
	a := w.app
	return card("shuffles", "Shuffle the corpus",
		hint("Shuffling breaks the link between a sentence and its translation. Whatever still scores high is chance. Each shuffle is drawn as thin lines over the exact curves."),
		w.shuffleControls(),
		folded("shuffle-options", "What is shuffled",
			field("Null", bound(a, "null", &w.Null, []option[noise.Null]{
				{noise.Sentences, "the target sentences"}, {noise.Words, "the words of each side"}, {noise.Rebuild, "the words, with a new table"},
			})),
			field("Seed", a.numberField("seed", &w.Seed, h.Placeholder("0"))),
			hint("The exact curves are the mean of all shuffles of sentences, and set the thresholds. Shuffling words also breaks up phrases, so it gives other counts.")))
}

// disputeCard compares the level with one threshold for all classes.
func (w *workspace) disputeCard() g.Node {
	const title = "Against a single threshold"
	if w.plainCurve.current() == nil {
		return card("dispute", title, w.plainCurve.busy(), w.plainCurve.problem(w.app, "dispute"))
	}
	rival := w.rivalThreshold()
	said := fmt.Sprintf("The single threshold that comes closest in size is %s, which keeps %s. These are the entries on which the two disagree.",
		rival, entryCount(w.plainCurve.value.At(rival.Value(0)).Kept))
	if rival == prune.Never {
		said = "The single threshold that comes closest in size keeps no tested entry."
	}
	return card("dispute", title, h.P(h.ID("rival"), g.Text(said)),
		h.Div(h.Class("columns even"), w.disputedList(0, "kept only by the level"), w.disputedList(1, "kept only by the threshold")))
}

func (w *workspace) disputedList(i int, what string) g.Node {
	a, q, id := w.app, &w.disputed[i], nth("disputed", i)
	return h.Div(h.ID(id), q.busy(), q.problem(a, id), g.Iff(q.value != nil, func() g.Node {
		var rows g.Group
		for k, row := range q.value.Rows {
			rows = append(rows, h.Tr(a.on("click", nth(id+"-row", k), func(string) {
				w.ByLevel, w.Focus = true, lab.Focus{Entry: row.Entry}
				a.show(pruneTab)
				a.host.Reveal("inspector")
			}), h.Td(h.Button(h.Type("button"), userText(row.Source))), h.Td(userText(row.Target)),
				wideCell(w.Classes.Name(row.Standing.Class)), numberCell(fixed(row.Result.Score, 2))))
		}
		return g.Group{h.H3(g.Text(entryCount(q.value.Total) + " " + what)), g.If(len(rows) > 0, g.Group{
			h.Table(h.Class("entries"), heads("Source", "Target", "##Class", "#Score"), h.TBody(rows)),
			a.pager(id, q.value.Page, disputedShown, q.value.Total, func(p int) { w.disputedPage[i] = p }),
		})}
	}))
}
