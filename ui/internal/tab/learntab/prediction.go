package learntab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/answers"
	"phraselab/ui/internal/kit"
)

// A prediction is asked before a result is shown. Which guess is right is computed.
type prediction struct {
	text    string
	guesses []guess
	outcome string // follows any guess
}

type guess struct {
	label   string
	isRight bool
	ifWrong string // why not
}

// predict shows a prediction, and after it the rest of the lesson, once the student has guessed or skipped.
func (t *Tab) predict(p prediction, rest func() g.Node) g.Node {
	question := answers.Question{Lesson: t.lessonName(), Text: p.text}
	answer := t.Answers.To(question)
	var buttons g.Group
	for i, option := range p.guesses {
		choose := func() {
			t.progress.Hidden = false
			t.Answers.Change(question, func(a *answers.Answer) {
				a.Given = option.label
				a.Check(option.isRight)
				a.Feedback = p.outcome
				if !option.isRight {
					a.Feedback = option.ifWrong + " " + p.outcome
				}
			})
		}
		buttons = append(buttons, t.Page.Button(kit.Nth("guess", i), option.label, choose,
			kit.Pressed(answer.Given == option.label)))
	}
	isHidden := t.progress.Hidden && answer.Given == ""
	skip := t.Page.Button("skip-guess", "Go on without guessing", func() {
		t.progress.Hidden = false
		t.Page.Host.Reveal("prediction")
	}, h.Class("link"))
	return g.Group{
		h.Section(h.ID("prediction"), h.Class("card question"),
			h.H2(g.Text("Make a guess")),
			h.P(g.Text(p.text)),
			kit.ControlGroup("row", "Guesses", g.Group{buttons, g.If(isHidden, skip)}),
			h.P(h.ID("outcome"), h.Role("status"), verdict(answer.Result, "Not so. "), g.Text(answer.Feedback))),
		g.Iff(!isHidden, rest),
	}
}

func verdict(result answers.Result, ifWrong string) g.Node {
	switch result {
	case answers.Right:
		return h.Strong(h.Class("ink-accent"), g.Text("Right. "))
	case answers.Wrong:
		return kit.Strong(ifWrong)
	}
	return nil
}
