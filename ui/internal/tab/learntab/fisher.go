package learntab

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
)

// fisherLesson goes from dealing an imagined pair (dealing.go) to the test of a real one.
type fisherLesson struct {
	*Tab
	dealing *dealing
	example *example
}

func newFisherLesson(t *Tab) content {
	good := protocol.TellingRequest{Dataset: t.Dataset().ID}
	return &fisherLesson{Tab: t, dealing: &dealing{simulation: newSimulation(t)}, example: newExample(t, good)}
}

func (l *fisherLesson) sync() { l.example.sync() }

func (l *fisherLesson) view() g.Node {
	if !l.example.isKnown() {
		return awaiting(l.example.problem())
	}
	return g.Group{
		l.step(fmt.Sprintf("A phrase and its true translation keep turning up in the same {sentence pairs|sentence pair}. "+
			"But any two phrases meet now and then. Imagine a corpus of %d sentence pairs, one in each box. "+
			"A phrase is in %d of them, and what may be its translation in %d.", imagined.N, imagined.Source, imagined.Target),
			dealView("imagined", imaginedDeal())),
		l.predict(dealPrediction(), func() g.Node { return g.Group{l.dealing.view(), l.realPair()} }),
	}
}

func (l *fisherLesson) realPair() g.Node {
	entry := l.example.row()
	if entry == nil {
		return kit.Hint("This table has no entry that can be tested. Open another dataset.")
	}
	settings := l.Settings.Corpus
	cells, caption := settings.Cells, "These counts are your own."
	isEdited := cells != [4]int{}
	if !isEdited {
		cells = entry.Result.Cells()
		caption = "These are the counts of " + quoted(entry.Source) + " and " + quoted(entry.Target) + "."
	}
	counts := tableOf(cells)
	reset := l.Page.Button("reset-cells", "Back to the real counts", func() { settings.Cells = [4]int{} },
		h.Class("link"))
	score := counts.Score()
	return g.Group{
		l.step(fmt.Sprintf("Now a real entry: the {source} phrase %s and the target phrase %s. Of the {N} sentence "+
			"pairs, C(s) have the first, C(t) the second, and {C(s,t)} both. A real p can be tiny, so it is written as a "+
			"{score}, −{ln} p: the higher, the better. Move most of the top left count into the cells beside it and "+
			"below it, so that the phrases are as common as before but seldom meet, and watch p.",
			quoted(entry.Source), quoted(entry.Target)),
			l.example.view(),
			panel.Contingency(counts, caption, func(cell int) g.Node { return cellBox(l.Tab, cells, cell) }),
			readout("lesson-p", "p = "+kit.PValue(score)+", so the score is "+kit.Fixed(score, 2)),
			g.If(isEdited, h.Div(reset))),
		l.step("This is the dealing again, worked out for these counts. The blue bars, the tail, add up to p. "+
			"They are too low to see unless the chart has a {log scale}.", panel.Distribution(l.Env, counts)),
		l.ask(meanQuestion(counts, isEdited)),
	}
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

func meanQuestion(counts fisher.Table, isEdited bool) question {
	whose := "The corpus has"
	if isEdited {
		whose = "Your table has"
	}
	return question{
		text: fmt.Sprintf("With C(s) = %s, C(t) = %s and N = %s, "+
			"how many sentence pairs would have both phrases by chance, on average? Work it out as for the deals above.",
			message.Commas(counts.Source), message.Commas(counts.Target), message.Commas(counts.N)),
		answer: counts.Mean(),
		slack:  counts.Mean() / 20,
		mistakes: []mistake{
			{float64(counts.Both), "That is how many do have both. Chance would give another number."},
			{
				counts.Mean() / float64(counts.N),
				"That is the chance that one given sentence pair has both. There are N sentence pairs.",
			},
			{0, "Chance seldom gives a meeting here, but an average can be a fraction."},
		},
		help: "C(s) sentence pairs have the source phrase, and each has the target phrase with the chance C(t) / N. " +
			"Multiply the two, and give two digits.",
		explanation: fmt.Sprintf("C(s) × C(t) / N = %s. %s %s.",
			report.FormatExpected(counts.Mean()), whose, message.Commas(counts.Both)),
	}
}
