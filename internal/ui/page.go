package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

func (a *App) page() g.Node {
	return h.Div(h.ID("app"),
		h.Header(h.Div(h.Class("bar"),
			h.Span(h.Class("brand"), g.Text("PhraseLab")),
			h.Nav(h.Aria("label", "Views"), g.Map([]option[tab]{{dataTab, "Data"}, {pruneTab, "Prune"}}, func(o option[tab]) g.Node {
				return a.button("tab-"+string(o.value), o.label, func() { a.show(o.value) }, g.If(a.place.Tab == o.value, h.Aria("current", "page")))
			})),
			h.Span(h.Class("promise"), g.Text("Your files stay on this device")))),
		h.Main(h.ID("main"), h.TabIndex("-1"),
			g.Iff(a.problem != "", func() g.Node {
				return alert("problem", a.problem, a.button("dismiss", "Dismiss", func() { a.problem = "" }))
			}),
			a.view()),
		a.statusBar())
}

func (a *App) view() g.Node {
	switch {
	case a.place.Tab == dataTab:
		return a.dataView()
	case a.listing == nil && len(a.running) > 0:
		return h.H1(h.Class("waiting"), g.Text("Opening your dataset…"))
	case a.open == nil:
		return h.Div(h.ID("empty"), h.Class("intro"),
			h.H1(g.Text("Nothing to prune yet")),
			h.P(h.Class("lede"), g.Text("Pruning needs a phrase table and the parallel corpus that it was built from.")),
			a.button("go-to-data", "Choose files", func() { a.show(dataTab) }, h.Class("primary")))
	}
	return a.open.pruneView()
}
