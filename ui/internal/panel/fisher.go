package panel

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// The cells of a 2×2 table, in the order of fisher.Table.Cells.
const (
	BothCell = iota
	SourceOnlyCell
	TargetOnlyCell
	NeitherCell
)

// CellNames say what the sentence pairs of each cell have.
var CellNames = [...]string{
	BothCell:       "both phrases",
	SourceOnlyCell: "the source phrase only",
	TargetOnlyCell: "the target phrase only",
	NeitherCell:    "neither phrase",
}

// Contingency lays out a 2×2 table with its totals.
func Contingency(t fisher.Table, caption string, content func(cell int) g.Node) g.Node {
	cell := func(which int) g.Node { return h.Td(content(which)) }
	total := func(name string, n int) g.Node { return h.Td(h.Small(g.Text(name)), g.Text(message.Commas(n))) }
	column := func(label string) g.Node { return h.Th(h.Scope("col"), g.Text(label)) }
	row := func(label string, cells ...g.Node) g.Node {
		return h.Tr(h.Th(h.Scope("row"), g.Text(label)), g.Group(cells))
	}
	return h.Table(h.ID("contingency"), h.Class("contingency"),
		h.Caption(g.Text(caption)),
		h.Tr(h.Td(), column("with target"), column("without"), column("total")),
		row("with source", cell(BothCell), cell(SourceOnlyCell), total("C(s) = ", t.Source)),
		row("without", cell(TargetOnlyCell), cell(NeitherCell), total("", t.N-t.Source)),
		row("total", total("C(t) = ", t.Target), total("", t.N-t.Target), total("N = ", t.N)))
}

// Distribution shows the hypergeometric distribution of a table's margins, with
// the tail whose sum is p.
func Distribution(env *tab.Env, observed fisher.Table) g.Node {
	linear := &env.Settings.Corpus.Linear
	return g.Group{
		kit.Row(
			h.H3(h.Class("grow"), g.Text("What chance would give")),
			kit.ButtonsFor(env.Page, "scale", "Scale of probabilities", linear, kit.EitherOr("Log", "Linear"))),
		env.Page.Figure("hypergeometric", distributionChart(observed, *linear), nil,
			chart.Accent.Key("The tail, whose sum is p")),
	}
}

func distributionChart(observed fisher.Table, linear bool) *chart.Chart {
	low, high, step := drawnValues(observed)
	rows := [][]string{{"sentence pairs with both", "log10 probability", "in the tail"}}
	var beforeTail, tail []chart.Bar
	leastLog, tallest := -1.0, 0.0
	for both := low; both <= high; both += step {
		possible := observed
		possible.Both = both
		log10 := possible.LogProbability() / math.Ln10
		inTail := both >= observed.Both
		rows = append(rows, []string{strconv.Itoa(both), kit.Digits(log10), strconv.FormatBool(inTail)})

		bar := chart.Bar{From: leftEdge(both), To: leftEdge(both + step), Height: log10}
		if linear {
			bar.Height = math.Pow(10, log10)
		}
		leastLog = min(leastLog, log10)
		tallest = max(tallest, bar.Height)
		if inTail {
			tail = append(tail, bar)
		} else {
			beforeTail = append(beforeTail, bar)
		}
	}

	const narrowest = 6 // values on the x axis
	plot := &chart.Chart{
		Title: "Sentence pairs shared by chance",
		X:     chart.Linear("Sentence pairs with both phrases", leftEdge(low), leftEdge(max(low+narrowest, high+step)), 1),
		Y:     chart.Powers("Probability (log scale)", 1.15*leastLog-0.5),
		Data:  func() [][]string { return rows },
	}
	if linear {
		plot.Y = chart.Linear("Probability", 0, 1.25*tallest, 0)
	}
	tailStart := chart.Point{X: leftEdge(observed.Both), Y: plot.Y.High}
	plot.Band(chart.Accent, tailStart.X, plot.X.High)
	plot.Bars(chart.Muted, chart.BarGap, beforeTail)
	plot.Bars(chart.Accent, chart.BarGap, tail)
	plot.Label(chart.Accent, tailStart, 0.6, "observed: "+message.Commas(observed.Both))
	return plot
}

// leftEdge returns where the bar of a count starts, so that it is centred on it.
func leftEdge(count int) float64 { return float64(count) - 0.5 }

// drawnValues returns the values of C(s,t) to draw: the bulk of the distribution
// and the start of the tail, in steps that pass through the observed value.
func drawnValues(t fisher.Table) (low, high, step int) {
	const mostBars = 120
	least, greatest := t.Support()
	spread := 4*math.Sqrt(t.Mean()) + 3 // over four standard deviations, as the variance is below the mean
	low = max(least, min(t.Both, int(t.Mean()-spread)))
	high = max(t.Both, int(t.Mean()+spread))
	high = min(greatest, high+max(3, (high-low)/6))

	step = (high-low)/mostBars + 1
	low += (t.Both - low) % step
	high -= (high - t.Both) % step
	return low, high, step
}
