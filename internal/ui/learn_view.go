package ui

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// A lesson teaches one idea with the components of another tab.
type lesson struct {
	name, title string
	uses        tab
	source      string
	body        func(*App) g.Node
}

const (
	johnson  = "Johnson et al. (2007), Improving Translation Quality by Discarding Most of the Phrasetable"
	tomeh    = "Tomeh, Cancedda and Dymetman (2009), Complexity-Based Phrase-Table Filtering for Statistical Machine Translation"
	sennrich = "Sennrich (2013), Promoting Flexible Translations in Statistical Machine Translation"
	zens     = "Zens, Stanton and Xu (2012), A Systematic Comparison of Phrase Table Pruning Techniques"
	riezler  = "Riezler and Maxwell (2005), On Some Pitfalls in Automatic Evaluation and Significance Testing for MT"
)

// lessons are numbered in links by their place here, so add new ones at the end.
func lessons() []lesson {
	on := func(body func(*workspace) g.Node) func(*App) g.Node {
		return func(a *App) g.Node { return body(a.currentWorkspace()) }
	}
	return []lesson{
		{"Fisher's test", "Could two phrases meet this often by chance?", pruneTab, johnson + ", section 2.2", on((*workspace).fisherLesson)},
		{"α", "Most of a table rests on one sentence", pruneTab, johnson + ", section 2.4", on((*workspace).alphaLesson)},
		{"Noise", "A tiny p-value can still be luck", noiseTab, tomeh + ", section 3", on((*workspace).noiseLesson)},
		{"Classes", "One score means different things for different phrases", noiseTab, tomeh + ", section 4", on((*workspace).classesLesson)},
		{"Idioms", "A frequent translation can be wrong on its own", flexibilityTab, sennrich + ", section 4", on((*workspace).idiomLesson)},
		{"Comparing", "Is one system really better?", compareTab, riezler, func(a *App) g.Node { return a.currentComparison().randomizationLesson() }},
		{"Translating", "Can most of a table go at no cost?", experimentTab, johnson + ", section 3, and " + zens, on((*workspace).translationLesson)},
	}
}

func (a *App) learnView() g.Node {
	all := lessons()
	at := max(0, min(a.place.Lesson, len(all)-1))
	var steps []option[int]
	for i, l := range all {
		steps = append(steps, option[int]{i, strconv.Itoa(i+1) + " " + l.name})
	}
	turn := func(i int) { a.place.Lesson = i; a.show(learnTab) }
	d, _ := a.shared()
	return h.Div(h.ID("learn"), h.Class("stack"),
		h.Div(h.Class("aside"), choice(a, "lesson", "Lessons", at, steps, turn)),
		h.Div(h.H1(g.Text(all[at].title)), h.P(h.Class("hint"), g.Text("Every number here is computed from "), userText(d.Name), g.Text("."))),
		all[at].body(a),
		hint("After "+all[at].source+"."),
		g.If(at+1 < len(all), h.Div(h.Class("row aside"), a.button("next-lesson", "Next lesson", func() { turn(at + 1) }))))
}

// step is an instruction, with its control under it.
func step(instruction string, content ...g.Node) g.Node {
	return h.Section(h.Class("card step"), h.P(g.Text(instruction)), g.Group(content))
}

// awaiting stands for a lesson whose numbers have not arrived.
func awaiting(problems ...g.Node) g.Node {
	for _, p := range problems {
		if p != nil {
			return p
		}
	}
	return h.P(h.Class("waiting"), g.Text("Working out the numbers…"))
}

// An attempt is what has been typed for a question.
type attempt struct {
	question, typed string
	checked, shown  bool
}

// A question has a computed answer, which the typed one must be near.
type question struct {
	text        string
	answer      float64
	slack       float64 // how far off an answer may be
	help, cause string  // for a wrong answer, and for the right one
}

func (a *App) questionView(q question) g.Node {
	if a.attempt.question != q.text {
		a.attempt = attempt{question: q.text}
	}
	t := &a.attempt
	var feedback g.Node
	switch {
	case t.checked && isNear(t.typed, q.answer, q.slack):
		feedback = g.Group{h.Strong(h.Class("ink-accent"), g.Text("Right. ")), g.Text(q.cause)}
	case t.shown:
		feedback = g.Text(q.cause)
	case t.checked:
		feedback = g.Group{h.Strong(g.Text("Not yet. ")), g.Text(q.help + " "), a.button("show-answer", "Show the answer", func() { t.shown = true }, h.Class("link"))}
	}
	return h.Section(h.ID("question"), h.Class("card question"), h.H2(g.Text("Your turn")),
		h.Label(h.For("attempt"), g.Text(q.text)),
		h.Form(h.Class("row"), a.on("submit", "check", func(string) { t.checked = true }),
			h.Input(h.Type("text"), h.Class("short"), g.Attr("inputmode", "decimal"), h.AutoComplete("off"), h.Value(t.typed),
				a.on("input", "attempt", func(v string) { t.typed, t.checked = v, false })),
			h.Button(h.ID("check-answer"), h.Class("primary"), g.Text("Check"))),
		h.P(h.ID("feedback"), h.Role("status"), feedback))
}

// isNear reports whether a typed number is near an answer. A comma may part
// thousands or decimals.
func isNear(typed string, answer, slack float64) bool {
	typed = strings.NewReplacer(" ", "", "%", "").Replace(typed)
	for _, comma := range []string{"", "."} {
		if v, err := strconv.ParseFloat(strings.ReplaceAll(typed, ",", comma), 64); err == nil && math.Abs(v-answer) <= slack+1e-12 {
			return true
		}
	}
	return false
}
