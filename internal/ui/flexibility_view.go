package ui

import (
	"cmp"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/extract"
	"phraselab/internal/lab"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (w *workspace) syncFlexibility() {
	w.idioms.ask(w.app, lab.Idioms, lab.IdiomsRequest{Dataset: w.dataset.ID, Given: w.Given, Page: w.IdiomPage})
	if w.idioms.value != nil {
		w.rivals.ask(w.app, lab.Rivals, lab.RivalsRequest{Dataset: w.dataset.ID, Given: w.Given, Phrases: w.pair()})
	}
}

// pair returns the pair whose contexts are shown: the user's, or the first listed.
func (w *workspace) pair() [2]string {
	switch page := w.idioms.value; {
	case w.Pair != [2]string{} || len(page.Plotted) == 0:
		return w.Pair
	case len(page.Rows) > 0:
		return page.Rows[0].Phrases
	default:
		return page.Plotted[0].Phrases
	}
}

var sideNames = [2]string{"source", "target"}

func (w *workspace) flexibilityView() g.Node {
	a, page := w.app, w.idioms.value
	if page == nil || w.idioms.answered.Given != w.Given {
		return h.Div(h.Class("stack"), h.Div(w.provenance(), g.If(!w.idioms.settled(), h.H1(h.Class("waiting"), g.Text("Counting contexts…")))), w.idioms.problem(a, "idioms"))
	}
	verb := " look idiomatic"
	if page.Total == 1 {
		verb = " looks idiomatic"
	}
	return h.Div(h.ID("flexibility-view"), h.Class("stack"),
		h.Div(h.Class("lead"), h.Div(h.Class("grow"), w.provenance(),
			h.H1(h.ID("answer"), h.Strong(g.Text(message.Commas(page.Total))), g.Text(" of "+message.Count(page.Examined, "frequent pair", "frequent pairs")+verb)),
			h.P(h.Class("lede"), g.Text("Relative frequency counts how often a phrase gets a translation. Flexibility counts beside how many different words it does. "+
				"A translation that is frequent but inflexible is a piece of a fixed expression, and goes wrong elsewhere."))),
			segments(a, "given", "Whose contexts", &w.Given, []option[int]{{0, "Source contexts"}, {1, "Target contexts"}})),
		g.If(w.dataset.File(lab.Alignment).Role == lab.Unused, h.P(h.Class("notice"),
			g.Text("The table came without an alignment, so these pairs come from PhraseLab's own. Drop the alignment with the other files to use it instead."))),
		h.Div(h.Class("columns"), card("ranking", "Frequent but inflexible", w.rankingTable()), card("scatter", "Frequency against flexibility", w.scatter())),
		card("contexts", "Contexts of a pair", w.contexts()))
}

func amount(v float64) string { return message.Commas(int(v + 0.5)) }

func share(v float64) string { return strconv.FormatFloat(v, 'f', 3, 64) }

// inContext writes the given phrase with its usual neighbour.
func (w *workspace) inContext(u *extract.Usage) g.Node {
	parts := []g.Node{h.Span(h.Class("neighbour"), g.Text(u.Neighbour().Word)), g.Text(" "), h.B(g.Text(u.Phrases[w.Given]))}
	if u.Stiffer() == 1 {
		parts[0], parts[2] = parts[2], parts[0]
	}
	return g.El("bdi", parts...)
}

func (w *workspace) choosePair(u *extract.Usage) func(string) {
	return func(string) {
		w.Pair = u.Phrases
		w.app.host.Reveal("contexts")
	}
}

func (w *workspace) rankingTable() g.Node {
	a, page := w.app, w.idioms.value
	if page.Total == 0 {
		return h.P(h.Class("empty"), g.Text("No pair is tied to one neighbour often enough to tell. A larger corpus would show more."))
	}
	var rows g.Group
	for i := range page.Rows {
		u := &page.Rows[i]
		rows = append(rows, h.Tr(a.on("click", nth("idiom", i), w.choosePair(u)), g.If(u.Phrases == w.pair(), h.Aria("current", "true")),
			h.Td(h.Button(h.Type("button"), w.inContext(u))), h.Td(userText(u.Phrases[1-w.Given])),
			wideCell(amount(u.Count)), numberCell(share(u.Frequency)), numberCell(share(u.Flexibility[u.Stiffer()]))))
	}
	return g.Group{w.idioms.busy(),
		h.Table(h.Class("entries"), heads("Phrase, in context", "Translation", "##Count", "#Freq.", "#Flex."), h.TBody(rows)),
		a.pager("ranking", page.Page, lab.IdiomsShown, page.Total, func(p int) { w.IdiomPage = p }),
		hint("Listed are pairs that have one neighbouring word two times in three, and whose translation is at least four times likelier beside it than elsewhere. " +
			"They are ranked by ln count × ln(frequency / flexibility), on the less flexible side."),
	}
}

func (w *workspace) scatter() g.Node {
	page, least := w.idioms.value, 1.0
	place := func(u *extract.Usage) chart.Point { return chart.Point{X: u.Frequency, Y: u.Flexibility[u.Stiffer()]} }
	var clouds [2][]chart.Point // other pairs, and fragments
	for i := range page.Plotted {
		u, kind := &page.Plotted[i], 0
		if i >= len(page.Plotted)-page.PlottedFragments {
			kind = 1
		}
		clouds[kind], least = append(clouds[kind], place(u)), min(least, place(u).X, place(u).Y)
	}
	c := &chart.Chart{Title: "Frequency against flexibility", X: chart.Shares("Relative frequency", 0.8*least), Y: chart.Shares("Flexibility, on the stiffer side", 0.8*least)}
	c.Data = func() [][]string {
		rows := [][]string{{"source", "target", "count", "frequency", "left flexibility", "right flexibility"}}
		for _, u := range page.Plotted {
			rows = append(rows, []string{u.Phrases[0], u.Phrases[1], digits(u.Count), digits(u.Frequency), digits(u.Flexibility[0]), digits(u.Flexibility[1])})
		}
		return rows
	}
	c.Line(chart.Soft, chart.Faint, []chart.Point{{X: c.X.Low, Y: c.X.Low}, {X: 1, Y: 1}})
	c.Cloud(chart.Muted, clouds[0])
	c.Cloud(chart.Accent, clouds[1])
	for i := range page.Rows {
		u := &page.Rows[i]
		c.Dot(chart.Accent, place(u), w.app.on("click", nth("dot", i), w.choosePair(u)), g.El("title", g.Text(u.Phrases[0]+" / "+u.Phrases[1])))
	}
	if r := w.rivals.current(); r != nil && r.Chosen >= 0 {
		u := &r.Rivals[r.Chosen]
		c.Dot(chart.Strong, place(u))
		c.Label(chart.Strong, place(u), 0, message.Shorten(u.Phrases[0], 18)+" / "+message.Shorten(u.Phrases[1], 18))
	}
	return g.Group{
		w.app.figure("frequency-and-flexibility", c, nil, legendKey(chart.Accent, "Pieces of expressions"), legendKey(chart.Muted, "Other frequent pairs")),
		hint("Far below the diagonal, a translation is much less flexible than it is frequent."),
	}
}

// contexts is the paper's Table 1, for any phrase.
func (w *workspace) contexts() g.Node {
	a, pair, r := w.app, w.pair(), w.rivals.value
	box := func(side int, label string) g.Node {
		return field(label, h.Input(h.Type("text"), h.Dir("auto"), h.Value(pair[side]), h.AutoComplete("off"), g.Attr("autocapitalize", "none"),
			a.on("input", "pair-"+sideNames[side], func(v string) {
				if w.Pair = pair; side == w.Given {
					w.Pair[1-side] = "" // a new phrase has other translations
				}
				w.Pair[side] = v
			})))
	}
	return g.Group{h.Div(h.Class("row"), box(w.Given, "Phrase"), box(1-w.Given, "Translation")), w.rivals.problem(a, "rivals"),
		h.Div(h.ID("rivals"), w.rivals.busy(), g.Iff(r != nil && w.rivals.answered.Given == w.Given, func() g.Node {
			if r.Total == 0 {
				return h.P(h.Class("empty"), g.Text("This "+sideNames[w.Given]+" phrase is never extracted from the corpus. Try a shorter one."))
			}
			var rows g.Group
			for i := range r.Rivals {
				u := &r.Rivals[i]
				rows = append(rows, h.Tr(a.on("click", nth("rival", i), w.choosePair(u)), g.If(i == r.Chosen, h.Aria("current", "true")),
					h.Td(h.Button(h.Type("button"), userText(u.Phrases[1-w.Given]))), wideCell(amount(u.Count)),
					numberCell(share(u.Frequency)), numberCell(share(u.Flexibility[0])), numberCell(share(u.Flexibility[1]))))
			}
			return h.Div(h.Class("columns even"),
				h.Div(h.H3(g.Text(message.Count(r.Total, "translation", "translations")+" of “"), userText(r.Rivals[0].Phrases[w.Given]), g.Text("”")),
					h.Table(h.Class("entries"), heads("Translation", "##Count", "#Freq.", "#Left flex.", "#Right flex."), h.TBody(rows)),
					g.If(r.Total > len(r.Rivals), hint("The most frequent are shown. Type another to see it."))),
				g.If(r.Chosen < 0, h.P(h.Class("empty"), g.Text("It is never extracted with this translation."))),
				g.Iff(r.Chosen >= 0, func() g.Node {
					return h.Div(h.Class("context-lists"), contextList(&r.Rivals[r.Chosen], 0), contextList(&r.Rivals[r.Chosen], 1))
				}))
		})),
	}
}

func contextList(u *extract.Usage, side int) g.Node {
	name := [2]string{"left", "right"}[side]
	return h.Div(h.ID(name+"-contexts"), h.H3(g.Text(message.Count(u.Distinct[side], name+" context", name+" contexts"))),
		h.Table(heads("Word", "#Count"), h.TBody(g.Map(u.Contexts[side], func(c extract.Context) g.Node {
			return h.Tr(h.Td(g.If(c.Word == "", h.Class("hint")), userText(cmp.Or(c.Word, [2]string{"(start)", "(end)"}[side]))), numberCell(amount(c.Count)))
		}))),
		g.If(u.Distinct[side] > len(u.Contexts[side]), hint(fmt.Sprintf("and %s more", message.Commas(u.Distinct[side]-len(u.Contexts[side]))))))
}
