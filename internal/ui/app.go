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
	// Remember keeps a small value across reloads; "" removes it, and all values
	// whose keys go on from its key with a dot.
	Remember(key, value string)
	Recall(key string) string
	// Location returns the current entry of the history. Go adds one, or changes it.
	Location() Location
	Go(to Location, push bool)
	// Copy puts the text of a field on the clipboard, and reports whether it could.
	Copy(id string) bool
	Reload()
}

// A Dropped is a file that the user gave to the page.
type Dropped struct {
	Name string
	Blob lab.Blob
}

// An App is the state of the page.
type App struct {
	host     Host
	handlers map[string]func(value string)           // by element id, from the last render
	takers   map[string]func([]lab.File, []lab.Blob) // likewise
	running  []*task                                 // calls that the lab is working on
	problem  string                                  // a failure that belongs to no one view
	unfolded map[string]bool                         // by element id

	place    place
	visited  place  // as the history has it
	fragment string // of the link that is being shown
	arrival  *arrival
	sharing  *sharing // nil while the panel is closed
	outdated bool     // a newer release is waiting

	listing *lab.Listing // nil until it first arrives
	draft   draft
	editing editing
	example *task      // that builds the built-in example
	open    *workspace // nil when no dataset is open

	comparing *comparison // nil until the listing arrives
	saving    *task       // of a change to a test set

	// Lessons have views of their own, so that they change no setting of the tabs.
	lessonWork       *workspace
	lessonComparison *comparison
	attempt          attempt

	catalogue query[lab.None, lab.Catalogue]
	fetching  *task // an example, or a workspace file
}

// New starts the page where the user left it, or at the built-in example.
func New(host Host) *App {
	a := &App{host: host, unfolded: map[string]bool{}, draft: newDraft()}
	a.Arrive()
	a.Refresh()
	return a
}

// Idle reports whether the lab has nothing to do.
func (a *App) Idle() bool { return len(a.running) == 0 }

// OfferUpdate says that a newer release of the site is ready.
func (a *App) OfferUpdate() {
	a.outdated = true
	a.host.Invalidate()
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
		a.record(true)
		a.sync()
	}
	return ok
}

// Render returns the page as HTML.
func (a *App) Render() string {
	a.handlers, a.takers = map[string]func(string){}, map[string]func([]lab.File, []lab.Blob){}
	var b strings.Builder
	_ = a.page().Render(&b) // a builder takes every write
	return b.String()
}

// sync follows every change of state.
func (a *App) sync() {
	a.record(false)
	a.draft.sync()
	if a.place.Tab == dataTab {
		a.catalogue.ask(a, lab.SiteExamples, false)
	}
	if a.arrival == nil {
		a.syncView()
	}
	a.host.Invalidate()
}

func (a *App) syncView() {
	if a.place.needs() == compareTab {
		if c := a.currentComparison(); c != nil {
			c.sync()
		}
	} else if w := a.currentWorkspace(); w != nil {
		w.sync()
	}
	if d, _ := a.shared(); d != nil && a.sharing != nil && a.sharing.agreed == (datasetVersion{d.ID, d.Revision}) {
		a.sharing.inline.ask(a, lab.Inline, d.ID)
	}
}

// currentWorkspace returns the open dataset as the current tab has it, or nil.
func (a *App) currentWorkspace() *workspace {
	if a.place.Tab != learnTab || a.open == nil {
		return a.open
	}
	if a.lessonWork == nil {
		a.lessonWork = newWorkspace(a, a.open.dataset, true)
	}
	a.lessonWork.dataset = a.open.dataset
	return a.lessonWork
}

// currentComparison is currentWorkspace for the open test set.
func (a *App) currentComparison() *comparison {
	if a.place.Tab != learnTab || a.comparing == nil {
		return a.comparing
	}
	if a.lessonComparison == nil {
		a.lessonComparison = newComparison(a, a.comparing.set, true)
	}
	a.lessonComparison.set = a.comparing.set
	return a.lessonComparison
}

func (a *App) closeDataset() {
	a.open.close()
	a.lessonWork.close()
	a.open, a.lessonWork = nil, nil
}

func (a *App) closeSet() {
	a.comparing.close()
	a.lessonComparison.close()
	a.comparing, a.lessonComparison = nil, nil
}

func (a *App) closeViews() {
	a.closeDataset()
	a.closeSet()
}

func (a *App) setListing(l lab.Listing) {
	a.listing = &l
	a.resumeArrival()
	a.openDataset(a.place.Dataset)
	a.openSet(a.place.Set)
}

// enter opens one of the user's datasets or test sets, and shows its result.
func (a *App) enter(id string) {
	a.leaveLink()
	if slices.ContainsFunc(a.listing.Datasets, func(d lab.Dataset) bool { return d.ID == id && d.Kind == lab.TestSet }) {
		a.place.Set = id
		a.show(compareTab)
	} else {
		a.place.Dataset = id
		a.show(pruneTab)
	}
	a.setListing(*a.listing)
}

// openDataset makes a dataset the open one, or none if it is not listed.
func (a *App) openDataset(id string) {
	i := slices.IndexFunc(a.listing.Datasets, func(d lab.Dataset) bool { return d.ID == id })
	if a.open != nil && (i < 0 || a.open.key != a.settingsKey(id, false)) {
		a.closeDataset()
	}
	if i < 0 && id == lab.ExampleID {
		a.loadExample()
		return
	}
	if a.example.drop(); i < 0 {
		if a.place.Dataset != "" && a.place.needs() != compareTab {
			a.place.Tab = dataTab
		}
		a.place.Dataset = ""
		return
	}
	if a.place.Dataset = id; a.open == nil {
		a.open = newWorkspace(a, &a.listing.Datasets[i], false)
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
