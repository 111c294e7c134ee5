// Package nav knows where the user is, and keeps the browser's history in step.
package nav

import (
	"encoding/json"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
)

// The names of the tabs that other code leads to. Links have these names.
const (
	StartTab       = "start"
	PlayTab        = "play"
	DataTab        = "data"
	PruneTab       = "prune"
	NoiseTab       = "noise"
	FlexibilityTab = "flexibility"
	GlossaryTab    = "glossary"
	CompareTab     = "compare"
	ExperimentTab  = "experiment"
	LearnTab       = "learn"
)

// FirstLesson is the number of the lesson that a course starts with. Links number lessons in the order
// in which they were written.
const FirstLesson = 7

// A Place is where the user is. It is kept as JSON in the history, and under placeKey.
type Place struct {
	Tab     string `json:"tab"`
	Corpus  string `json:"dataset"` // the id of the open one, or ""
	TestSet string `json:"set"`     // likewise
	Lesson  int    `json:"lesson"`  // from 0
	Present bool   `json:"present"` // in presentation mode
	// Link tells apart the settings made under a link from the user's own, which
	// it therefore never overwrites. It is "" outside links.
	Link  string `json:"link"`
	View  int    `json:"view,omitempty"`  // of a link that has several, from 0
	Chart string `json:"chart,omitempty"` // the id of a figure that is shown alone
}

// LessonAmong returns the place's lesson, or the nearest if there are only so many.
func (p Place) LessonAmong(lessons int) int { return max(0, min(p.Lesson, lessons-1)) }

const placeKey = "phraselab.1.place"

// A History is the current place, and the browser's record of it.
type History struct {
	Place Place
	// HasWords says that the link that was last followed has a lecturer's words, which are to be read first.
	HasWords bool

	page     *kit.Page
	recorded Place  // as the browser has it; zero until the current entry is first written
	fragment string // of the link that is being shown
}

// NewHistory returns a history that is nowhere until Arrive is called.
func NewHistory(page *kit.Page) *History { return &History{page: page} }

// Show goes to the top of a tab.
func (h *History) Show(tab string) {
	h.Place.Tab = tab
	h.page.Problem = ""
	h.page.Host.Reveal("main")
}

// ShowAt goes to an element of a tab.
func (h *History) ShowAt(tab, id string) {
	h.Show(tab)
	h.page.Host.Reveal(id)
}

// Arrive goes to the place that the browser's location has. If it has a link that
// is still to be followed instead, Arrive returns the link's fragment.
func (h *History) Arrive() (newLink string) {
	location := h.page.Host.Location()
	h.fragment = location.Fragment
	h.recorded = Place{}
	h.RecallPlace()
	if location.State == "" {
		return location.Fragment
	}
	_ = json.Unmarshal([]byte(location.State), &h.Place) // this page wrote it
	return ""
}

// RecallPlace goes to where the user last was, or on a first visit to the start page.
func (h *History) RecallPlace() {
	h.Place = Place{Tab: StartTab, Corpus: protocol.ExampleID, TestSet: protocol.ExampleSetID, Lesson: FirstLesson}
	remembered := h.page.Host.Recall(placeKey)
	_ = json.Unmarshal([]byte(remembered), &h.Place) // what is missing keeps its default
}

// LeaveLink takes all that a link has added out of the place and the address.
func (h *History) LeaveLink() {
	h.Place.Link = ""
	h.Place.Present = false
	h.Place.View = 0
	h.Place.Chart = ""
	h.fragment = ""
}

// Fragment returns that of the link that is being shown, or "".
func (h *History) Fragment() string { return h.fragment }

// Record writes the place to the history, if it has changed. What the user did
// makes a new entry; what merely finished changes the current one.
func (h *History) Record(byUser bool) {
	if h.Place == h.recorded {
		return
	}
	host := h.page.Host
	location := kit.Location{Page: host.Location().Page, Fragment: h.fragment, State: h.Place.encode()}
	host.Go(location, byUser && h.recorded != Place{})
	h.recorded = h.Place
	if h.Place.Link == "" {
		nextVisit := h.Place
		nextVisit.Present = false
		host.Remember(placeKey, nextVisit.encode())
	}
}

func (p Place) encode() string {
	data, _ := json.Marshal(p) // it has only strings, numbers and flags
	return string(data)
}
