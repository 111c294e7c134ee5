package ui

import (
	"encoding/json"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/lab"
	"phraselab/internal/link"
	"phraselab/internal/message"
)

// sharing is the state of the open Share panel.
type sharing struct {
	present  bool
	agreed   datasetVersion // whose text the user has agreed to put in a link
	inline   query[string, lab.Bundle]
	fragment memo[string, string]
	copied   string
}

type datasetVersion struct {
	id       string
	revision int
}

// shared returns the dataset that the current view shows, and the view's settings.
func (a *App) shared() (*lab.Dataset, any) {
	if a.place.needs() == compareTab {
		if c := a.currentComparison(); c != nil {
			return c.set, c.comparisonSettings
		}
	} else if w := a.currentWorkspace(); w != nil {
		return w.dataset, w.settings
	}
	return nil, nil
}

func (a *App) shareView() g.Node {
	s := a.sharing
	d, settings := a.shared()
	closeButton := a.button("close-share", "Close", func() { a.sharing = nil; a.host.Reveal("share") })
	if d == nil {
		return card("sharing", "Share", hint("Open a dataset first."), h.Div(closeButton))
	}
	data, _ := json.Marshal(settings) // they have only strings and finite numbers
	state := link.State{Tab: string(a.place.Tab), Lesson: a.place.Lesson, Present: s.present, Settings: data}
	if a.place.Tab == dataTab {
		state.Tab = string(pruneTab)
	}
	return card("sharing", "Share this view", a.linkView(d, state),
		h.Div(h.Class("row"), a.button("share-workspace", "Download a workspace file", func() { a.saveWorkspace(d, string(data)) }),
			a.button("present", "Present here", func() { a.place.Present, a.sharing = true, nil }), closeButton))
}

// linkView shows the link, or says what stands in its way.
func (a *App) linkView(d *lab.Dataset, state link.State) g.Node {
	s, version := a.sharing, datasetVersion{d.ID, d.Revision}
	const tooLarge = "This dataset is too large to travel in a link. Send a workspace file instead, or put the files on your own site with “phraselab site --data”."
	about := "The link holds this view with its settings, and names the built-in example."
	switch {
	case d.ID == lab.ExampleID || d.ID == lab.ExampleSetID:
		state.BuiltIn = d.ID
	case d.Hosted():
		state.Data, about = new(d.Bundle(false)), "The link holds this view with its settings. It names each file by its address and its SHA-256, so it opens exactly this data or none."
	case new(d.Bundle(false)).Size() > lab.InlineLimit:
		return h.P(h.ID("too-large"), h.Class("notice"), g.Text(tooLarge))
	case s.agreed != version:
		return h.Div(h.Class("notice"),
			h.P(g.Text("This dataset is only in your browser, so the link would hold its whole text. Anyone who gets the link can read it.")),
			a.button("agree-to-share", "Put my data in a link", func() {
				s.inline.task.drop()
				*s = sharing{present: s.present, agreed: version}
			}, h.Class("primary")))
	case s.inline.current() == nil:
		return h.Div(s.inline.busy(), s.inline.problem(a, "inline"))
	default:
		state.Data, about = s.inline.value, "The link holds this view with its settings, and the whole text of your files."
	}
	key := fmt.Sprint(version, state.Tab, state.Lesson, state.Present, string(state.Settings))
	fragment := s.fragment.get(key, func() string { return link.Encode(state) })
	if len(fragment) > link.MaxLength || state.Data != nil && len(state.Data.Files) == 0 {
		return h.P(h.ID("too-large"), h.Class("notice"), g.Text(tooLarge))
	}
	address := a.host.Location().Page + "#" + fragment
	return g.Group{
		h.P(g.Text(about)),
		h.Div(h.Class("row"), h.Input(h.ID("link"), h.Type("text"), h.Class("grow"), h.ReadOnly(), h.Value(address), h.Aria("label", "Link")),
			a.button("copy-link", "Copy", func() {
				if a.host.Copy("link") {
					s.copied = address
				}
			}, h.Class("primary")),
			h.Span(h.Role("status"), h.Class("hint"), g.If(s.copied == address, g.Text("Copied")))),
		a.checkbox("share-present", "Presentation mode: larger, with nothing but the view. Suits a projector or an iframe.", &s.present),
		g.If(len(address) > 2000, hint("It has "+message.Commas(len(address))+" characters. Some chat and mail programs cut links that long; the page notices if one was cut.")),
		g.If(strings.Contains(address, "//127.0.0.1") || strings.Contains(address, "//localhost"),
			hint("This address works only on this computer. For a class, open the page on a web host, and make the link there.")),
	}
}

func (a *App) saveWorkspace(d *lab.Dataset, settings string) {
	start(a, lab.SaveWorkspace, lab.WorkspaceRequest{ID: d.ID, Settings: settings}, func(_ lab.None, file lab.Blob) {
		a.host.Save(lab.SafeName(d.Name)+lab.WorkspaceEnding, file)
	}, nil)
}

// openImported shows a dataset that came from a workspace file or an example.
func (a *App) openImported(imported lab.Imported, _ lab.Blob) {
	if imported.Settings != "" {
		a.host.Remember(ownSettingsKey(imported.ID), imported.Settings)
	}
	a.listing, a.draft = &imported.Listing, newDraft()
	a.enter(imported.ID)
}

// arrivalView is shown in place of a link's view until its data is there.
func (a *App) arrivalView() g.Node {
	r := a.arrival
	leave := a.button("leave-link", "Go on without the link", a.abandonLink)
	switch {
	case r.failure != "":
		return alert("link-problem", r.failure, g.If(r.Data != nil, a.button("retry-link", "Try again", a.fetchArrival)), leave)
	case r.foreign != nil:
		return card("ask-to-fetch", "Fetch this link's data?",
			h.P(g.Text("The link shows "), h.B(userText(r.Data.Name)), g.Text(". Its files ("+message.Size(r.Data.Size())+") are on another site, which will see that you fetch them:")),
			h.Ul(g.Map(r.foreign, func(origin string) g.Node { return h.Li(h.Code(g.Text(origin))) })),
			h.Div(h.Class("row"), a.button("fetch-link", "Fetch them", a.fetchArrival, h.Class("primary")), leave))
	}
	return h.H1(h.Class("waiting"), g.Text("Opening the link…"))
}

// examplesCard offers the site's own examples, and public data.
func (a *App) examplesCard() g.Node {
	var own []lab.Bundle
	if a.catalogue.value != nil {
		own = a.catalogue.value.Examples
	}
	rows := g.Group{h.Li(h.Class("row"), h.Div(h.Class("grow"), h.Strong(g.Text("Life in a port town")), hint("A small French–English corpus, model-written and built in.")), a.exampleButton("Open"))}
	for i, b := range append(own[:len(own):len(own)], lab.PublicExamples()...) {
		id, label, from := nth("site-example", i), "Open", "this site"
		if i >= len(own) {
			id, from = nth("public-example", i-len(own)), strings.TrimPrefix(strings.Join(b.Foreign(""), ", "), "https://")
		}
		stored := a.madeFrom(&b)
		if stored == "" {
			label = "Fetch and open"
		}
		rows = append(rows, h.Li(h.Class("row"),
			h.Div(h.Class("grow"), h.Strong(userText(b.Name)), h.P(h.Class("hint"), userText(b.Credit), g.Text(" "+message.Size(b.Size())+", from "+from+"."))),
			a.button(id, label, func() {
				if a.fetching.drop(); stored != "" {
					a.enter(stored)
					return
				}
				a.fetching = start(a, lab.OpenBundle, b, a.openImported, func(f lab.Failure) { a.fail(f); a.host.Reveal("main") })
			})))
	}
	return card("examples", "Examples", a.catalogue.problem(a, "catalogue"), h.Ul(h.Class("files"), rows))
}
