// Package ui is the page: its state, what each control does to that state, and
// the HTML that shows it. It reaches the browser only through a Host, so it
// builds and is tested natively.
//
// Everything runs on one thread. An event changes the state; sync then asks the
// lab for whatever the new state lacks; and the whole page is rendered again.
package ui

import (
	"encoding/json"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"phraselab/internal/lab"
)

// A Host is what the page needs from a browser.
type Host interface {
	// Call asks the lab. Its callbacks run later, on the page's thread, and
	// never after cancel.
	Call(call lab.Call, progress func(lab.Progress), done func(lab.Reply)) (cancel func())
	// Invalidate has Render called soon.
	Invalidate()
	// Reveal scrolls to an element after the next render, and gives it the focus.
	Reveal(id string)
	// Save offers a file as a download.
	Save(name string, content lab.Blob)
	// Remember keeps a small value across reloads; "" removes it.
	Remember(key, value string)
	Recall(key string) string
}

// A Dropped is a file that the user gave to the page.
type Dropped struct {
	Name string
	Blob lab.Blob
}

// A tab is one of the page's views.
type tab string

const (
	dataTab        tab = "data"
	pruneTab       tab = "prune"
	noiseTab       tab = "noise"
	flexibilityTab tab = "flexibility"
	compareTab     tab = "compare"
)

// place is where the user is. It is remembered under placeKey.
type place struct {
	Tab     tab    `json:"tab"`
	Dataset string `json:"dataset"`
	Set     string `json:"set"` // the test set of the Compare tab
}

const placeKey = "phraselab.1.place"

// An App is the state of the page.
type App struct {
	host     Host
	handlers map[string]func(value string) // by element id, from the last render
	running  []*task                       // calls that the lab is working on
	problem  string                        // a failure that belongs to no one view
	unfolded map[string]bool               // by element id

	place   place
	listing *lab.Listing // nil until it first arrives
	draft   draft
	editing editing
	example *task      // that builds the built-in example
	open    *workspace // nil when no dataset is open

	comparing *comparison // nil until the listing arrives
	saving    *task       // of a change to a test set
}

// New starts the page where the user left it, or at the built-in example.
func New(host Host) *App {
	a := &App{host: host, place: place{pruneTab, lab.ExampleID, lab.ExampleSetID}, unfolded: map[string]bool{}, draft: newDraft()}
	a.recall(placeKey, &a.place)
	if a.place.Dataset == lab.ExampleID {
		a.loadExample() // without waiting for storage to open
	}
	a.Refresh()
	return a
}

// Refresh reads the list of datasets again; another tab may have changed it.
func (a *App) Refresh() {
	start(a, lab.List, false, func(l lab.Listing, _ lab.Blob) { a.setListing(l) }, nil)
}

// Fire handles an event on the element that has an id. The value is that of an
// input, or "on" or "" for a checkbox. It reports whether there is such an element.
func (a *App) Fire(id, value string) bool {
	handle, ok := a.handlers[id]
	if ok {
		handle(value)
		a.sync()
	}
	return ok
}

// Render returns the page as HTML.
func (a *App) Render() string {
	a.handlers = map[string]func(string){}
	var b strings.Builder
	_ = a.page().Render(&b) // a builder takes every write
	return b.String()
}

// sync follows every change of state.
func (a *App) sync() {
	if a.listing != nil {
		a.remember(placeKey, a.place)
	}
	a.draft.sync()
	if a.open != nil {
		a.open.sync()
	}
	if a.comparing != nil {
		a.comparing.sync()
	}
	a.host.Invalidate()
}

func (a *App) setListing(l lab.Listing) {
	a.listing = &l
	a.openDataset(a.place.Dataset)
	a.openSet(a.place.Set)
}

// openDataset makes a dataset the open one, or none if it is not listed.
func (a *App) openDataset(id string) {
	i := slices.IndexFunc(a.listing.Datasets, func(d lab.Dataset) bool { return d.ID == id })
	if a.open != nil && (i < 0 || a.open.dataset.ID != id) {
		a.open.close()
		a.open = nil
	}
	if i < 0 && id == lab.ExampleID {
		a.loadExample()
		return
	}
	if a.example.drop(); i < 0 {
		if a.place.Dataset != "" && a.place.Tab != compareTab {
			a.place.Tab = dataTab
		}
		a.place.Dataset = ""
		return
	}
	if a.place.Dataset = id; a.open == nil {
		a.open = newWorkspace(a, &a.listing.Datasets[i])
	}
	a.open.dataset = &a.listing.Datasets[i]
}

// loadExample has the built-in example built, and then opens it.
func (a *App) loadExample() {
	if a.place.Dataset = lab.ExampleID; !a.example.active() {
		a.example = start(a, lab.Example, false, func(l lab.Listing, _ lab.Blob) { a.setListing(l) }, func(f lab.Failure) {
			a.place.Dataset = ""
			a.fail(f)
		})
	}
}

// fail shows a failure at the top of the page.
func (a *App) fail(f lab.Failure) {
	if f.Text != cancelled {
		a.problem = f.Text
	}
}

func (a *App) show(t tab) {
	a.place.Tab, a.problem = t, ""
	a.host.Reveal("main")
}

func (a *App) remember(key string, value any) {
	if data, err := json.Marshal(value); err == nil {
		a.host.Remember(key, string(data))
	}
}

// recall fills in what was remembered. What was not keeps its default.
func (a *App) recall(key string, into any) {
	_ = json.Unmarshal([]byte(a.host.Recall(key)), into)
}

// on makes an element call handle for a kind of event.
func (a *App) on(event, id string, handle func(value string)) g.Node {
	a.handlers[id] = handle
	return g.Group{g.Attr("id", id), g.Attr("data-on", event)}
}
