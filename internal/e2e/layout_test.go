//go:build !js

package e2e

import (
	_ "embed" // for the script
	"fmt"
	"math"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
)

//go:embed layout.js
var layoutScript string

// mostShift bounds the sum of the browser's layout shifts while a view opens. A
// shift is the share of the window that is affected, times the distance moved as
// a share of the window's longer side.
const mostShift = 0.05

// A layoutWatcher checks that arriving answers move nothing.
type layoutWatcher struct {
	*driver.Page
	t       *testing.T
	replies driver.Replies
}

var bothWidths = []int64{phoneWidth, desktopWidth}

// atWidths runs a test in a window of each width. With held, each document's
// replies wait from its start.
func atWidths(t *testing.T, widths []int64, held bool, test func(w *layoutWatcher)) {
	t.Parallel()
	for _, width := range widths {
		t.Run(fmt.Sprint(width), func(t *testing.T) {
			p := launch(t)
			p.Resize(width, windowHeight)
			p.OnNewDocument(layoutScript)
			test(&layoutWatcher{Page: p, t: t, replies: driver.InterceptReplies(p, held)})
		})
	}
}

// onTheExample is atWidths for a page that has analysed the example.
func onTheExample(t *testing.T, widths []int64, test func(w *layoutWatcher)) {
	atWidths(t, widths, false, func(w *layoutWatcher) {
		openExample(w.Page, serve(w.t))
		test(w)
	})
}

// A rule says what answers must leave in place.
type rule struct {
	onlyInSight bool    // controls outside the window may move
	mostShift   float64 // for all content
}

var (
	// When a view opens, the user may scroll to any control before the answers come.
	opening = rule{mostShift: mostShift}
	// A new answer may be longer or shorter than the one that it replaces. Text may
	// follow it, and so may what is out of sight. The shift is only logged.
	changing = rule{onlyInSight: true, mostShift: math.Inf(1)}
)

// opens checks an action that brings up a view.
func (w *layoutWatcher) opens(name string, action func()) {
	w.t.Helper()
	w.watch(name, opening, action)
}

// loads checks an action that loads a document, whose replies must be held from
// its start. All of its shifts count.
func (w *layoutWatcher) loads(name string, action func()) {
	w.t.Helper()
	action()
	w.movedControls(opening) // notes where they first are
	w.followAnswers(name, opening)
}

// changes checks an action that asks a new question within a view.
func (w *layoutWatcher) changes(name string, action func()) {
	w.t.Helper()
	w.watch(name, changing, action)
}

// watch does something while the worker is slow. The page's first response is
// the user's own doing. From then on, nothing may move.
func (w *layoutWatcher) watch(name string, r rule, action func()) {
	w.t.Helper()
	w.Settle()
	w.replies.Hold()
	action()
	driver.Eval[bool](w.Page, "layout.reset()")
	w.followAnswers(name, r)
}

func (w *layoutWatcher) click(selector string) func() { return func() { w.Click(selector) } }

func (w *layoutWatcher) typing(selector, text string) func() {
	return func() { w.Type(selector, text) }
}

// followAnswers lets the answers through one at a time, until the page has settled.
func (w *layoutWatcher) followAnswers(name string, r rule) {
	w.t.Helper()
	answers := 0
	for w.replies.Next() {
		answers++
		if moved := w.movedControls(r); moved != "" {
			w.t.Errorf("%s: answer %d moved %s", name, answers, moved)
		}
	}
	if answers == 0 {
		w.t.Errorf("%s: no answer was awaited, so nothing was tested", name)
	}
	w.replies.Release()
	w.checkShift(name, r.mostShift)
}

// movedControls lists the controls that have moved since it was last called, in
// groups that moved alike.
func (w *layoutWatcher) movedControls(r rule) string {
	type move struct {
		Control     string
		Right, Down int
		InSight     bool
	}
	var ways []string
	moved := map[string][]string{} // by way
	for _, m := range driver.Eval[[]move](w.Page, "layout.takeMoves()") {
		if r.onlyInSight && !m.InSight {
			continue
		}
		way := fmt.Sprintf("by %d, %d px", m.Right, m.Down)
		if moved[way] == nil {
			ways = append(ways, way)
		}
		moved[way] = append(moved[way], m.Control)
	}
	var list strings.Builder
	for _, way := range ways {
		fmt.Fprintf(&list, "\n%s: %s", way, strings.Join(moved[way], ", "))
	}
	return list.String()
}

// checkShift adds up the layout shifts since the last check.
func (w *layoutWatcher) checkShift(name string, most float64) {
	w.t.Helper()
	type shift struct {
		Value   float64
		Sources []string
	}
	w.Settle()
	total := 0.0
	var list strings.Builder
	for _, s := range driver.Eval[[]shift](w.Page, "driver.nextFrame().then(layout.takeShifts)") {
		total += s.Value
		fmt.Fprintf(&list, "\n%.3f: %s", s.Value, strings.Join(s.Sources, "; "))
	}
	if total > most {
		w.t.Errorf("%s: the layout shift is %.3f, which is over %g:%s", name, total, most, &list)
		return
	}
	w.t.Logf("%s: the layout shift is %.3f", name, total)
}

func TestLayoutOfAFirstVisit(t *testing.T) {
	atWidths(t, bothWidths, false, func(w *layoutWatcher) {
		w.Open(serve(w.t))
		w.Shows("#story")
		w.checkShift("a first visit", mostShift)
	})
}

func TestLayoutOfLoadingWithASlowWorker(t *testing.T) {
	const tabletWidth = 768
	atWidths(t, []int64{phoneWidth, tabletWidth, desktopWidth}, true, func(w *layoutWatcher) {
		url := serve(w.t)
		w.loads("a first visit", func() { w.Open(url) })
		w.Click("#tab-prune")
		w.loads("the Prune tab", w.Reload)
		w.Click("#row-0")
		w.Shows("#pair")
		w.loads("a reload with an entry open", w.Reload)
	})
}

func TestLayoutOfData(t *testing.T) {
	onTheExample(t, bothWidths, func(w *layoutWatcher) {
		w.opens("the tab", w.click("#tab-data"))
	})
}

func TestLayoutOfPrune(t *testing.T) {
	onTheExample(t, bothWidths, func(w *layoutWatcher) {
		w.changes("a search that finds nothing", w.typing("#search", "qq"))
		w.changes("a search", w.typing("#search", "sûr"))
		w.changes("an entry", w.click("#row-0"))
		w.changes("another cell", w.click("#cell-1"))
		w.Click("#filters summary")
		w.changes("a filter", w.typing("#top", "3"))
		w.changes("by Noise", w.click("#criterion-1"))
		w.changes("by relative entropy", w.click("#criterion-2"))
		w.changes("another cut-off", w.typing("#cutoff", "5%"))
		w.changes("by p-value again", w.click("#criterion-0"))
	})
}

func TestLayoutOfNoise(t *testing.T) {
	onTheExample(t, bothWidths, func(w *layoutWatcher) {
		w.opens("the tab", w.click("#tab-noise"))
		w.changes("a level", w.typing("#level", "0.02"))
		w.opens("the Prune tab at this level", w.click("#use-noise"))
	})
}

func TestLayoutOfFlexibility(t *testing.T) {
	onTheExample(t, bothWidths, func(w *layoutWatcher) {
		w.opens("the tab", w.click("#tab-flexibility"))
		w.changes("a phrase", w.typing("#pair-source", "port"))
		w.changes("target contexts", w.click("#given-1"))
	})
}

func TestLayoutOfCompare(t *testing.T) {
	onTheExample(t, []int64{desktopWidth}, func(w *layoutWatcher) {
		w.opens("the tab", w.click("#tab-compare"))
		w.changes("another metric", w.click("#use-ter"))
		w.changes("another pair", w.click("#system-2"))
	})
}

func TestLayoutOfExperiment(t *testing.T) {
	onTheExample(t, []int64{desktopWidth}, func(w *layoutWatcher) {
		w.opens("the tab", w.click("#tab-experiment"))
		w.changes("fewer levels", w.typing("#levels-p-value", "a+e"))
		w.changes("another criterion", w.click("#use-count"))
		w.changes("a point", w.click("#point-2"))
		w.changes("held-out sentences", w.click("#test-on-1"))
	})
}

// Lessons share answers with those before them, so each is loaded anew.
func TestLayoutOfLessons(t *testing.T) {
	atWidths(t, bothWidths, true, func(w *layoutWatcher) {
		url := serve(w.t)
		lesson := func(number int) { // as links count them, plus 1
			view := sharedView{Tab: "learn", Lesson: number - 1, BuiltIn: "example", Settings: map[string]any{"seed": 1}}
			if number == 6 {
				view.BuiltIn = "example-outputs"
			}
			w.Visit("about:blank")
			w.loads(fmt.Sprint("lesson ", number), func() { w.Open(url + fragmentFor(w.t, view)) })
		}
		lesson(8)
		lesson(1)
		lesson(2)
		lesson(3)
		lesson(4)
		lesson(5)
		w.changes("another idiom", w.click("#idiom-1"))
		lesson(6)
		w.changes("more trials", w.click("#trial-100"))
	})
}
