package learntab

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab/prunetab"
)

// prepareFisher has the entries listed that come a hundredth of the way down by
// C(s,t). Their counts are neither huge nor 1.
func prepareFisher(settings *dataset.CorpusSettings, d *protocol.Dataset) {
	settings.List = protocol.EntryQuery{
		Order: protocol.Order{By: protocol.ByBoth},
		Page:  d.Report.Entries / 100 / protocol.PageSize,
	}
}

// clearest returns the entry that makes the best example, or a zero one if there
// is none.
func clearest(rows []protocol.Row) protocol.Row {
	var best protocol.Row
	for _, row := range rows {
		if clarity(row.Result.Table) > clarity(best.Result.Table) {
			best = row
		}
	}
	return best
}

// clarity is highest for a good translation with something in each cell.
func clarity(t fisher.Table) float64 {
	cells := t.Cells()
	emptiest := min(slices.Min(cells[:]), 2)
	overlap := float64(t.Both) / float64(t.Source+t.Target+1)
	return float64(emptiest) + overlap
}

// tableOf is the inverse of fisher.Table.Cells.
func tableOf(cells [4]int) fisher.Table {
	both := cells[panel.BothCell]
	sourceOnly := cells[panel.SourceOnlyCell]
	targetOnly := cells[panel.TargetOnlyCell]
	return fisher.Table{
		Both:   both,
		Source: both + sourceOnly,
		Target: both + targetOnly,
		N:      both + sourceOnly + targetOnly + cells[panel.NeitherCell],
	}
}

func fisherLesson(t *Tab) g.Node {
	entries := prunetab.Of(t.Env).List.Entries
	if entries.Current() == nil {
		return awaiting(entries.Problem("entries"))
	}
	settings := t.Settings.Corpus
	cells, caption := settings.Cells, "These counts are your own."
	edited := cells != [4]int{}
	if !edited {
		entry := clearest(entries.Current().Rows)
		cells = entry.Result.Cells()
		caption = "These are the counts of “" + entry.Source + "” and “" + entry.Target + "”."
	}
	counts := tableOf(cells)
	if counts.N == 0 {
		return kit.Hint("This table has no entry that can be tested. Open another dataset.")
	}
	reset := t.Page.Button("reset-cells", "Back to the real counts", func() { settings.Cells = [4]int{} },
		h.Class("link"))
	score := counts.Score()
	return g.Group{
		step("Every sentence pair falls in one of four cells: it has the source phrase or not, "+
			"and the target phrase or not. Lower the top left count, or raise its two neighbours, and watch p.",
			panel.Contingency(counts, caption, func(cell int) g.Node { return cellBox(t, cells, cell) }),
			readout("lesson-p", "p = "+kit.PValue(score)+", so the score −ln p is "+kit.Fixed(score, 2)),
			g.If(edited, h.Div(reset))),
		step("Keep the totals, but deal the phrases out to sentences at random. "+
			"The bars show how many pairs would then have both. Fisher's p adds up the bars from the real count on. "+
			"Switch to the linear scale to see how little that is.",
			panel.Distribution(t.Env, counts)),
		t.ask(meanQuestion(counts)),
	}
}

// cellBox edits one of the cells that are shown. All four then become the student's own.
func cellBox(t *Tab, shown [4]int, cell int) g.Node {
	edit := t.Page.OnNumber(kit.Nth("edit", cell), func(count int) {
		if 0 <= count && count <= dataset.MostInCell {
			t.Settings.Corpus.Cells = shown
			t.Settings.Corpus.Cells[cell] = count
		}
	})
	return h.Input(h.Type("number"), h.Min("0"), h.Value(strconv.Itoa(shown[cell])),
		h.Aria("label", "Sentence pairs with "+panel.CellNames[cell]), edit)
}

func meanQuestion(counts fisher.Table) question {
	return question{
		text: fmt.Sprintf("With C(s) = %s, C(t) = %s and N = %s, "+
			"how many sentence pairs would have both phrases by chance, on average?",
			message.Commas(counts.Source), message.Commas(counts.Target), message.Commas(counts.N)),
		answer: counts.Mean(),
		slack:  counts.Mean() / 20,
		help: "A sentence pair has the target phrase with the chance C(t) / N. " +
			"How many pairs have the source phrase? Give two digits.",
		explanation: fmt.Sprintf("C(s) × C(t) / N = %s. The corpus has %s.",
			report.FormatExpected(counts.Mean()), message.Commas(counts.Both)),
	}
}

func alphaLesson(t *Tab) g.Node {
	borrowed := prunetab.Of(t.Env)
	curve := borrowed.Sizes.Curve.Current()
	if curve == nil {
		return awaiting(borrowed.Sizes.Curve.Problem("curve"))
	}
	sentences, entries := t.Dataset().Sentences, t.Dataset().Report.Entries
	kept := curve.At(borrowed.Pruning.Threshold()).Kept
	threshold := kit.ThresholdText(t.Settings.Corpus.Rule.Threshold, sentences)
	spike := curve.At(recipe.BelowAlpha.Value(sentences)).Kept - curve.At(recipe.AboveAlpha.Value(sentences)).Kept
	return g.Group{
		step(fmt.Sprintf("Take two phrases that each occur once, in the same sentence pair. "+
			"Chance does that one time in N = %s, so every such 1-1-1 pair has the same score: α = ln N = %s. "+
			"Drag the line across the spike.",
			message.Commas(sentences), kit.Fixed(prune.Alpha(sentences), 2)),
			readout("lesson-kept", message.Commas(kept)+" of "+kit.EntryCount(entries)+" kept at "+threshold),
			borrowed.Sizes.Histogram()),
		step("Try α − ε and α + ε. They lie a hair apart, on either side of the spike, and keep very different tables.",
			borrowed.Sizes.StandardThresholds()),
		t.ask(question{
			text:   "How many entries are removed when the threshold goes from α − ε to α + ε?",
			answer: float64(spike),
			help:   "Subtract the two sizes above.",
			explanation: fmt.Sprintf("It is %s, or %s of the table. "+
				"Each of them looks significant, yet rests on a single sentence pair.",
				message.Commas(spike), message.Percent(spike, entries)),
		}),
	}
}
