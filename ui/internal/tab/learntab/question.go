package learntab

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/answers"
)

// A question has a computed answer, which the typed one must be near.
type question struct {
	text        string
	answer      float64
	slack       float64   // how far off an answer may be
	mistakes    []mistake // that are easy to make
	help        string    // after any other wrong answer
	explanation string    // of the right one
}

// A mistake is a wrong answer, with how one comes to it.
type mistake struct {
	value  float64
	reason string
}

// roundingSlack suits the difference of two figures that the page has rounded.
const roundingSlack = 0.06

// ask shows a question, with what the student has answered before.
func (t *Tab) ask(q question) g.Node {
	key := answers.Question{Lesson: t.lessonName(), Text: q.text}
	edit := func(typed string) {
		t.Answers.Change(key, func(a *answers.Answer) {
			a.Given = typed
			a.Result = ""
		})
	}
	check := func(string) {
		t.Answers.Change(key, func(a *answers.Answer) { a.Check(isNear(a.Given, q.answer, q.slack)) })
	}
	answer := t.Answers.To(key)
	ifWrong := "Not yet. "
	if answer.SawIt {
		ifWrong = "The answer: "
	}
	box := h.Input(h.Type("text"), h.Class("short"), g.Attr("inputmode", "decimal"), h.AutoComplete("off"),
		h.Value(answer.Given), t.Page.On("input", "attempt", edit))
	return h.Section(h.ID("question"), h.Class("card question"),
		h.H2(g.Text("Your turn")),
		h.Label(h.For("attempt"), g.Text(q.text)),
		h.Form(h.Class("row"), t.Page.On("submit", "check", check),
			box,
			h.Button(h.ID("check-answer"), h.Class("primary"), g.Text("Check"))),
		h.P(h.ID("feedback"), h.Role("status"), verdict(answer.Result, ifWrong), t.feedback(q, answer)))
}

func (t *Tab) feedback(q question, answer answers.Answer) g.Node {
	if answer.Result == answers.Right || answer.SawIt {
		return g.Text(q.explanation)
	}
	if answer.Result == "" {
		return nil
	}
	giveUp := func() { t.Answers.Change(answer.Question, func(a *answers.Answer) { a.SawIt = true }) }
	button := t.Page.Button("show-answer", "Show the answer", giveUp, h.Class("link"))
	return g.Group{g.Text(q.whyNot(answer.Given) + " "), button}
}

func (q question) whyNot(typed string) string {
	if !isNear(typed, 0, math.MaxFloat64) {
		return "Type one number, such as 12 or 0.5."
	}
	for _, known := range q.mistakes {
		if isNear(typed, known.value, min(q.slack, math.Abs(known.value)/20)) {
			return known.reason
		}
	}
	return q.help
}

// isNear reports whether a typed number is near a value. A comma is tried both as a separator of
// thousands and as a decimal point.
func isNear(typed string, value, slack float64) bool {
	typed = strings.NewReplacer(" ", "", "%", "", "−", "-").Replace(typed)
	for _, comma := range []string{"", "."} {
		number, err := strconv.ParseFloat(strings.ReplaceAll(typed, ",", comma), 64)
		if err == nil && math.Abs(number-value) <= slack+1e-12 {
			return true
		}
	}
	return false
}
