package ui

import (
	"slices"

	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
)

// Press handles a key, by its name in a browser, that no control has a use for. It reports whether
// the key did anything.
func (a *App) Press(key string) bool {
	place := &a.history.Place
	isPresenting := place.Present && place.Chart == ""
	switch {
	case key == "Escape" && a.glossary.Close():
	case key == "Escape" && a.sharing.IsOpen():
		a.sharing.Close()
		a.page.Host.Reveal("share")
	case key == "Escape" && isPresenting:
		place.Present = false
	case key == "ArrowRight" && isPresenting:
		a.turn(1)
	case key == "ArrowLeft" && isPresenting:
		a.turn(-1)
	default:
		return false
	}
	a.library.RecordPlace(true)
	a.sync()
	return true
}

// turn goes one on or back: among the views of a lecturer's lesson, or else among the lessons, or
// else among the tabs that show results.
func (a *App) turn(by int) {
	if a.guide.Turn(by) {
		return
	}
	entry := a.tabs.Entry()
	if entry.Needs == tab.ByLesson {
		a.history.Place.Lesson = entry.Course.Beside(a.history.Place.Lesson, by)
		a.history.Show(nav.LearnTab)
		return
	}
	to := slices.IndexFunc(a.list, func(other tab.Entry) bool { return other.Name == entry.Name }) + by
	if 0 <= to && to < len(a.list) && a.list[to].LinksTo == "" {
		a.history.Show(a.list[to].Name)
	}
}
