package ui_test

import (
	"encoding/json"
	"html"
	"regexp"
	"strings"
	"testing"

	"phraselab/internal/testkit"
)

// makeLesson puts three views together: two of the user's own data, and the playground.
func makeLesson(t *testing.T) *page {
	p := newPage(t)
	p.drop(small...)
	p.click("share", "agree-to-share")
	p.set("title", "Pets <script>")
	p.set("note", "Look at {BLEU} <img src=x>.\n\nThen go on.")
	p.set("questions", "Which pair goes?\n\n=Why?")
	p.click("add-to-lesson")
	p.set("threshold", "a-e")
	p.click("add-to-lesson", "tab-play")
	p.set("title", "Your own")
	p.click("add-to-lesson")
	return p
}

func (p *page) takeLesson() {
	p.Helper()
	p.shows("Pets <script>", "Look at {BLEU} <img src=x>.", "1 of 3", "2 of 5 entries kept")
	p.set("reply-0", "café\n→ coffee")
	p.click("guide-next")
	p.shows("2 of 3", "4 of 5 entries kept")
	p.reload()
	p.shows("2 of 3", "4 of 5 entries kept")
	p.click("guide-next")
	p.shows("Your own", "chat → cat")
	p.back()
	p.click("guide-previous", "guide-save")
	p.shows("2 of 5 entries kept", "café\n→ coffee")
	testkit.Mentions(p, p.saved["answers.csv"], "Pets <script>,Which pair goes?,\"café\n→ coffee\"")
	testkit.Equal(p, p.datasets(), 1)
}

func TestALecturersLessonAsALinkAFileAndOnASite(t *testing.T) {
	lecturer := makeLesson(t)
	lecturer.reload()
	lecturer.click("share", "save-lesson")
	fragment := regexp.MustCompile(`id="lesson-link"[^>]* value="https://lab.example/#([^"]*)"`).FindStringSubmatch(lecturer.app.Render())[1]
	newPage(t).follow(html.UnescapeString(fragment)).takeLesson()

	var file string
	for _, content := range lecturer.saved {
		file = content
	}
	p := newPage(t)
	p.drop("renamed.txt", file)
	p.takeLesson()

	catalogue, err := json.Marshal(map[string]any{"lessons": []any{map[string]any{"name": "Week 1", "content": json.RawMessage(file)}}})
	testkit.Check(t, err)
	p = newPage(t)
	p.web["examples.json"] = string(catalogue)
	p.reload()
	p.click("site-lesson-0")
	p.takeLesson()

	lecturer.click("move-view-2", "remove-view-0")
	lecturer.shows("1. Your own", "2. Without a title")

	for content, problem := range map[string]string{
		file[:len(file)/2]: "x.phraselab-lesson.json, line",
		strings.Replace(file, `"phraselabLesson": 1`, `"phraselabLesson": 2`, 1): "newer PhraseLab",
		strings.Replace(file, `"play"`, `"nowhere"`, 1):                          "no such view",
		`{}`: "not a lesson",
	} {
		p := newPage(t)
		p.drop("x.phraselab-lesson.json", content)
		p.shows(problem)
	}
}

// The fixture is a released format, and must not change.
func TestTheFirstFormatOfLessonsOpens(t *testing.T) {
	p := newPage(t)
	p.drop("pets.phraselab-lesson.json", testkit.Fixture(t, "lesson-1.phraselab-lesson.json"))
	p.takeLesson()
}

func TestPresentingByKeys(t *testing.T) {
	p := newPage(t)
	p.click("open-example", "tab-learn")
	testkit.Equal(t, p.app.Press("ArrowRight"), false)
	p.click("share", "present")
	for _, step := range [][2]string{{"ArrowLeft", "What is a phrase table?"}, {"ArrowRight", "meet this often by chance"}, {"Escape", "meet this often"}} {
		testkit.Equal(t, p.app.Press(step[0]), true)
		p.settle()
		p.shows(step[1])
	}
	p.hides("Leave presentation mode")
}

func TestOneChartAlone(t *testing.T) {
	p := newPage(t)
	p.click("open-example", "histogram-svg", "histogram-png", "histogram-embed")
	p.shows("Share this chart")
	testkit.Mentions(t, p.app.Render(), "&lt;iframe src=")
	svg := p.saved["histogram.svg"]
	testkit.Mentions(t, svg, ">Entries by score</text>", ">Kept</text>", ">1-1-1, removed</text>")
	testkit.Equal(t, strings.Contains(svg, "<circle"), false)
	testkit.Mentions(t, p.app.Render(), `r="8"`) // the knob
	testkit.Equal(t, p.saved["histogram.png"], svg)

	other := newPage(t).follow(p.link())
	other.shows("Entries by score", "1-1-1 spike")
	other.hides("entries kept")
	other.click("stop-presenting")
	other.shows("entries kept")
}

func TestALinkScrollsToItsEntry(t *testing.T) {
	p := newPage(t)
	p.click("open-example")
	p.shows("avant ||| before")
	testkit.Equal(t, p.revealed, "main")
	p.click("row-1", "share")
	other := newPage(t).follow(p.link())
	other.shows("pas ||| not")
	testkit.Equal(t, other.revealed, "inspector")
}
