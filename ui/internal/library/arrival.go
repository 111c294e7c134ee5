package library

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/hashing"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/link"
	"phraselab/ui/internal/nav"
)

// An Arrival is a link whose data is not open yet.
type Arrival struct {
	library *Library
	scope   *kit.Scope
	state   link.State
	resumed bool     // it is known where its data must come from
	foreign []string // origins that the user must first agree to
	failure string
}

// Arrive opens what the browser's location says.
func (l *Library) Arrive() {
	l.endArrival()
	l.page.Problem = ""
	if fragment := l.history.Arrive(); fragment != "" {
		l.follow(fragment, 0)
	}
	if l.Listing == nil && l.history.Place.Corpus == protocol.ExampleID {
		l.buildExample() // without waiting for storage to open
	}
	l.Reopen()
}

// TurnTo goes to another view of the link that is being shown.
func (l *Library) TurnTo(view int) {
	presents := l.history.Place.Present
	l.endArrival()
	l.follow(l.history.Fragment(), view)
	l.history.Place.Present = presents
	l.Reopen()
	l.history.Show(l.history.Place.Tab)
}

// OpenLesson follows a lesson file as the link that it comes to.
func (l *Library) OpenLesson(name string, content []byte) {
	views, err := link.ReadLesson(name, content)
	fragment := ""
	if err == nil {
		fragment, err = link.ForLesson(views)
	}
	if err != nil {
		l.page.Problem = err.Error()
		return
	}
	l.page.Host.Go(kit.Location{Page: l.page.Host.Location().Page, Fragment: fragment}, true)
	l.Arrive()
	l.page.Host.Reveal("main")
}

// follow goes to one of a link's views, which count from 0.
func (l *Library) follow(fragment string, view int) {
	l.Arrival = &Arrival{library: l, scope: kit.NewScope(l.page)}
	whole, err := link.Decode(fragment)
	if err != nil {
		l.Arrival.failure = err.Error()
		return
	}
	for _, state := range whole.Views() {
		if err := l.tabs.CheckLink(state); err != nil {
			l.Arrival.failure = link.Damaged(err).Error()
			return
		}
	}
	state := whole.Views()[view]
	l.Arrival.state = state
	l.history.HasWords = !state.IsBare()

	place := &l.history.Place
	place.Tab = state.Tab
	if state.Tab == nav.LearnTab {
		place.Lesson = state.Lesson
	}
	place.Present = state.Present
	place.Link = fmt.Sprintf("%x", hashing.Bytes([]byte(fragment)))
	place.View = view
	place.Chart = state.Chart
	if view > 0 { // each view has settings of its own
		place.Link = kit.Nth(place.Link, view)
	}
	switch {
	case !state.HasData():
		l.Arrival.giveSettings(state.Tab)
	case state.Data == nil:
		l.Arrival.finish(state.BuiltIn)
	case !state.HasTestSet():
		place.Corpus = ""
	}
}

// LeaveLink returns to the user's own settings. What was open under a link is
// closed until the next Reopen.
func (l *Library) LeaveLink() {
	l.endArrival()
	if l.history.Place.Link != "" {
		l.closeAll()
	}
	l.history.LeaveLink()
}

func (l *Library) endArrival() {
	if l.Arrival != nil {
		l.Arrival.scope.Close()
		l.Arrival = nil
	}
}

// Abandon gives up on the link, for where the user was.
func (a *Arrival) Abandon() {
	a.library.LeaveLink()
	a.library.history.RecallPlace()
	a.library.Refresh()
}

// resume goes on once the listing is there: with stored data if it can, and else
// by fetching it, or by asking the user first.
func (a *Arrival) resume() {
	bundle := a.state.Data
	if bundle == nil || a.resumed {
		return
	}
	a.resumed = true
	if id := a.library.MadeFrom(bundle); id != "" {
		a.finish(id)
		return
	}
	a.foreign = bundle.Foreign(a.library.page.Host.Location().Page)
	if a.foreign == nil {
		a.fetch()
	}
}

func (a *Arrival) fetch() {
	a.foreign = nil
	a.failure = ""
	done := func(imported protocol.Imported, _ protocol.Blob) {
		a.finish(imported.ID)
		a.library.SetListing(imported.Listing)
	}
	failed := func(failure protocol.Failure) { a.failure = failure.Text }
	kit.Start(a.scope, protocol.OpenBundle, *a.state.Data, done, failed)
}

// finish opens the dataset that the link turned out to mean.
func (a *Arrival) finish(id string) {
	place := &a.library.history.Place
	if a.state.HasTestSet() {
		place.TestSet = id
	} else {
		place.Corpus = id
	}
	a.giveSettings(id)
}

// giveSettings gives the link's settings to a dataset, or to a tab that needs none, and ends the arrival.
func (a *Arrival) giveSettings(id string) {
	l := a.library
	place := l.history.Place
	key := dataset.Key{ID: id, InLesson: l.tabs.ShowsLesson(place), Lesson: place.Lesson, Link: place.Link}
	l.page.Host.Remember(key.String(), string(a.state.Settings))
	l.closeAll() // so that they are opened again with these settings
	l.endArrival()
}

// View is shown in place of the link's view until its data is there.
func (a *Arrival) View() g.Node {
	page, bundle := a.library.page, a.state.Data
	leave := page.Button("leave-link", "Go on without the link", a.Abandon)
	if a.failure != "" {
		retry := g.If(bundle != nil, page.Button("retry-link", "Try again", a.fetch))
		return kit.Alert("link-problem", a.failure, retry, leave)
	}
	if a.foreign == nil {
		return kit.Waiting("Opening the link…")
	}
	size := message.Size(bundle.Size())
	return kit.Card("ask-to-fetch", "Fetch this link's data?",
		h.P(g.Text("The link shows "), h.B(kit.UserText(bundle.Name)),
			g.Text(". Its files ("+size+") are on another site, which will see that you fetch them:")),
		h.Ul(g.Map(a.foreign, func(origin string) g.Node { return h.Li(h.Code(g.Text(origin))) })),
		kit.Row(page.Button("fetch-link", "Fetch them", a.fetch, h.Class("primary")), leave))
}
