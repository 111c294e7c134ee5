package ui

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"phraselab/internal/core/text"
	"phraselab/internal/lab"
	"phraselab/internal/link"
)

// A Location is an entry of the browser's history.
type Location struct {
	Page     string // the address without its fragment
	Fragment string // a share link's, while the page shows that link
	State    string // a place, or "" for an address that was typed or followed
}

// A tab is one of the page's views. Links have these names.
type tab string

const (
	dataTab        tab = "data"
	pruneTab       tab = "prune"
	noiseTab       tab = "noise"
	flexibilityTab tab = "flexibility"
	compareTab     tab = "compare"
	experimentTab  tab = "experiment"
	learnTab       tab = "learn"
)

var tabs = []option[tab]{
	{dataTab, "Data"}, {pruneTab, "Prune"}, {noiseTab, "Noise"}, {flexibilityTab, "Flexibility"}, {compareTab, "Compare"}, {experimentTab, "Experiment"}, {learnTab, "Learn"},
}

// place is where the user is. It is kept in the history, and under placeKey.
type place struct {
	Tab     tab    `json:"tab"`
	Dataset string `json:"dataset"`
	Set     string `json:"set"` // the test set of the Compare tab
	Lesson  int    `json:"lesson"`
	Present bool   `json:"present"`
	// Link tells apart the settings made under a link from the user's own, which
	// it therefore never overwrites. It is "" outside links.
	Link string `json:"link"`
}

const placeKey = "phraselab.1.place"

// An arrival is a link whose data is not open yet.
type arrival struct {
	link.State
	foreign []string // origins that the user must first agree to
	task    *task
	failure string
}

// Arrive shows what the browser's location says: on loading, after Back or
// Forward, and when another link is pasted in.
func (a *App) Arrive() {
	at := a.host.Location()
	if a.arrival != nil {
		a.arrival.task.drop()
	}
	a.fragment, a.arrival, a.problem, a.sharing = at.Fragment, nil, "", nil
	if a.recallPlace(); at.State != "" {
		_ = json.Unmarshal([]byte(at.State), &a.place) // this page wrote it
	} else if at.Fragment != "" {
		a.follow(at.Fragment)
	}
	a.visited = place{}
	if a.listing != nil {
		a.setListing(*a.listing)
	} else if a.place.Dataset == lab.ExampleID {
		a.loadExample() // without waiting for storage to open
	}
	a.sync()
}

func (a *App) follow(fragment string) {
	s, err := link.Decode(fragment)
	if err == nil {
		err = checkView(s)
	}
	if err != nil {
		a.arrival = &arrival{failure: err.Error()}
		return
	}
	a.place.Tab, a.place.Lesson, a.place.Present = tab(s.Tab), s.Lesson, s.Present
	a.place.Link, a.arrival = fmt.Sprintf("%x", text.Hash([]byte(fragment))), &arrival{State: s}
	if s.Data == nil {
		a.arrived(s.BuiltIn)
	} else if s.Data.Kind != lab.TestSet {
		a.place.Dataset = ""
	}
}

// resumeArrival opens a link's data once the list of stored datasets is known.
func (a *App) resumeArrival() {
	r := a.arrival
	if r == nil || r.Data == nil || r.failure != "" || r.foreign != nil || r.task != nil {
		return
	}
	if id := a.madeFrom(r.Data); id != "" {
		a.arrived(id)
	} else if r.foreign = r.Data.Foreign(a.host.Location().Page); r.foreign == nil {
		a.fetchArrival()
	}
}

// madeFrom returns the dataset that was made from a bundle before, if any.
func (a *App) madeFrom(b *lab.Bundle) string {
	origin := b.Fingerprint()
	for _, d := range a.listing.Datasets {
		if d.Origin == origin {
			return d.ID
		}
	}
	return ""
}

func (a *App) fetchArrival() {
	r := a.arrival
	r.foreign, r.failure = nil, ""
	r.task = start(a, lab.OpenBundle, *r.Data, func(imported lab.Imported, _ lab.Blob) {
		a.arrived(imported.ID)
		a.setListing(imported.Listing)
	}, func(f lab.Failure) { r.failure = f.Text })
}

// arrived gives a link's settings to the dataset that it turned out to mean.
func (a *App) arrived(id string) {
	s := a.arrival.State
	if isSet(s) {
		a.place.Set = id
	} else {
		a.place.Dataset = id
	}
	a.host.Remember(a.settingsKey(id, a.place.Tab == learnTab), string(s.Settings))
	a.closeViews()
	a.arrival = nil
}

func isSet(s link.State) bool {
	return s.BuiltIn == lab.ExampleSetID || s.Data != nil && s.Data.Kind == lab.TestSet
}

// checkView checks that a link's view exists, suits its data, and has sound settings.
func checkView(s link.State) error {
	p := place{Tab: tab(s.Tab), Lesson: s.Lesson}
	var err error
	switch {
	case !slices.ContainsFunc(tabs[1:], func(o option[tab]) bool { return o.value == p.Tab }) || s.Lesson < 0 || s.Lesson >= len(lessons()):
		err = errors.New("there is no such view")
	case (p.needs() == compareTab) != isSet(s):
		err = errors.New("its view does not suit its data")
	case s.Settings == nil:
	case isSet(s):
		err = new(usualComparison()).read(s.Settings)
	default:
		err = new(usualSettings()).read(s.Settings)
	}
	if err != nil {
		return link.Damaged(err)
	}
	return nil
}

// needs returns the tab whose data and questions a place has: a lesson borrows
// those of another tab.
func (p place) needs() tab {
	if p.Tab == learnTab {
		return lessons()[max(0, min(p.Lesson, len(lessons())-1))].uses
	}
	return p.Tab
}

// leaveLink returns to the user's own settings.
func (a *App) leaveLink() {
	if a.arrival != nil {
		a.arrival.task.drop()
	}
	if a.place.Link != "" {
		a.closeViews()
	}
	a.place.Link, a.place.Present, a.fragment, a.arrival = "", false, "", nil
}

// abandonLink gives up on a link that has not opened, for where the user was.
func (a *App) abandonLink() {
	a.leaveLink()
	a.recallPlace()
	a.Refresh()
}

// recallPlace goes to where the user last was, or on a first visit to the example.
func (a *App) recallPlace() {
	a.place = place{Tab: pruneTab, Dataset: lab.ExampleID, Set: lab.ExampleSetID}
	a.recall(placeKey, &a.place)
}

// record keeps the history in step with the place. What the user did makes a
// new entry; what merely finished changes the current one.
func (a *App) record(byUser bool) {
	if a.listing == nil || a.arrival != nil || a.place == a.visited {
		return
	}
	state, _ := json.Marshal(a.place) // it has only strings and numbers
	a.host.Go(Location{a.host.Location().Page, a.fragment, string(state)}, byUser && a.visited != place{})
	if a.visited = a.place; a.place.Link == "" {
		own := a.place
		own.Present = false
		a.remember(placeKey, own)
	}
}

// settingsKey names the settings of a dataset, which lessons and links have apart.
func (a *App) settingsKey(dataset string, lesson bool) string {
	key := ownSettingsKey(dataset)
	if lesson {
		key += ".learn"
	}
	if a.place.Link != "" {
		key += ".link-" + a.place.Link
	}
	return key
}

func ownSettingsKey(dataset string) string { return "phraselab.1.settings." + dataset }
