package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/lab"
)

func (a *App) page() g.Node {
	return h.Div(h.ID("app"), g.If(a.place.Present, h.Class("present")),
		h.Header(h.Div(h.Class("bar"),
			h.Span(h.Class("brand"), g.Text("PhraseLab")),
			h.Nav(h.Aria("label", "Views"), g.Map(tabs, func(o option[tab]) g.Node {
				return a.button("tab-"+string(o.value), o.label, func() {
					if a.arrival != nil {
						a.abandonLink()
					}
					a.show(o.value)
				}, g.If(a.place.Tab == o.value, h.Aria("current", "page")))
			})),
			h.Span(h.Class("promise"), g.Text("Your files stay on this device")),
			a.button("share", "Share", func() { a.sharing = &sharing{}; a.host.Reveal("sharing") }))),
		h.Main(h.ID("main"), h.TabIndex("-1"),
			g.If(a.outdated, h.Div(h.ID("update"), h.Class("notice aside"),
				h.P(g.Text("A new version of PhraseLab is ready. It starts when you reload with no other tab of it open.")), a.button("reload", "Reload", a.host.Reload))),
			g.Iff(a.problem != "", func() g.Node {
				return alert("problem", a.problem, a.button("dismiss", "Dismiss", func() { a.problem = "" }))
			}),
			g.Iff(a.sharing != nil, a.shareView),
			a.view(),
			g.If(a.place.Present, h.P(h.Class("stop-presenting"), g.If(a.showsExample(), g.Text("The example's text is model-written. ")),
				a.button("stop-presenting", "Leave presentation mode", func() { a.place.Present = false }, h.Class("link"))))),
		a.statusBar())
}

func (a *App) showsExample() bool {
	d, _ := a.shared()
	return d != nil && d.Example
}

func (a *App) view() g.Node {
	switch {
	case a.arrival != nil:
		return a.arrivalView()
	case a.place.Tab == dataTab:
		return a.dataView()
	case a.place.Tab == compareTab && a.comparing != nil:
		return a.comparing.view()
	case a.place.Tab == learnTab && (a.open != nil || a.place.needs() == compareTab && a.comparing != nil):
		return a.learnView()
	case a.open == nil && a.place.Dataset == lab.ExampleID && len(a.running) > 0:
		return h.H1(h.Class("waiting"), g.Text("Analysing the built-in example…"))
	case a.listing == nil && len(a.running) > 0:
		return h.H1(h.Class("waiting"), g.Text("Opening your dataset…"))
	case a.open == nil:
		return h.Div(h.ID("empty"), h.Class("intro"),
			h.H1(g.Text("No dataset is open")),
			h.P(h.Class("lede"), g.Text("This view needs a parallel corpus, with or without its phrase table.")),
			h.Div(h.Class("row"), a.button("go-to-data", "Choose files", func() { a.show(dataTab) }, h.Class("primary")), g.If(a.listing != nil, a.exampleButton("Open the built-in example (model-written)"))))
	}
	view := map[tab]func() g.Node{noiseTab: a.open.noiseView, flexibilityTab: a.open.flexibilityView, experimentTab: a.open.experimentView}[a.place.Tab]
	if view == nil {
		view = a.open.pruneView
	}
	return g.Group{g.If(a.open.dataset.ID == lab.ExampleID, exampleBanner()), view()}
}

func (a *App) exampleButton(label string) g.Node {
	return a.button("open-example", label, func() { a.enter(lab.ExampleID) })
}

// exampleBanner says whose text the example is, and takes the user's own.
func exampleBanner() g.Node {
	return h.Label(h.ID("drop"), h.Class("drop slim"), fileInput("files"),
		h.Span(g.Text("This is the built-in example: model-written French and English about a fictional port town. "), h.Strong(g.Text("Drop your own files here, or choose them."))))
}

// filesFor is a file input whose files have a purpose of their own.
func (a *App) filesFor(id string, take func([]lab.File, []lab.Blob), more ...g.Node) g.Node {
	a.takers[id] = take
	return h.Input(h.ID(id), h.Type("file"), g.Group(more))
}

func fileInput(id string) g.Node { return h.Input(h.ID(id), h.Type("file"), h.Multiple()) }
