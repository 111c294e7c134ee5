// Package ui is the page: its state, what each control does to that state, and
// the HTML that shows it. It reaches the browser only through a Host, so it
// builds and is tested natively.
//
// Everything runs on one thread. An event changes the state; sync then asks the
// worker for whatever the new state lacks; and the whole page is rendered again.
//
// This package joins those under internal, which import only earlier ones:
//
//	kit       controls, tasks, queries and formats
//	nav       where the user is, and the browser's history
//	dataset   the settings and the state that the tabs of a dataset share
//	library   which datasets there are, which are open, and opening links
//	importer  making datasets of the user's files
//	glossary  the meanings of terms
//	answers   what a student has answered
//	luck      the simulations of the lessons
//	tab       what a tab is, and running the tabs
//	panel     pieces of view that several tabs show
//	guide     a lecturer's words above a view
//	sharing   the Share panel
//	tab/…     one package for each tab, listed in tabs.go
package ui

import (
	"phraselab/internal/protocol"
	"phraselab/ui/internal/answers"
	"phraselab/ui/internal/glossary"
	"phraselab/ui/internal/guide"
	"phraselab/ui/internal/importer"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/library"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/sharing"
	"phraselab/ui/internal/tab"
)

// A Host is what the page needs from a browser.
type Host = kit.Host

// A Location is an entry of the browser's history.
type Location = kit.Location

// A Dropped is a file that the user gave to the page.
type Dropped struct {
	Name string
	Blob protocol.Blob
}

// An App is the state of the page.
type App struct {
	page     *kit.Page
	history  *nav.History
	library  *library.Library
	importer *importer.Importer
	list     tab.List
	tabs     *tab.Manager
	sharing  *sharing.Panel
	glossary *glossary.Panel
	guide    *guide.Guide
	outdated bool // a newer release is waiting
}

// New starts the page where the user left it, or at the start page.
func New(host Host) *App {
	a := &App{list: listTabs()}
	a.page = kit.NewPage(host, a.sync, a.Refresh)
	a.history = nav.NewHistory(a.page)
	a.library = library.New(a.page, a.history, a.list)
	a.importer = importer.New(a.page, a.history, a.library)
	a.glossary = glossary.New(a.page)
	services := tab.Services{
		Page: a.page, History: a.history, Library: a.library, Importer: a.importer,
		Glossary: a.glossary, Answers: answers.New(a.page),
	}
	a.guide = guide.New(services)
	a.tabs = tab.NewManager(a.list, services)
	a.sharing = sharing.New(services, a.tabs)
	a.page.Embed = a.sharing.OpenFor

	a.Arrive()
	a.Refresh()
	return a
}

// Arrive shows what the browser's location says: on loading, after Back or
// Forward, and when another link is pasted in.
func (a *App) Arrive() {
	a.sharing.Close()
	a.library.Arrive()
	a.sync()
}

// Refresh reads the list of datasets again; another browser tab may have changed it.
func (a *App) Refresh() { a.library.Refresh() }

// Idle reports whether the worker has nothing to do.
func (a *App) Idle() bool { return a.page.Idle() }

// OfferUpdate says that a newer release of the site is ready.
func (a *App) OfferUpdate() {
	a.outdated = true
	a.page.Host.Invalidate()
}

// Fire handles an event on the element that has an id. The value is that of an
// input, or "on" or "" for a checkbox. It reports whether there is such an element.
func (a *App) Fire(id, value string) bool {
	if !a.page.Fire(id, value) {
		return false
	}
	a.library.RecordPlace(true)
	a.sync()
	return true
}

// Drop takes files that the user dropped on the element that has an id, or chose in it.
func (a *App) Drop(id string, dropped []Dropped) {
	if len(dropped) == 0 {
		return
	}
	var files []protocol.File
	var blobs []protocol.Blob
	for _, file := range dropped {
		files = append(files, protocol.File{Name: file.Name, Size: file.Blob.Size()})
		blobs = append(blobs, file.Blob)
	}
	if !a.page.GiveFiles(id, files, blobs) {
		shown := a.shownComparison()
		a.library.LeaveLink()
		a.library.Reopen()
		a.page.Problem = ""
		a.importer.Take(protocol.Drop{Files: files, OnCompare: a.tabs.Entry().Needs == tab.TestSet}, blobs, shown)
	}
	a.sync()
}

// shownComparison returns how the user's own comparison is read, if one is on screen.
func (a *App) shownComparison() protocol.ReadRequest {
	env := a.tabs.Data()
	if env == nil || env.Settings.TestSet == nil || a.library.OwnTestSet() == "" {
		return protocol.ReadRequest{}
	}
	d := env.Dataset()
	return protocol.CompareRequest{Set: d.ID, Revision: d.Revision, Settings: env.Settings.TestSet.Compare}.Reading()
}

// Render returns the page as HTML.
func (a *App) Render() string { return a.page.Render(a.view) }

// sync follows every change of state.
func (a *App) sync() {
	a.library.RecordPlace(false)
	a.importer.Draft.Sync()
	if a.library.Arrival == nil {
		a.tabs.Sync()
		a.sharing.Sync()
	}
	a.page.Host.Invalidate()
}
