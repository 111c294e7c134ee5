package ui

import (
	"fmt"
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/internal/core/prune"
	"phraselab/internal/lab"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (w *workspace) inspectorCard() g.Node {
	const title = "Why is it kept or removed?"
	in := w.inspection.value
	if w.Focus.Entry < 0 {
		return card("inspector", title, h.P(h.Class("empty"), g.Text("Choose an entry to see its 2×2 table, the test, and the sentences behind each count.")))
	}
	return card("inspector", title, w.inspection.busy(), w.inspection.problem(w.app, "inspector"), g.Iff(in != nil && w.ready() && w.measured(w.inspection.answered.Selection), func() g.Node {
		return g.Group{
			h.P(h.ID("pair"), h.Class("pair"), userText(in.Source), h.Span(h.Class("hint"), g.Text(" ||| ")), userText(in.Target), g.Text(" "), fate(w.verdict(&in.Row))),
			h.P(h.ID("reason"), g.Text(w.reason(&in.Row))),
			g.Iff(!in.Result.Untestable, func() g.Node {
				return g.Group{w.entryNoise(&in.Row), w.contingencyTable(in), w.distribution(in.Result), w.sentences(in)}
			}),
			folded("raw-line", "Line "+message.Commas(in.Line)+" of the table", h.Code(g.Text(in.Text))),
		}
	}))
}

// reason tells an entry's story in words.
func (w *workspace) reason(row *lab.Row) string {
	r, threshold := &row.Result, thresholdText(w.Rule.Threshold, w.dataset.Sentences)
	if w.ByLevel {
		threshold = "its class, " + thresholdText(w.rule().ByClass[row.Standing.Class], w.dataset.Sentences)
	}
	if r.Untestable {
		return "This is a glue rule, or has no words on one side. There is nothing to count, so it is always kept."
	}
	s := fmt.Sprintf("The phrases share %s, where chance would give %s on average. So p = %s, and the score is %s",
		pairCount(r.Both), strconv.FormatFloat(r.Mean(), 'f', max(1, 1-int(math.Floor(math.Log10(max(r.Mean(), 1e-12))))), 64), pValue(r.Score), fixed(r.Score, 3))
	switch {
	case r.Source == 0:
		s = "The corpus lacks the source phrase, so the score is 0"
	case r.Target == 0:
		s = "The corpus lacks the target phrase, so the score is 0"
	}
	switch w.verdict(row) {
	case prune.BeyondTop:
		return s + fmt.Sprintf(". But the entry is number %s among its source phrase's translations, and only the top %s stay.", message.Commas(row.Standing.Rank+1), message.Commas(w.Rule.Top))
	case prune.BelowThreshold:
		return s + ", below the threshold of " + threshold + "."
	case prune.Single:
		return s + ". But entries with C(s,t) = 1 are being removed."
	default:
		if w.criterion().IsRival() {
			return s + w.cutoffReason(row)
		}
		return s + ", which reaches the threshold of " + threshold + "."
	}
}

// entryNoise tells an entry's class and Noise, and leads to its contexts.
func (w *workspace) entryNoise(row *lab.Row) g.Node {
	a, class := w.app, row.Standing.Class
	said := g.Group{g.Text("Class: " + w.Classes.Name(class) + ". ")}
	if curves := w.noise.current(); curves == nil {
		said = append(said, a.button("entry-noise", "Work out its Noise", func() { w.wantsNoise = true }, h.Class("link")))
	} else if point := curves.Reached(row.Result.Score) - 1; point < 0 {
		said = append(said, g.Text("At so low a score, Noise is about 1. "))
	} else {
		relation := "is "
		if point == len(curves.Values)-1 { // the curves end below its score
			relation = "is below "
		}
		said = append(said, g.Text("Noise at its score "+relation+pValue(-math.Log(max(1e-300, curves.Noise(class, point).Noise)))+". "))
	}
	return h.P(h.ID("entry-class"), h.Class("hint"), said, g.If(!w.dataset.Report.Rules, a.button("entry-contexts", "Show its contexts", func() {
		w.Given, w.Pair = 0, [2]string{row.Source, row.Target}
		a.show(flexibilityTab)
		a.host.Reveal("contexts")
	}, h.Class("link"))))
}

var cellNames = [4]string{"both phrases", "the source phrase only", "the target phrase only", "neither phrase"}

func (w *workspace) contingencyTable(in *lab.Inspection) g.Node {
	t := in.Result.Table
	return contingency(t, "Sentence pairs. Choose a cell to read them.", func(i int) g.Node {
		return w.app.button(nth("cell", i), message.Commas(t.Cells()[i]), func() { w.Focus.Cell, w.Focus.Page = i, 0 },
			pressed(w.Focus.Cell == i), h.Title("Show the sentence pairs with "+cellNames[i]))
	})
}

// contingency lays out a 2×2 table with its totals.
func contingency(t fisher.Table, caption string, content func(cell int) g.Node) g.Node {
	cell := func(i int) g.Node { return h.Td(content(i)) }
	total := func(name string, n int) g.Node { return h.Td(h.Small(g.Text(name)), g.Text(message.Commas(n))) }
	header := func(scope, label string) g.Node { return h.Th(h.Scope(scope), g.Text(label)) }
	return h.Table(h.ID("contingency"), h.Class("contingency"),
		h.Caption(g.Text(caption)),
		h.Tr(h.Td(), header("col", "with target"), header("col", "without"), header("col", "total")),
		h.Tr(header("row", "with source"), cell(0), cell(1), total("C(s) = ", t.Source)),
		h.Tr(header("row", "without"), cell(2), cell(3), total("", t.N-t.Source)),
		h.Tr(header("row", "total"), total("C(t) = ", t.Target), total("", t.N-t.Target), total("N = ", t.N)))
}

// distribution draws the hypergeometric distribution, with the tail that is p.
func (w *workspace) distribution(r prune.Result) g.Node {
	low, high, step := window(r.Table)
	c := &chart.Chart{Title: "Sentence pairs shared by chance", X: chart.Linear("Sentence pairs with both phrases", float64(low)-0.5, float64(max(low+6, high+step))-0.5, 1)}
	rows := [][]string{{"sentence pairs with both", "log10 probability", "in the tail"}}
	var bars [2][]chart.Bar // before the tail, and in it
	least, most := -1.0, 0.0
	for t := r.Table; low <= high; low += step {
		t.Both = low
		height, side := t.LogProbability()/math.Ln10, min(1, max(0, low-r.Both+1))
		rows = append(rows, []string{strconv.Itoa(low), digits(height), strconv.FormatBool(side == 1)})
		if least = min(least, height); w.Linear {
			height = math.Pow(10, height)
		}
		most = max(most, height)
		bars[side] = append(bars[side], chart.Bar{From: float64(low) - 0.5, To: float64(low+step) - 0.5, Height: height})
	}
	if c.Y = chart.Powers("Probability (log scale)", 1.15*least-0.5); w.Linear {
		c.Y = chart.Linear("Probability", 0, 1.25*most, 0)
	}
	c.Data = func() [][]string { return rows }
	c.Band(chart.Accent, float64(r.Both)-0.5, c.X.High)
	c.Bars(chart.Muted, 0.14, bars[0])
	c.Bars(chart.Accent, 0.14, bars[1])
	c.Label(chart.Accent, chart.Point{X: float64(r.Both) - 0.5, Y: c.Y.High}, 0.6, "observed: "+message.Commas(r.Both))
	return g.Group{
		h.Div(h.Class("row"), h.H3(h.Class("grow"), g.Text("What chance would give")),
			segments(w.app, "scale", "Scale of probabilities", &w.Linear, []option[bool]{{false, "Log"}, {true, "Linear"}})),
		w.app.figure("hypergeometric", c, nil, legendKey(chart.Accent, "The tail, whose sum is p")),
	}
}

// window returns the values of C(s,t) to draw: the bulk of the distribution
// and the start of the tail, in steps that pass through the observed value.
func window(t fisher.Table) (low, high, step int) {
	const mostBars = 120
	least, greatest := t.Support()
	spread := 4*math.Sqrt(t.Mean()) + 3 // the variance is below the mean
	low = max(least, min(t.Both, int(t.Mean()-spread)))
	high = max(t.Both, int(t.Mean()+spread))
	high = min(greatest, high+max(3, (high-low)/6))
	step = (high-low)/mostBars + 1
	return low + (t.Both-low)%step, high - (high-t.Both)%step, step
}

func (w *workspace) sentences(in *lab.Inspection) g.Node {
	cell := max(0, min(3, in.Focus.Cell))
	total := in.Result.Cells()[cell]
	side := func(pieces []lab.Piece) g.Node {
		return h.P(h.Dir("auto"), g.Map(pieces, func(p lab.Piece) g.Node {
			if p.Marked {
				return g.Group{h.Mark(g.Text(p.Text)), g.Text(" ")}
			}
			return g.Text(p.Text + " ")
		}), g.If(len(pieces) == 0, h.Span(h.Class("hint"), g.Text("(blank)"))))
	}
	return h.Div(h.ID("sentences"), h.H3(g.Text(pairCount(total)+" with "+cellNames[cell])),
		h.Ul(h.Class("sentences"), g.Map(in.Sentences, func(s lab.SentencePair) g.Node {
			id := nth("grid", s.Line)
			open := s.Grid != nil && w.app.unfolded[id] != (s.Line == in.Sentences[0].Line) // the first starts open
			return h.Li(h.Div(h.Class("row"), h.Span(h.Class("hint"), g.Text("Line "+message.Commas(s.Line))),
				g.If(s.Grid != nil, w.app.button(id, "Alignment", func() { w.app.unfolded[id] = !w.app.unfolded[id] }, h.Class("link"), h.Aria("expanded", strconv.FormatBool(open))))),
				side(s.Source), side(s.Target), g.Iff(open, func() g.Node { return gridView(s.Grid) }))
		})),
		g.If(total > lab.SentencesShown, w.app.pager("sentences", in.Focus.Page, lab.SentencesShown, total, func(p int) { w.Focus.Page = p })))
}
