package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/lab"
)

func (a *App) page() g.Node {
	return h.Div(h.ID("app"),
		h.Header(h.Div(h.Class("bar"),
			h.Span(h.Class("brand"), g.Text("PhraseLab")),
			h.Nav(h.Aria("label", "Views"), g.Map([]option[tab]{{dataTab, "Data"}, {pruneTab, "Prune"}, {noiseTab, "Noise"}, {flexibilityTab, "Flexibility"}, {compareTab, "Compare"}}, func(o option[tab]) g.Node {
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
	case a.place.Tab == compareTab && a.comparing != nil:
		return a.comparing.view()
	case a.open == nil && a.place.Dataset == lab.ExampleID && len(a.running) > 0:
		return h.H1(h.Class("waiting"), g.Text("Analysing the built-in example…"))
	case a.listing == nil && len(a.running) > 0:
		return h.H1(h.Class("waiting"), g.Text("Opening your dataset…"))
	case a.open == nil:
		return h.Div(h.ID("empty"), h.Class("intro"),
			h.H1(g.Text("No dataset is open")),
			h.P(h.Class("lede"), g.Text("This view needs a parallel corpus, with or without its phrase table.")),
			h.Div(h.Class("row"), a.button("go-to-data", "Choose files", func() { a.show(dataTab) }, h.Class("primary")), a.exampleButton()))
	}
	view := map[tab]func() g.Node{noiseTab: a.open.noiseView, flexibilityTab: a.open.flexibilityView}[a.place.Tab]
	if view == nil {
		view = a.open.pruneView
	}
	return g.Group{g.If(a.open.dataset.ID == lab.ExampleID, exampleBanner()), view()}
}

func (a *App) exampleButton() g.Node {
	return a.button("open-example", "Open the built-in example (model-written)", func() {
		a.openDataset(lab.ExampleID)
		a.show(pruneTab)
	})
}

// exampleBanner says whose text the example is, and takes the user's own.
func exampleBanner() g.Node {
	return h.Label(h.ID("drop"), h.Class("drop slim"), fileInput("files"),
		h.Span(g.Text("This is the built-in example: model-written French and English about a fictional port town. "), h.Strong(g.Text("Drop your own files here, or choose them."))))
}

func fileInput(id string) g.Node { return h.Input(h.ID(id), h.Type("file"), h.Multiple()) }
