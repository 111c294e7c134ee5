package datatab

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// A storedList lists the datasets that this browser keeps.
type storedList struct {
	*tab.Env
	scope *kit.Scope
	edit  edit
}

// An edit is a rename or a deletion that the user has still to confirm.
type edit struct {
	id       string // of the dataset; "" for none
	deleting bool
	name     string // as typed so far
}

func (s *storedList) card() g.Node {
	listing := s.Library.Listing
	var rows g.Group
	var used int64
	for i := range listing.Datasets {
		d := &listing.Datasets[i]
		if d.ID == protocol.ExampleID {
			continue
		}
		rows = append(rows, s.row(d, len(rows)))
		if d.Unsaved == "" {
			used += d.Bytes
		}
	}
	if len(rows) == 0 && len(listing.Problems) == 0 {
		return nil
	}
	return kit.Card("library", "Kept in this browser",
		g.Map(listing.Problems, func(problem string) g.Node { return h.P(h.Class("notice"), g.Text(problem)) }),
		h.Ul(h.Class("files"), rows),
		h.P(h.ID("space"), h.Class("hint"), g.Text("Space used: "+message.Size(used)+". "+
			"Clearing this site's data in the browser removes it all, so export what you want to keep.")),
		g.Iff(used > 0, s.persistence))
}

// persistence says whether the browser may also remove the datasets by itself.
func (s *storedList) persistence() g.Node {
	status := "This browser has not granted persistent storage. It may remove the datasets by itself: " +
		"when its disk runs low, and in Safari after seven days of use without a visit."
	if s.Library.Persistent {
		status = "This browser has granted persistent storage, and will not remove the datasets to make room."
	}
	return h.Div(h.ID("persistence"), h.Class("row"),
		h.P(h.Class("hint grow"), g.Text(status)),
		g.If(!s.Library.Persistent, s.Page.Button("ask-to-keep", "Ask it to keep them", s.Library.AskToKeep)))
}

func (s *storedList) row(d *protocol.Dataset, i int) g.Node {
	if s.edit.id == d.ID && s.edit.deleting {
		return s.deleteRow(d, i)
	}
	if s.edit.id == d.ID {
		return s.renameRow(d, i)
	}
	page := s.Page
	open := func() { s.Library.Enter(d.ID) }
	export := func() { s.Library.SaveWorkspace(d, page.Host.Recall(dataset.OwnKey(d.ID))) }
	askName := func() {
		s.edit = edit{id: d.ID, name: d.Name}
		page.Host.Reveal("new-name")
	}
	askToDelete := func() {
		s.edit = edit{id: d.ID, deleting: true}
		page.Host.Reveal("stop-editing")
	}
	return h.Li(h.Class("row"),
		kit.Grow(
			h.Strong(h.ID(kit.Nth("name", i)), kit.UserText(d.Name)),
			kit.Hint(facts(d)),
			kit.Notices(kit.Nth("unsaved", i), dataset.Unsaved(d))),
		page.Button(kit.Nth("open", i), "Open", open),
		page.Button(kit.Nth("export", i), "Export", export,
			h.Title("Download it with its settings, as one workspace file")),
		page.Button(kit.Nth("rename", i), "Rename", askName),
		page.Button(kit.Nth("delete", i), "Delete", askToDelete))
}

func facts(d *protocol.Dataset) string {
	content := kit.EntryCount(d.Report.Entries) + " · " + kit.PairCount(d.Sentences)
	if d.Kind == protocol.TestSet {
		content = message.Count(len(d.Files), "reference or output", "references and outputs")
	}
	created := time.UnixMilli(d.Created).Format("2 Jan 2006, 15:04")
	return content + " · " + message.Size(d.Bytes) + " · " + created
}

func (s *storedList) deleteRow(d *protocol.Dataset, i int) g.Node {
	deleted := func(listing protocol.Listing, _ protocol.Blob) {
		s.finishEdit(listing)
		s.Page.Host.Remember(dataset.OwnKey(d.ID), "")
	}
	confirm := func() { kit.Start(s.scope, protocol.Delete, d.ID, deleted, nil) }
	return h.Li(h.Class("row"),
		h.Span(h.Class("grow"),
			g.Text("Delete "), h.Strong(kit.UserText(d.Name)), g.Text(" and its scores from this browser?")),
		s.Page.Button("confirm-delete", "Delete", confirm, h.Class("danger")),
		s.cancelButton(i))
}

func (s *storedList) renameRow(d *protocol.Dataset, i int) g.Node {
	renamed := func(listing protocol.Listing, _ protocol.Blob) { s.finishEdit(listing) }
	confirm := func(string) {
		kit.Start(s.scope, protocol.Rename, protocol.RenameRequest{ID: d.ID, Name: s.edit.name}, renamed, nil)
	}
	return h.Li(h.Form(h.Class("row"), s.Page.On("submit", "rename-form", confirm),
		h.Input(h.Type("text"), h.Class("grow"), h.Aria("label", "Name"), h.Value(s.edit.name), h.Required(),
			s.Page.On("input", "new-name", func(typed string) { s.edit.name = typed })),
		h.Button(h.ID("confirm-rename"), h.Class("primary"), g.Text("Rename")),
		s.cancelButton(i)))
}

func (s *storedList) cancelButton(row int) g.Node {
	return s.Page.Button("stop-editing", "Cancel", func() {
		s.edit = edit{}
		s.Page.Host.Reveal(kit.Nth("open", row))
	})
}

func (s *storedList) finishEdit(listing protocol.Listing) {
	s.edit = edit{}
	s.Library.SetListing(listing)
}
