package ui

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// editing is a rename or a deletion that awaits the user's word.
type editing struct {
	dataset  string
	deleting bool
	name     string
}

func (a *App) libraryView() g.Node {
	if a.listing == nil {
		return nil
	}
	var rows g.Group
	var used int64
	for i := range a.listing.Datasets {
		if d := &a.listing.Datasets[i]; d.ID != lab.ExampleID {
			if rows = append(rows, a.datasetRow(d, len(rows))); d.Unsaved == "" {
				used += d.Bytes
			}
		}
	}
	if len(rows)+len(a.listing.Problems) == 0 {
		return nil
	}
	return card("library", "Kept in this browser",
		g.Map(a.listing.Problems, func(p string) g.Node { return h.P(h.Class("notice"), g.Text(p)) }),
		h.Ul(h.Class("files"), rows),
		h.P(h.ID("space"), h.Class("hint"), g.Textf("Space used: %s. Clearing this site's data in the browser removes it all, so export what you want to keep.", message.Size(used))))
}

func (a *App) datasetRow(d *lab.Dataset, i int) g.Node {
	stop := a.button("stop-editing", "Cancel", func() { a.editing = editing{}; a.host.Reveal(nth("open", i)) })
	relist := func(l lab.Listing, _ lab.Blob) { a.editing = editing{}; a.setListing(l) }
	switch {
	case a.editing.dataset == d.ID && a.editing.deleting:
		return h.Li(h.Class("row"), h.Span(h.Class("grow"), g.Text("Delete "), h.Strong(userText(d.Name)), g.Text(" and its scores from this browser?")),
			a.button("confirm-delete", "Delete", func() {
				start(a, lab.Delete, d.ID, func(l lab.Listing, _ lab.Blob) {
					relist(l, nil)
					a.host.Remember(ownSettingsKey(d.ID), "")
				}, nil)
			}, h.Class("danger")), stop)
	case a.editing.dataset == d.ID:
		return h.Li(h.Form(h.Class("row"),
			a.on("submit", "rename-form", func(string) { start(a, lab.Rename, lab.RenameRequest{ID: d.ID, Name: a.editing.name}, relist, nil) }),
			h.Input(h.Type("text"), h.Class("grow"), h.Aria("label", "Name"), h.Value(a.editing.name), h.Required(),
				a.on("input", "new-name", func(v string) { a.editing.name = v })),
			h.Button(h.ID("confirm-rename"), h.Class("primary"), g.Text("Rename")), stop))
	}
	facts := entryCount(d.Report.Entries) + " · " + pairCount(d.Sentences)
	if d.Kind == lab.TestSet {
		facts = message.Count(len(d.Files), "reference or output", "references and outputs")
	}
	facts += " · " + message.Size(d.Bytes) + " · " + time.UnixMilli(d.Created).Format("2 Jan 2006, 15:04")
	return h.Li(h.Class("row"),
		h.Div(h.Class("grow"), h.Strong(h.ID(nth("name", i)), userText(d.Name)), hint(facts), notices(nth("unsaved", i), unsaved(d))),
		a.button(nth("open", i), "Open", func() { a.enter(d.ID) }),
		a.button(nth("export", i), "Export", func() { a.saveWorkspace(d, a.host.Recall(ownSettingsKey(d.ID))) }, h.Title("Download it with its settings, as one workspace file")),
		a.button(nth("rename", i), "Rename", func() { a.editing = editing{dataset: d.ID, name: d.Name}; a.host.Reveal("new-name") }),
		a.button(nth("delete", i), "Delete", func() { a.editing = editing{dataset: d.ID, deleting: true}; a.host.Reveal("stop-editing") }))
}

// unsaved warns of a dataset that is only in memory.
func unsaved(d *lab.Dataset) []message.Message {
	if d.Unsaved == "" {
		return nil
	}
	return []message.Message{{
		Problem: "This dataset could not be stored (" + d.Unsaved + "), and lasts only until you close or reload the page",
		Remedy:  "Download what you need, or delete other datasets and drop the files again",
	}}
}
