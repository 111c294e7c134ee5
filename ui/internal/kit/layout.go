package kit

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
)

// Card is a section with a title.
func Card(id, title string, content ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("card"), h.H2(g.Text(title)), g.Group(content))
}

// Row sets its content side by side.
func Row(content ...g.Node) g.Node { return h.Div(h.Class("row"), g.Group(content)) }

// Grow takes the room that is left in a row.
func Grow(content ...g.Node) g.Node { return h.Div(h.Class("grow"), g.Group(content)) }

// Folded holds what is rarely needed. The browser keeps it open or shut.
func Folded(id, summary string, content ...g.Node) g.Node {
	return h.Details(h.ID(id), h.Summary(g.Text(summary)), h.Div(h.Class("fold"), g.Group(content)))
}

// Strong is text that stands out.
func Strong(text string) g.Node { return h.Strong(g.Text(text)) }

// Hint is a paragraph of quiet text.
func Hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

// InlineHint is quiet text within a line.
func InlineHint(text string) g.Node { return h.Span(h.Class("hint"), g.Text(text)) }

// Lede is the paragraph under a view's heading.
func Lede(text string) g.Node { return h.P(h.Class("lede"), g.Text(text)) }

// Waiting is the heading of a view whose answer has not arrived.
func Waiting(text string) g.Node { return h.H1(h.Class("waiting"), g.Text(text)) }

// Empty stands where there is nothing to show, and says why.
func Empty(text string) g.Node { return h.P(h.Class("empty"), g.Text(text)) }

// UserText shows the user's own words, in whichever direction they are written.
func UserText(text string) g.Node { return g.El("bdi", g.Text(text)) }

// Alert shows an error, with what can be done about it.
func Alert(id, problem string, actions ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("alert"), h.Role("alert"), h.P(g.Text(Sentence(problem))), Row(actions...))
}

// Notices shows what is unusual about a result. It is nil if nothing is.
func Notices(id string, notices []message.Message, more ...g.Node) g.Node {
	if len(notices) == 0 {
		return nil
	}
	paragraphs := g.Map(notices, func(notice message.Message) g.Node {
		return h.P(g.Text(Sentence(notice.Error())))
	})
	return h.Div(h.ID(id), h.Class("notice"), paragraphs, g.Group(more))
}
