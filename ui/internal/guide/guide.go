// Package guide shows what a lecturer has added to a link: a title, a note and questions above each
// view, and the way from one view to the next. All of that is shown as plain text.
package guide

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/answers"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/link"
	"phraselab/ui/internal/tab"
)

// A Guide follows the link that the page is showing.
type Guide struct {
	tab.Services
	views kit.Memo[string, []link.State]
}

// New returns the guide of a page.
func New(services tab.Services) *Guide { return &Guide{Services: services} }

// all returns the link's views, or none outside a link.
func (gd *Guide) all() []link.State {
	if gd.History.Place.Link == "" {
		return nil
	}
	fragment := gd.History.Fragment()
	return gd.views.Get(fragment, func() []link.State {
		state, _ := link.Decode(fragment) // a fault was shown on arriving
		return state.Views()
	})
}

// Turn goes so many views on, if there is one. It reports whether the link has several.
func (gd *Guide) Turn(by int) bool {
	count := len(gd.all())
	if to := gd.History.Place.View + by; 0 <= to && to < count {
		gd.Library.TurnTo(to)
	}
	return count > 1
}

// View returns the card above the view, or nil if the link adds nothing.
func (gd *Guide) View() g.Node {
	views, at := gd.all(), gd.History.Place.View
	if at >= len(views) || len(views) == 1 && views[0].IsBare() {
		return nil
	}
	view := views[at]
	lesson := cmp.Or(views[0].Title, "A link")
	if at > 0 {
		lesson += ": " + cmp.Or(view.Title, kit.Nth("view", at+1))
	}
	var questions g.Group
	for i, text := range view.Questions {
		questions = append(questions, gd.question(kit.Nth("reply", i), answers.Question{Lesson: lesson, Text: text}))
	}
	paragraphs := g.Map(strings.Split(view.Note, "\n"), func(line string) g.Node {
		return g.If(strings.TrimSpace(line) != "", h.P(h.Dir("auto"), g.Text(line)))
	})
	hasQuestions := false
	for _, other := range views {
		hasQuestions = hasQuestions || len(other.Questions) > 0
	}
	return h.Section(h.ID("guide"), h.Class("card guide"), h.Aria("label", "From the author of this link"),
		kit.Row(
			h.H2(h.Class("grow"), kit.UserText(cmp.Or(view.Title, "From the author of this link"))),
			g.If(len(views) > 1, gd.pager(at, len(views)))),
		paragraphs,
		questions,
		g.If(hasQuestions, gd.Answers.HandIn("guide")))
}

func (gd *Guide) pager(at, count int) g.Node {
	return g.Group{
		h.Span(h.ID("guide-place"), h.Class("hint"), g.Textf("%d of %d", at+1, count)),
		gd.Page.Button("guide-previous", "Previous", func() { gd.Turn(-1) }, kit.DisabledIf(at == 0)),
		gd.Page.Button("guide-next", "Next", func() { gd.Turn(1) }, kit.DisabledIf(at == count-1), h.Class("primary")),
	}
}

func (gd *Guide) question(id string, q answers.Question) g.Node {
	reply := func(typed string) { gd.Answers.Change(q, func(a *answers.Answer) { a.Given = typed }) }
	return h.Div(h.Class("fold"),
		h.Label(h.For(id), h.Strong(kit.UserText(q.Text))),
		kit.TextArea(gd.Answers.To(q).Given, h.Rows("2"), gd.Page.On("input", id, reply)))
}
