package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
)

// view is the whole page: the current tab, and the frame around it.
func (a *App) view() g.Node {
	presenting := a.history.Place.Present
	return h.Div(h.ID("app"), g.If(presenting, h.Class("present")),
		a.header(),
		h.Main(h.ID("main"), h.TabIndex("-1"),
			g.Iff(a.outdated, a.updateNotice),
			g.Iff(a.page.Problem != "", a.problem),
			a.sharing.View(),
			g.Iff(!presenting && a.library.Arrival == nil, a.importer.DecisionView),
			a.guide.View(),
			a.contentOrChart(),
			g.Iff(presenting, a.presentationFooter)),
		a.glossary.View(),
		a.page.StatusBar())
}

func (a *App) header() g.Node {
	return h.Header(h.Div(h.Class("bar"),
		a.page.Button("tab-"+nav.StartTab, "PhraseLab", func() { a.show(nav.StartTab) }, h.Class("brand")),
		h.Nav(h.Aria("label", "Views"), g.Map(a.list, a.tabButton)),
		h.Span(h.Class("promise"), g.Text("Your files stay on this device")),
		h.Div(h.Class("extras"),
			a.glossary.Button(),
			h.A(h.ID("help"), h.Href("help/index.html#manual"), h.Target("_blank"), g.Text("Help")),
			a.page.Button("share", "Share", a.sharing.Open))))
}

func (a *App) show(name string) {
	if arrival := a.library.Arrival; arrival != nil {
		arrival.Abandon()
	}
	a.history.Show(name)
}

func (a *App) tabButton(entry tab.Entry) g.Node {
	if entry.Title == "" {
		return nil
	}
	show := func() { a.show(entry.Name) }
	current := g.If(a.history.Place.Tab == entry.Name, h.Aria("current", "page"))
	return a.page.Button("tab-"+entry.Name, entry.Title, show, current)
}

func (a *App) updateNotice() g.Node {
	return h.Div(h.ID("update"), h.Class("notice aside"),
		h.P(g.Text("A new version of PhraseLab is ready. It starts when you reload with no other tab of it open.")),
		a.page.Button("reload", "Reload", a.page.Host.Reload))
}

func (a *App) problem() g.Node {
	dismiss := a.page.Button("dismiss", "Dismiss", func() { a.page.Problem = "" })
	return kit.Alert("problem", a.page.Problem, dismiss)
}

func (a *App) presentationFooter() g.Node {
	env := a.tabs.Data()
	showsExample := env != nil && env.Dataset().Example
	leave := func() {
		a.history.Place.Present = false
		a.history.Place.Chart = ""
	}
	label, keys := "Leave presentation mode", "← and → move on, and Escape leaves. "
	if a.history.Place.Chart != "" {
		label, keys = "Show the whole view", ""
	}
	return h.P(h.Class("stop-presenting"),
		g.If(showsExample, g.Text("The example's text is model-written. ")),
		g.Text(keys),
		a.page.Button("stop-presenting", label, leave, h.Class("link")))
}

// contentOrChart is the content, or just the figure of it that a link has chosen. If that
// cannot be drawn, the content shows why.
func (a *App) contentOrChart() g.Node {
	content := a.content()
	id := a.history.Place.Chart
	if id == "" || a.library.Arrival != nil {
		return content
	}
	if figure := a.page.FigureAlone(id); figure != nil {
		return h.Div(h.ID("alone"), figure)
	}
	if !a.Idle() {
		return kit.Waiting("Drawing the chart…")
	}
	return content
}

// content is the current tab, or what stands in for it.
func (a *App) content() g.Node {
	if arrival := a.library.Arrival; arrival != nil {
		return arrival.View()
	}
	current := a.tabs.Current()
	if current == nil {
		return a.withoutData()
	}
	showsExample := a.tabs.Entry().Needs == tab.Corpus && a.library.Corpus.Dataset.ID == protocol.ExampleID
	return g.Group{g.Iff(showsExample, exampleBanner), current.View()}
}

// withoutData stands in for a tab whose data is not open.
func (a *App) withoutData() g.Node {
	listed := a.library.Listing != nil
	if !a.Idle() {
		if a.history.Place.Corpus == protocol.ExampleID {
			return kit.Waiting("Analysing the built-in example…")
		}
		if !listed {
			return kit.Waiting("Opening your dataset…")
		}
	}
	chooseFiles := func() { a.history.Show(nav.DataTab) }
	openExample := func() { a.library.Enter(protocol.ExampleID) }
	return h.Div(h.ID("empty"), h.Class("intro"),
		h.H1(g.Text("No dataset is open")),
		kit.Lede("This view needs a parallel corpus, with or without its phrase table."),
		kit.Row(
			a.page.Button("go-to-data", "Choose files", chooseFiles, h.Class("primary")),
			g.If(listed, a.page.Button("open-example", "Open the built-in example (model-written)", openExample))))
}

// exampleBanner says whose text the example is, and takes the user's own.
func exampleBanner() g.Node {
	return kit.DropZone("drop slim", h.Span(
		g.Text("This is the built-in example: model-written French and English about a fictional port town. "),
		kit.Strong("Drop your own files here, or choose them.")))
}
