package sharing

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/link"
)

// lessonKey is where the lesson that the user is putting together is remembered, as a lesson file.
const lessonKey = "phraselab.1.lesson"

// typedWords are the lecturer's words as they stand in their boxes.
type typedWords struct{ title, note, questions string }

func (t typedWords) words() link.Words {
	words := link.Words{Title: strings.TrimSpace(t.title), Note: strings.TrimSpace(t.note)}
	for line := range strings.Lines(t.questions) {
		if question := strings.TrimSpace(line); question != "" {
			words.Questions = append(words.Questions, question)
		}
	}
	return words
}

// wordsView edits the words of a view, and adds the view to the user's lesson unless it is nil.
func (p *Panel) wordsView(view *link.State) g.Node {
	edit := func(id string, variable *string) g.Node {
		return p.Page.On("input", id, func(typed string) { *variable = typed })
	}
	add := func() {
		view.Words = p.typed.words()
		p.keepLesson(append(p.lesson(), *view))
		p.typed = typedWords{}
	}
	return kit.Folded("for-lecturers", "Add a title, a note and questions",
		kit.Field("Title", h.Input(h.Type("text"), h.Class("grow"), h.Value(p.typed.title), edit("title", &p.typed.title))),
		h.Label(h.For("note"), g.Text("Note")),
		kit.TextArea(p.typed.note, h.Rows("3"), edit("note", &p.typed.note)),
		h.Label(h.For("questions"), g.Text("Questions, one on each line")),
		kit.TextArea(p.typed.questions, h.Rows("3"), edit("questions", &p.typed.questions)),
		g.If(view != nil, kit.Row(
			p.Page.Button("add-to-lesson", "Add this view to my lesson", add),
			kit.InlineHint("The link above has these words already. A lesson is several such views in a row."))))
}

func (p *Panel) lesson() []link.State {
	views, _ := link.ReadLesson("", []byte(p.Page.Host.RecallShared(lessonKey))) // at first there is none
	return views
}

func (p *Panel) keepLesson(views []link.State) {
	p.Page.Host.Remember(lessonKey, string(link.LessonFile(views)))
}

// lessonView lists the user's lesson, and offers it as a link and as a file. It is nil if there is none.
func (p *Panel) lessonView() g.Node {
	views := p.lesson()
	if len(views) == 0 {
		return nil
	}
	var items g.Group
	for i, view := range views {
		remove := func() { p.keepLesson(slices.Delete(views, i, i+1)) }
		moveUp := func() {
			views[i-1], views[i] = views[i], views[i-1]
			p.keepLesson(views)
		}
		items = append(items, h.Li(h.Class("row"),
			kit.Grow(g.Textf("%d. ", i+1), kit.UserText(cmp.Or(view.Title, "Without a title")),
				kit.InlineHint(" "+view.Tab+", "+message.Count(len(view.Questions), "question", "questions"))),
			g.If(i > 0, p.Page.Button(kit.Nth("move-view", i), "Move up", moveUp, h.Class("link"))),
			p.Page.Button(kit.Nth("remove-view", i), "Remove", remove, h.Class("link"))))
	}
	return h.Div(h.ID("my-lesson"), h.Class("fold"),
		h.H3(g.Text("My lesson")),
		h.Ul(h.Class("files"), items),
		p.lessonOffers(views))
}

func (p *Panel) lessonOffers(views []link.State) g.Node {
	fragment := p.lessonFragment.Get(p.Page.Host.RecallShared(lessonKey), func() encoded {
		text, err := link.ForLesson(views)
		return encoded{text: text, err: err}
	})
	if fragment.err != nil {
		return kit.Alert("lesson-problem", fragment.err.Error())
	}
	name := protocol.SafeName(cmp.Or(views[0].Title, "lesson")) + protocol.LessonEnding
	save := func() { p.Page.Host.Save(name, protocol.Bytes(link.LessonFile(views))) }
	return g.Group{
		p.copyRow("lesson-link", "Link to the lesson", p.Page.Host.Location().Page+"#"+fragment.text),
		h.Div(p.Page.Button("save-lesson", "Download the lesson as a file", save)),
	}
}

type encoded struct {
	text string
	err  error
}
