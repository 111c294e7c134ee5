// Package answers keeps what a student has answered, in lessons of any kind, and writes it as one file.
package answers

import (
	"encoding/json"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
)

// A Question is known by its text, and that of its lesson.
type Question struct {
	Lesson string `json:"lesson"`
	Text   string `json:"question"`
}

// An Answer is all that a student has done about a question. Its JSON is a stored format.
type Answer struct {
	Question
	Given    string `json:"given"`
	First    string `json:"first,omitempty"` // that was checked
	Tries    int    `json:"tries,omitempty"`
	Result   Result `json:"result,omitempty"`   // of what is given now
	Feedback string `json:"feedback,omitempty"` // on a prediction, as things stood when it was made
	SawIt    bool   `json:"sawIt,omitempty"`    // the student asked for the right answer
}

// A Result is the outcome of a check. It is "" before one, and for a question that nothing checks.
type Result string

// The results.
const (
	Right Result = "right"
	Wrong Result = "wrong"
)

// Check notes a try.
func (a *Answer) Check(isRight bool) {
	if a.Tries == 0 {
		a.First = a.Given
	}
	a.Tries++
	a.Result = Wrong
	if isRight {
		a.Result = Right
	}
}

type record struct {
	Student string   `json:"student"`
	Answers []Answer `json:"answers"`
}

const storageKey = "phraselab.1.answers"

// A Book has the answers of this browser. It has no copy of its own, since other browser tabs add to them.
type Book struct {
	page   *kit.Page
	parsed kit.Memo[string, record]
}

// New returns the book.
func New(page *kit.Page) *Book { return &Book{page: page} }

func (b *Book) read() record {
	stored := b.page.Host.RecallShared(storageKey)
	return b.parsed.Get(stored, func() record {
		var r record
		_ = json.Unmarshal([]byte(stored), &r) // at first there is nothing
		return r
	})
}

func (b *Book) write(r record) {
	data, _ := json.Marshal(r) // it has only strings, numbers and flags
	b.page.Host.Remember(storageKey, string(data))
}

func (r record) index(q Question) int {
	return slices.IndexFunc(r.Answers, func(a Answer) bool { return a.Question == q })
}

// To returns the answer to a question. It is empty if there is none.
func (b *Book) To(q Question) Answer {
	r := b.read()
	if i := r.index(q); i >= 0 {
		return r.Answers[i]
	}
	return Answer{Question: q}
}

// Change changes the answer to a question, and keeps it.
func (b *Book) Change(q Question, change func(*Answer)) {
	r := b.read()
	r.Answers = slices.Clone(r.Answers)
	if r.index(q) < 0 {
		r.Answers = append(r.Answers, Answer{Question: q})
	}
	change(&r.Answers[r.index(q)])
	b.write(r)
}

// HandIn offers all answers as one file. The ids of its controls start with that of their place.
func (b *Book) HandIn(place string) g.Node {
	r := b.read()
	setName := func(name string) {
		latest := b.read()
		latest.Student = name
		b.write(latest)
	}
	save := func() { b.page.Host.Save("answers.csv", protocol.Bytes(b.read().csv())) }
	isUnstored := len(r.Answers) > 0 && b.page.Host.Recall(storageKey) == ""
	forget := func() { b.write(record{}) }
	name := h.Input(h.Type("text"), h.Value(r.Student), b.page.On("input", place+"-student", setName))
	return kit.Folded(place+"-hand-in", "Hand in your answers",
		kit.Hint("This browser has kept "+message.Count(len(r.Answers), "answer", "answers")+", from all lessons."),
		g.If(isUnstored, h.P(h.Class("note"),
			g.Text("The browser lets this page store nothing, so download your answers before you close or reload it."))),
		kit.Row(
			kit.Field("Your name", name),
			b.page.Button(place+"-save", "Download them", save, h.Class("primary"))),
		kit.Folded(place+"-afresh", "Start afresh",
			h.Div(b.page.Button(place+"-forget", "Delete all my answers", forget, h.Class("danger")))))
}

func (r record) csv() string {
	const byteOrderMark = "\ufeff" // without it, Excel misreads letters such as α
	rows := [][]string{{"student", "lesson", "question", "answer", "result", "tries", "first answer", "saw the solution"}}
	for _, a := range r.Answers {
		rows = append(rows, []string{
			r.Student, a.Lesson, a.Text, a.Given, string(a.Result), strconv.Itoa(a.Tries), a.First, strconv.FormatBool(a.SawIt),
		})
	}
	return byteOrderMark + chart.CSV(rows)
}
