package learntab

import (
	"fmt"
	"strconv"
	"sync"

	g "maragu.dev/gomponents"

	"phraselab/internal/chart"
	builtin "phraselab/internal/example"
	"phraselab/internal/message"
	"phraselab/ui/internal/kit"
)

var measuredLosses = sync.OnceValue(builtin.Losses)

// lossesStep shows figures that were measured beforehand, since they would take minutes in a page.
func (t *Tab) lossesStep() g.Node {
	losses := measuredLosses()
	smallest, largest := losses[0], losses[len(losses)-1]
	describe := func(loss builtin.Loss) string {
		return fmt.Sprintf("with %s it removes %s of the table for %.2f BLEU", kit.PairCount(loss.Sentences),
			message.Percent(loss.Whole.Entries-loss.Pruned.Entries, loss.Whole.Entries), loss.Whole.BLEU-loss.Pruned.BLEU)
	}
	return t.step("The larger the {corpus}, the fewer of the words that matter are rare, and the cheaper α + ε gets. "+
		"How much is lost depends on the kind of text, so here is another corpus, of picture captions, at several sizes: "+
		describe(smallest)+", and "+describe(largest)+".",
		t.Page.Figure("loss-by-size", lossChart(losses), nil,
			chart.Accent.Key("Pruned at α + ε"), chart.Series(1).Key("With every word kept"),
			chart.Key{Label: "Measured beforehand, on Multi30k."}),
		kit.Hint("These figures are not computed in this page. They were measured on the corpus Multi30k by PhraseLab's "+
			"command “make results”. Help has the details, under Results."))
}

func lossChart(losses []builtin.Loss) *chart.Chart {
	rows := [][]string{{"sentence pairs", "BLEU unpruned", "BLEU at a+e", "BLEU with every word kept"}}
	var pruned, wordsKept []chart.Point
	lowest, highest := 0.0, 0.0
	for _, loss := range losses {
		size := float64(loss.Sentences)
		lost, lostWithWords := loss.Whole.BLEU-loss.Pruned.BLEU, loss.Whole.BLEU-loss.WordsKept.BLEU
		pruned = append(pruned, chart.Point{X: size, Y: lost})
		wordsKept = append(wordsKept, chart.Point{X: size, Y: lostWithWords})
		lowest = min(lowest, lost, lostWithWords)
		highest = max(highest, lost, lostWithWords)
		rows = append(rows, []string{
			strconv.Itoa(loss.Sentences),
			kit.Fixed(loss.Whole.BLEU, 2), kit.Fixed(loss.Pruned.BLEU, 2), kit.Fixed(loss.WordsKept.BLEU, 2),
		})
	}
	plot := &chart.Chart{
		Title: "Loss of BLEU by the size of the corpus",
		X:     chart.Sizes("Sentence pairs (log scale)", losses[0].Sentences, losses[len(losses)-1].Sentences),
		Y:     chart.Linear("BLEU lost by pruning", 1.1*lowest, 1.1*highest, 0),
		Data:  func() [][]string { return rows },
	}
	for i, points := range [][]chart.Point{pruned, wordsKept} {
		plot.Line(chart.Series(i), chart.Solid, points)
		for _, point := range points {
			plot.Dot(chart.Series(i), point)
		}
	}
	return plot
}
