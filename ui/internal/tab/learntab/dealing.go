package learntab

import (
	"fmt"
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/luck"
)

// imagined is a corpus that is small enough to draw.
var imagined = fisher.Table{Both: 4, Source: 6, Target: 5, N: 20}

// imaginedDeal lays out that corpus.
func imaginedDeal() luck.Deal {
	deal := luck.Deal{HasSource: make([]bool, imagined.N), HasTarget: make([]bool, imagined.N)}
	const spacing = 3 // it has no factor in common with N, so no sentence is taken twice
	for i := range imagined.Source {
		deal.HasSource[spacing*i%imagined.N] = true
	}
	firstShared := imagined.Source - imagined.Both
	for i := range imagined.Target {
		deal.HasTarget[spacing*(firstShared+i)%imagined.N] = true
	}
	return deal
}

// dealView draws a row of sentence pairs, with a mark for each phrase that they have.
func dealView(id string, deal luck.Deal) g.Node {
	var cards g.Group
	for i, hasSource := range deal.HasSource {
		hasTarget := deal.HasTarget[i]
		cards = append(cards, h.Div(g.If(hasSource && hasTarget, h.Class("both")),
			h.Span(g.If(hasSource, h.Class("source"))), h.Span(g.If(hasTarget, h.Class("target")))))
	}
	shared := fmt.Sprintf("%d of the %d sentence pairs have both phrases.", deal.Both(), len(cards))
	return h.Div(h.ID(id),
		h.Div(h.Class("deal"), h.Role("img"), h.Aria("label", "Sentence pairs with their phrases"), cards),
		h.P(h.Class("legend"), kit.Strong(shared),
			kit.LegendKey(chart.Accent.Key("Above: the phrase")), kit.LegendKey(chart.Series(1).Key("Below: its translation"))))
}

func dealPrediction() prediction {
	oneIn := math.Exp(imagined.Score())
	isAbout := func(n float64) bool { return n/2 < oneIn && oneIn < 2*n }
	return prediction{
		text: fmt.Sprintf("Suppose that the two had nothing to do with each other, and were dealt out like cards. "+
			"How often would they share %d sentence pairs or more?", imagined.Both),
		guesses: []guess{
			{"1 time in 3", isAbout(3), fmt.Sprintf("Chance shares only %.1f on average.", imagined.Mean())},
			{"1 time in 70", isAbout(70), "Count the deals below."},
			{"1 time in 10,000", isAbout(10_000), "Among so few sentences, chance does more than it seems."},
		},
		outcome: fmt.Sprintf("It is 1 time in %.0f. Try it below.", oneIn),
	}
}

// A dealing is the deals of the imagined corpus so far.
type dealing struct {
	*simulation
	shared []int // by deal: the sentence pairs that got both phrases
}

func (d *dealing) view() g.Node {
	for len(d.shared) < d.shown {
		d.shared = append(d.shared, luck.NewDeal(imagined, len(d.shared)).Both())
	}
	_, most := imagined.Support()
	tally := make([]int, most+1)
	extreme := 0
	for _, both := range d.shared[:d.shown] {
		tally[both]++
		if both >= imagined.Both {
			extreme++
		}
	}
	last := luck.Deal{HasSource: make([]bool, imagined.N), HasTarget: make([]bool, imagined.N)}
	if d.shown > 0 {
		last = luck.NewDeal(imagined, d.shown-1)
	}
	return d.step("Deal the two phrases at random: a few times, and then a thousand. The bars grow towards the dots, "+
		"which {Fisher's test} works out without dealing. The share of all deals that reach the real count is the "+
		"{p-value}, here "+kit.PValue(imagined.Score())+". The smaller it is, the harder it is to blame chance. "+
		fmt.Sprintf("On average, chance gives %d × %d / %d = %.1f shared sentence pairs.",
			imagined.Source, imagined.Target, imagined.N, imagined.Mean()),
		d.buttons("Deal once", "Deal 1,000 times"),
		dealView("dealt", last),
		readout("deals", fmt.Sprintf("%s of %s shared %d or more",
			message.Commas(extreme), message.Count(d.shown, "deal", "deals"), imagined.Both)),
		d.Page.Figure("deal-tally", tallyChart(tally, d.shown), nil,
			chart.Muted.Key("Deals"), chart.Accent.Key("Deals that reach the real count"),
			chart.Key{Label: "● Fisher's distribution"}))
}

// tallyChart has room for more deals than there are at first, so that each is seen to add to a bar.
func tallyChart(tally []int, deals int) *chart.Chart {
	const leastHeight = 8
	rows := [][]string{{"sentence pairs with both", "deals", "expected"}}
	var before, tail []chart.Bar
	var expected []chart.Point
	tallest := float64(leastHeight)
	for both, count := range tally {
		possible := imagined
		possible.Both = both
		mean := float64(deals) * math.Exp(possible.LogProbability())
		expected = append(expected, chart.Point{X: float64(both), Y: mean})
		rows = append(rows, []string{strconv.Itoa(both), strconv.Itoa(count), kit.Digits(mean)})
		tallest = max(tallest, mean, float64(count))
		bar := chart.Bar{From: float64(both) - 0.5, To: float64(both) + 0.5, Height: float64(count)}
		if both < imagined.Both {
			before = append(before, bar)
		} else {
			tail = append(tail, bar)
		}
	}
	plot := &chart.Chart{
		Title: "Sentence pairs shared in random deals",
		X:     chart.Linear("Sentence pairs with both phrases", -0.5, float64(len(tally))-0.5, 1),
		Y:     chart.Linear("Deals", 0, 1.1*tallest, 1),
		Data:  func() [][]string { return rows },
	}
	plot.Band(chart.Accent, float64(imagined.Both)-0.5, plot.X.High)
	plot.Bars(chart.Muted, chart.BarGap, before)
	plot.Bars(chart.Accent, chart.BarGap, tail)
	for _, point := range expected {
		plot.Dot(chart.Strong, point)
	}
	return plot
}
