// Package library knows which datasets this browser has, and which are open.
//
// One corpus and one test set are open at a time: those that the current place
// names. They are opened from the latest listing (library.go), changed and saved
// (save.go), or brought by a link (arrival.go). The browser is asked to keep them (keeping.go).
package library

import (
	"slices"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/link"
	"phraselab/ui/internal/nav"
)

// Tabs is what a library needs to know about the page's tabs.
type Tabs interface {
	// ShowsTestSet reports whether a place shows the test set, not the corpus.
	ShowsTestSet(nav.Place) bool
	// ShowsLesson reports whether a place has the lessons' settings.
	ShowsLesson(nav.Place) bool
	// CheckLink returns an error unless a link's view exists, suits its data,
	// and has sound settings.
	CheckLink(link.State) error
}

// A Library is the datasets of this browser.
type Library struct {
	Listing    *protocol.Listing // nil until it first arrives
	Corpus     *dataset.Open     // nil if none is open
	TestSet    *dataset.Open     // nil until the listing arrives
	Arrival    *Arrival          // nil unless a link is being opened
	Refused    *Refusal          // nil unless the last drop on a comparison was
	Persistent bool              // the browser has promised to keep what is stored

	page           *kit.Page
	history        *nav.History
	tabs           Tabs
	scope          *kit.Scope
	example        *kit.Task       // builds the built-in corpus
	saving         *kit.Task       // stores a change to a test set
	known          map[string]bool // the ids of the stored datasets in the listings so far
	hasAskedToKeep bool
}

// New returns a library that is empty until it is refreshed.
func New(page *kit.Page, history *nav.History, tabs Tabs) *Library {
	return &Library{page: page, history: history, tabs: tabs, scope: kit.NewScope(page)}
}

// Refresh reads the listing again.
func (l *Library) Refresh() {
	kit.Start(l.scope, protocol.List, false, l.takeListing, nil)
}

func (l *Library) takeListing(listing protocol.Listing, _ protocol.Blob) { l.SetListing(listing) }

// SetListing takes a newer listing, and opens from it what the place names.
func (l *Library) SetListing(listing protocol.Listing) {
	l.Listing = &listing
	l.Reopen()
}

// Reopen opens what the place names, if the listing is there.
func (l *Library) Reopen() {
	if l.Listing == nil {
		return
	}
	l.watchStorage()
	if l.Arrival != nil {
		l.Arrival.resume()
	}
	l.openCorpus()
	l.openTestSet()
}

// Enter opens a listed dataset with the user's own settings, and shows its result.
func (l *Library) Enter(id string) {
	l.LeaveLink()
	if found := l.find(id); found != nil && found.Kind == protocol.TestSet {
		l.history.Place.TestSet = id
		l.history.Show(nav.CompareTab)
	} else {
		l.history.Place.Corpus = id
		l.history.Show(nav.PruneTab)
	}
	l.Reopen()
}

// EnterImported is Enter for a dataset that has just been made.
func (l *Library) EnterImported(imported protocol.Imported) {
	l.Listing = &imported.Listing
	l.Enter(imported.ID)
}

// ShowTestSet compares the outputs of a listed test set. Unlike Enter, it stays
// under the current link.
func (l *Library) ShowTestSet(id string) {
	l.history.Place.TestSet = id
	l.openTestSet()
	l.history.Show(nav.CompareTab)
}

// find returns the listed dataset that has an id, or nil.
func (l *Library) find(id string) *protocol.Dataset {
	i := slices.IndexFunc(l.Listing.Datasets, func(d protocol.Dataset) bool { return d.ID == id })
	if i < 0 {
		return nil
	}
	return &l.Listing.Datasets[i]
}

// MadeFrom returns the id of the dataset that was made from a bundle before, or "".
func (l *Library) MadeFrom(bundle *protocol.Bundle) string {
	origin := bundle.Fingerprint()
	for _, d := range l.Listing.Datasets {
		if d.Origin == origin {
			return d.ID
		}
	}
	return ""
}

// openCorpus opens the place's corpus, or none if that is not listed.
func (l *Library) openCorpus() {
	place := &l.history.Place
	if found := l.find(place.Corpus); found != nil {
		l.Corpus = reopen(l.Corpus, found, place.Link)
		l.example.Drop()
		return
	}
	l.Corpus.Close()
	l.Corpus = nil
	if place.Corpus == protocol.ExampleID {
		l.buildExample()
		return
	}
	l.example.Drop()
	if place.Corpus != "" && !l.tabs.ShowsTestSet(*place) {
		place.Tab = nav.DataTab // what the view showed is gone
	}
	place.Corpus = ""
}

// openTestSet opens the place's test set, or the example if that is not listed.
func (l *Library) openTestSet() {
	place := &l.history.Place
	found := l.find(place.TestSet)
	if found == nil {
		found = new(protocol.ExampleSet())
	}
	place.TestSet = found.ID
	l.TestSet = reopen(l.TestSet, found, place.Link)
}

// reopen returns a dataset as it is open under a link. That is the one that was
// open if it is the same, so that its tabs keep their state. Else that one is closed.
func reopen(old *dataset.Open, d *protocol.Dataset, underLink string) *dataset.Open {
	key := dataset.Key{ID: d.ID, Link: underLink}
	if old != nil && old.Key == key {
		old.Dataset = d
		return old
	}
	old.Close()
	return &dataset.Open{Dataset: d, Key: key}
}

func (l *Library) closeAll() {
	l.Corpus.Close()
	l.TestSet.Close()
	l.Corpus, l.TestSet = nil, nil
}

// buildExample has the built-in corpus built. The listing that comes back opens it.
func (l *Library) buildExample() {
	if l.example.Running() {
		return
	}
	l.example = kit.Start(l.scope, protocol.Example, false, l.takeListing, func(failure protocol.Failure) {
		l.history.Place.Corpus = ""
		l.page.Fail(failure)
	})
}

// AbandonExample stops building the built-in corpus, if that is going on.
func (l *Library) AbandonExample() {
	if l.example.Running() {
		l.example.Drop()
		l.history.Place.Corpus = ""
	}
}

// RecordPlace writes the place to the history, once it is known what it shows.
func (l *Library) RecordPlace(byUser bool) {
	if l.Listing != nil && l.Arrival == nil {
		l.history.Record(byUser)
	}
}
