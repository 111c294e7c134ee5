// Package learntab is the Learn tab: lessons that compute every number from the
// open data, and end with a question.
//
// course.go lists the lessons, and each topic has a file. A lesson has no queries
// of its own. It borrows a copy of another tab, and shows pieces of that.
package learntab

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
)

// A Tab is the Learn tab.
type Tab struct {
	*tab.Env
	attempt *attempt
}

// current returns the number of the lesson that is shown, from 0.
func (t *Tab) current() int { return t.History.Place.LessonAmong(len(lessons)) }

// Sync implements tab.Tab.
func (t *Tab) Sync() { t.Sibling(lessons[t.current()].borrows).Sync() }

// Close implements tab.Tab. The borrowed tabs are closed like any others.
func (t *Tab) Close() {}

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	var options []kit.Option[int]
	for i := range lessons {
		options = append(options, kit.Option[int]{Value: i, Label: strconv.Itoa(i+1) + " " + lessons[i].name})
	}
	number := t.current()
	shown := lessons[number]
	next := t.Page.Button("next-lesson", "Next lesson", func() { t.turnTo(number + 1) })
	return h.Div(h.ID("learn"), h.Class("stack"),
		h.Div(h.Class("aside"), kit.Buttons(t.Page, "lesson", "Lessons", number, options, t.turnTo)),
		h.Div(
			h.H1(g.Text(shown.title)),
			h.P(h.Class("hint"),
				g.Text("Every number here is computed from "), kit.UserText(t.Dataset().Name), g.Text("."))),
		shown.body(t),
		kit.Hint("After "+shown.source+"."),
		g.If(number+1 < len(lessons), h.Div(h.Class("row aside"), next)))
}

func (t *Tab) turnTo(number int) {
	t.History.Place.Lesson = number
	t.History.Show(nav.LearnTab)
}

// step is an instruction, with its control under it.
func step(instruction string, content ...g.Node) g.Node {
	return h.Section(h.Class("card step"), h.P(g.Text(instruction)), g.Group(content))
}

// readout is the figure that the student is to watch.
func readout(id, text string) g.Node { return h.P(h.ID(id), h.Class("pair"), g.Text(text)) }

// awaiting stands for a lesson whose numbers have not arrived. The problem is nil
// while they still may.
func awaiting(problem g.Node) g.Node {
	if problem != nil {
		return problem
	}
	return h.P(h.Class("waiting"), g.Text("Working out the numbers…"))
}
