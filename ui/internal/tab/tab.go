// Package tab says what a tab is, and runs the tabs that package ui lists.
//
//   - A Tab has its own state and queries. Each is a package below this one.
//   - An Entry of the List tells the rest of the page all about one tab (list.go).
//   - An Env is what the tabs of one open dataset work with (env.go).
//   - The Manager makes each tab when it is first needed, and closes it with its
//     dataset (manager.go).
package tab

import (
	"encoding/json"

	g "maragu.dev/gomponents"

	"phraselab/ui/internal/dataset"
)

// A Tab is one of the page's views.
type Tab interface {
	// Sync asks the worker for whatever the view lacks. While the tab is shown, it
	// is called after every change of state.
	Sync()
	// View returns the tab's HTML. It never calls the worker.
	View() g.Node
	// Close drops the tab's work.
	Close()
}

// A Background is a tab whose work goes on while another tab of its dataset is shown.
type Background interface {
	// SyncHidden is then called in place of Sync.
	SyncHidden()
}

// A SelfContained is a tab that needs nothing, since its settings have all that it shows.
type SelfContained interface {
	// OwnData returns those settings, for a link.
	OwnData() json.RawMessage
}

// A Need is the data that a tab needs. The tab is made anew for each such dataset
// that is opened, and is not shown without one.
type Need int

// The needs.
const (
	Nothing  Need = iota // the tab lasts as long as the page
	Corpus               // with its phrase table
	TestSet              // with systems' outputs
	ByLesson             // what the tab that the current lesson borrows needs
)

// An Entry describes a tab.
type Entry struct {
	Name  string // in links, in the history, and in the settings
	Title string // on its button; "" if it has none
	Needs Need
	New   func(*Env) Tab

	// Settings returns the tab's own settings as they start, if it has any. They
	// are remembered and shared with those of its dataset.
	Settings func() dataset.Checker
	// LinksTo is the tab that a link opens instead, if links cannot open this one.
	LinksTo string
	// Course has the lessons of a tab that needs ByLesson.
	Course Course
}

// A Course is lessons, each of which borrows the questions and the views of
// another tab. Each gets copies of those tabs and of the dataset's settings, so
// that it changes nothing of the user's, or of another lesson's.
type Course interface {
	// Borrowed returns the name of the tab that each lesson borrows.
	Borrowed() []string
	// Beside returns the lesson that is taught so many after one, or that one if there is none.
	Beside(lesson, steps int) int
	// Prepare changes a dataset's usual settings to those that the lessons start with.
	Prepare(*dataset.Settings)
}
