// Package learntab is the Learn tab: lessons that compute every number from the open data.
//
// A lesson shows one concrete thing, asks for a prediction (prediction.go), then shows the result
// with controls, and ends with a question (question.go). course.go lists the lessons, and each topic
// has a file. Most borrow a copy of another tab, and show pieces of that.
package learntab

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Tab is the Learn tab. Each lesson has its own.
type Tab struct {
	*tab.Env
	number   int // of its lesson, as in links
	progress *dataset.LessonSettings
	scope    *kit.Scope
	content  content
}

// A content is the part of a lesson that is its own.
type content interface {
	sync()
	view() g.Node
}

// New returns the tab for the lesson of the current place.
func New(env *tab.Env) tab.Tab {
	t := &Tab{
		Env:      env,
		number:   env.History.Place.LessonAmong(len(lessons)),
		progress: env.Settings.Lesson(),
		scope:    kit.NewScope(env.Page),
	}
	t.content = lessons[t.number].start(t)
	return t
}

// Sync implements tab.Tab.
func (t *Tab) Sync() { t.content.sync() }

// Close implements tab.Tab. The borrowed tabs are closed like any others.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	var buttons g.Group
	for place, number := range teachingOrder {
		label := strconv.Itoa(place+1) + " " + lessons[number].name
		turn := func() { t.turnTo(number) }
		buttons = append(buttons, t.Page.Button(kit.Nth("lesson", number), label, turn, kit.Pressed(number == t.number)))
	}
	shown := lessons[t.number]
	following := Course{}.Beside(t.number, 1)
	next := t.Page.Button("next-lesson", "Next lesson: "+lessons[following].name, func() { t.turnTo(following) })
	return h.Div(h.ID("learn"), h.Class("stack"),
		h.Div(h.Class("aside"), kit.ControlGroup("segments", "Lessons", buttons)),
		h.Div(
			h.H1(g.Text(shown.title)),
			h.P(h.Class("hint"), g.Text("This lesson works on "), kit.UserText(t.Dataset().Name),
				g.Text(". Choose a dotted word to see what it means."))),
		t.content.view(),
		g.If(following != t.number, h.Div(h.Class("row aside"), next)),
		g.If(following == t.number && !t.progress.Hidden, t.step(summary)),
		h.Div(h.Class("aside"), t.Answers.HandIn("answers")),
		kit.Hint("After "+shown.source+"."))
}

func (t *Tab) turnTo(number int) {
	t.History.Place.Lesson = number
	t.History.Show(nav.LearnTab)
}

// summary ends the course.
const summary = "That is the whole course. A {phrase table} lists every piece that could be cut from a corpus, " +
	"and much of it rests on one sighting. {Fisher's test} scores each entry, and {Noise} says how much luck " +
	"a {threshold} lets through. " +
	"Whether {pruning} has hurt is itself a question of chance, which {randomization} answers. " +
	"Try the Playground next, or a corpus of your own."

// lessonName is what a student's answers are filed under.
func (t *Tab) lessonName() string {
	place := slices.Index(teachingOrder, t.number)
	return strconv.Itoa(place+1) + " " + lessons[t.number].name + ", on " + t.Dataset().Name
}

// step is an instruction, which may have the marks of glossary.Panel.Text, with its control under it.
func (t *Tab) step(instruction string, content ...g.Node) g.Node {
	return h.Section(h.Class("card step"), h.P(t.Glossary.Text(instruction)), g.Group(content))
}

// readout is the figure that the student is to watch.
func readout(id, text string) g.Node { return h.P(h.ID(id), h.Class("pair"), g.Text(text)) }

// awaiting stands for a lesson whose numbers have not arrived. It shows the first problem, if there is one.
func awaiting(problems ...g.Node) g.Node {
	for _, problem := range problems {
		if problem != nil {
			return problem
		}
	}
	return h.P(h.Class("waiting"), g.Text("Working out the numbers…"))
}

// sighting shows where a pair occurs, if it does.
func sighting(found []protocol.SentencePair) g.Node {
	return g.Map(found, func(pair protocol.SentencePair) g.Node {
		return h.Div(h.ID("sighting"), h.Class("sighting"),
			panel.MarkedSentence(pair.Source), panel.MarkedSentence(pair.Target))
	})
}

// quoted is for the corpus's own words in a lesson's text.
func quoted(phrase string) string { return "“" + phrase + "”" }
