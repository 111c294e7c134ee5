package learntab

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/kit"
)

// A question has a computed answer, which the typed one must be near.
type question struct {
	text        string
	answer      float64
	slack       float64 // how far off an answer may be
	help        string  // after a wrong answer
	explanation string  // of the right one
}

// roundingSlack suits the difference of two figures that the page has rounded.
const roundingSlack = 0.06

// An attempt is what has been typed for a question.
type attempt struct {
	question string // its text
	typed    string
	checked  bool // since it was typed
	gaveUp   bool // the student has asked for the answer
}

// ask shows a question. Any other than the last one starts without an attempt.
func (t *Tab) ask(q question) g.Node {
	if t.attempt.question != q.text {
		*t.attempt = attempt{question: q.text}
	}
	edit := func(typed string) {
		t.attempt.typed = typed
		t.attempt.checked = false
	}
	box := h.Input(h.Type("text"), h.Class("short"), g.Attr("inputmode", "decimal"), h.AutoComplete("off"),
		h.Value(t.attempt.typed), t.Page.On("input", "attempt", edit))
	return h.Section(h.ID("question"), h.Class("card question"),
		h.H2(g.Text("Your turn")),
		h.Label(h.For("attempt"), g.Text(q.text)),
		h.Form(h.Class("row"), t.Page.On("submit", "check", func(string) { t.attempt.checked = true }),
			box,
			h.Button(h.ID("check-answer"), h.Class("primary"), g.Text("Check"))),
		h.P(h.ID("feedback"), h.Role("status"), t.feedback(q)))
}

func (t *Tab) feedback(q question) g.Node {
	switch {
	case t.attempt.checked && q.accepts(t.attempt.typed):
		return g.Group{h.Strong(h.Class("ink-accent"), g.Text("Right. ")), g.Text(q.explanation)}
	case t.attempt.gaveUp:
		return g.Text(q.explanation)
	case t.attempt.checked:
		giveUp := t.Page.Button("show-answer", "Show the answer", func() { t.attempt.gaveUp = true }, h.Class("link"))
		return g.Group{kit.Strong("Not yet. "), g.Text(q.help + " "), giveUp}
	}
	return nil
}

// accepts reports whether a typed number is near the answer. A comma is tried both
// as a separator of thousands and as a decimal point.
func (q question) accepts(typed string) bool {
	typed = strings.NewReplacer(" ", "", "%", "").Replace(typed)
	for _, comma := range []string{"", "."} {
		value, err := strconv.ParseFloat(strings.ReplaceAll(typed, ",", comma), 64)
		if err == nil && math.Abs(value-q.answer) <= q.slack+1e-12 {
			return true
		}
	}
	return false
}
