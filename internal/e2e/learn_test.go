//go:build !js

package e2e

import (
	"cmp"
	"fmt"
	"image/png"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// The host holds the program back, so all that is read before then has come without it.
func TestTheStartPageNeedsNoProgram(t *testing.T) {
	t.Parallel()
	folder := writeSite(t)
	var sent atomic.Int64
	gate := make(chan struct{})
	release := sync.OnceFunc(func() { close(gate) })
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := fileAt(folder, r.URL.Path)
		if strings.HasSuffix(name, ".wasm") {
			<-gate
		}
		packed, err := os.ReadFile(name + ".gz")
		if err != nil {
			http.NotFound(w, r)
			return
		}
		sent.Add(int64(len(packed)))
		w.Header().Set("Content-Type", mime.TypeByExtension(filepath.Ext(name)))
		w.Header().Set("Content-Encoding", "gzip")
		_, _ = w.Write(packed)
	}))
	t.Cleanup(server.Close)
	t.Cleanup(release)
	p := launch(t)
	p.Throttle()
	p.Visit(server.URL + "/")
	before := driver.Eval[string](p, `document.querySelector("main").innerText`)
	testkit.Mentions(t, before, "A phrase table is", "journal → newspaper", "Removed", "Try your own text")
	if sent.Load() > 125_000 {
		t.Errorf("it took %d bytes, which is over a tenth of a second at 10 Mbit/s", sent.Load())
	}

	driver.Eval[bool](p, `document.querySelector("#start-play").click(), true`)
	testkit.Mentions(t, driver.Eval[string](p, `getComputedStyle(document.body, "::after").content`), "still loading")
	release()
	p.Await("#play-kept", "entries kept")
	p.Click("#tab-start")
	testkit.Equal(t, driver.Read[string](p, `document.querySelector("main").innerText`), before)
	p.Click("#pair-2")
	p.Shows(".linked text.inside", "toujours")
	look(t, p, "start")

	// Someone who comes back is not shown the start page while the program loads.
	p.Click("#tab-play")
	p.OnNewDocument(`addEventListener("DOMContentLoaded", () => { window.sawStart = document.querySelector("#start").checkVisibility(); })`)
	p.Reload()
	p.Shows("#play-kept")
	testkit.Equal(t, driver.Read[bool](p, "sawStart"), false)
}

func TestThePlaygroundAndTheManual(t *testing.T) {
	t.Parallel()
	p := launch(t)
	url := serve(t)
	p.Open(url)
	p.Click("#start-play")
	p.Click("#pair-4")
	look(t, p, "playground")
	p.Type("#play-text", "der Hund = the dog\nder Baum = the tree\nein Hund = a do")
	p.Shows("#play-sentence", "hund → do")
	p.Press("g")
	p.Shows("#play-sentence", "hund → dog 2 sentences")
	p.Click("#link-0-1")
	p.Shows("#extracted", "1 phrase pair")
	p.Click("#share")

	other := launch(t)
	other.Open(driver.Read[string](p, `document.querySelector("#link").value`))
	other.Shows("#play-sentence", "1 phrase pair", "links are your own")
	other.Click("#term-1")
	other.Shows("#glossary", "Links that say")
	other.Click("#all-terms")
	look(t, other, "glossary")
	other.Press(kb.Escape)
	other.Lacks("#glossary")
	other.Click("#play-import")
	other.Shows("#scores", "N = 3 sentence pairs")

	p.Resize(1024, 768)
	testkit.Equal(t, driver.Read[bool](p, `document.querySelector("header").offsetHeight < 60
		&& (nav => nav.scrollWidth <= nav.clientWidth)(document.querySelector("nav"))`), true)
	p.Visit(driver.Read[string](p, `document.querySelector("#help").href`))
	look(t, p, "help")
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	folder := filepath.Join(writeSite(t), "help")
	pages, err := filepath.Glob(filepath.Join(folder, "*.html"))
	testkit.Check(t, err)
	testkit.Equal(t, len(pages) > 10, true)
	for _, page := range pages {
		content, err := os.ReadFile(page)
		testkit.Check(t, err)
		for _, link := range regexp.MustCompile(` (?:href|src)="([^":#]*)(?:#([^"]*))?"`).FindAllStringSubmatch(string(content), -1) {
			target, err := os.ReadFile(fileAt(folder, cmp.Or(link[1], filepath.Base(page))))
			if err != nil || link[2] != "" && !strings.Contains(string(target), ` id="`+link[2]+`"`) {
				t.Errorf("%s has%s, which leads nowhere", filepath.Base(page), link[0])
			}
		}
	}
}

// fileAt returns the file that a host sends for a path.
func fileAt(folder, path string) string {
	if strings.HasSuffix(path, "/") {
		path += "index.html"
	}
	return filepath.Join(folder, path)
}

// tabTo presses Tab until an element has the focus.
func tabTo(t *testing.T, p *driver.Page, id string) {
	t.Helper()
	const mostControls = 60
	for range mostControls {
		p.Press(kb.Tab)
		if driver.Read[string](p, "document.activeElement.id") == id {
			return
		}
	}
	t.Fatalf("Tab never reaches %s", id)
}

// Each lesson gets a wrong guess and a wrong answer, and then right ones. The answers themselves are
// worked out in package ui; here they are those of the example.
func TestEveryLessonByKeyboard(t *testing.T) {
	t.Parallel()
	p := launch(t)
	p.Open(serve(t))
	tabTo(t, p, "start-learn")
	p.Press(kb.Enter)
	for i, lesson := range []struct {
		rightGuess    int
		control       string
		wrong, reason string
		right         string
	}{
		{2, "#pair-0", "21", "how often it does have", "7"},
		{1, "#run-many", "37", "how many do have both", "1.1"},
		{2, "#standard-1", "4,221", "how many are left", "38,281"},
		{2, "#shuffle-once", "0.057", "Multiply it by 100", "5.7"},
		{0, "", "12.57", "highest threshold itself", "5.39"},
		{1, "", "17", "how often the pair occurs", "1"},
		{2, "#run-many", "6", "two systems of its own", "8"},
		{1, "#sweep-keep-words", "49.90", "pruned table's BLEU", "2.99"},
	} {
		p.Lacks("#question")
		tabTo(t, p, fmt.Sprint("guess-", (lesson.rightGuess+1)%2))
		p.Press(kb.Enter)
		p.Shows("#outcome", "Not so")
		p.Click(fmt.Sprint("#guess-", lesson.rightGuess))
		p.Shows("#outcome", "Right")
		if lesson.control != "" {
			p.Click(lesson.control)
		}
		p.Type("#attempt", lesson.wrong)
		p.Press(kb.Enter)
		p.Shows("#feedback", "Not yet", lesson.reason)
		p.Press(strings.Repeat(kb.Backspace, len(lesson.wrong)) + lesson.right + kb.Enter)
		p.Shows("#feedback", "Right")
		look(t, p, fmt.Sprint("lesson-", i+1))
		if i < 7 {
			tabTo(t, p, "next-lesson")
			p.Press(kb.Enter)
		}
	}
	p.Reload()
	p.Shows("#feedback", "Right")
	p.Click("#answers-hand-in summary")
	testkit.Equal(t, strings.Count(p.Download("#answers-save", "answers.csv"), ",right,2,"), 16)
}

func TestDealsAreAnimatedUnlessMotionIsReduced(t *testing.T) {
	t.Parallel()
	p := launch(t)
	p.Open(serve(t) + fragmentFor(t, sharedView{Tab: "learn", BuiltIn: "example"}))
	p.Click("#skip-guess")
	tallies := func() int {
		p.Click("#run-reset")
		p.Settle()
		driver.Eval[bool](p, `window.seen = new Set(); window.watcher?.disconnect();
			(window.watcher = new MutationObserver(() => seen.add(document.querySelector("#deals").textContent)))
				.observe(document.querySelector("#deals"), {subtree: true, characterData: true, childList: true}); true`)
		p.Click("#run-many")
		p.Shows("#deals", "of 1,000 deals")
		return driver.Read[int](p, "seen.size")
	}
	testkit.Equal(t, tallies() > 50, true)
	p.ReduceMotion()
	testkit.Equal(t, tallies(), 1)
}

func TestALecturersLessonInAFreshProfile(t *testing.T) {
	t.Parallel()
	p := firstVisit(t)
	p.Click("#share")
	p.Click("#for-lecturers summary")
	p.Type("#title", "Week 1: <b>pruning</b>")
	p.Type("#note", "Drag the line.\n<img src=x onerror=alert(1)>")
	p.Type("#questions", "What goes first?")
	p.Click("#share-present")
	p.Click("#add-to-lesson")
	p.Click("#tab-noise")
	p.Type("#title", "Noise")
	p.Click("#add-to-lesson")
	look(t, p, "composer")
	link := driver.Read[string](p, `document.querySelector("#lesson-link").value`)
	file := p.Download("#save-lesson", "Week-1-b-pruning-b.phraselab-lesson.json")
	p.Click("#tab-prune")
	exported := p.Download("#histogram-png", "histogram.png")
	picture, err := png.Decode(strings.NewReader(exported))
	testkit.Check(t, err)
	testkit.Equal(t, picture.Bounds().Dx(), 1624)
	if dir := os.Getenv("PHRASELAB_SCREENSHOTS"); dir != "" {
		testkit.Check(t, os.WriteFile(filepath.Join(dir, "exported.png"), []byte(exported), 0o644))
	}
	p.Click("#histogram-embed")
	frame := driver.Read[string](p, `document.querySelector("#frame").value`)

	student := launch(t)
	student.Resize(1024, 768)
	student.Open(link)
	student.Shows("#guide", "Week 1: <b>pruning</b>", "<img src=x onerror=alert(1)>", "1 of 2")
	student.Shows("#answer", "entries kept")
	screenshot(student, "presenting-1024")
	testkit.Equal(t, driver.Read[bool](student, `parseFloat(getComputedStyle(document.body).fontSize) >= 20
		&& document.documentElement.scrollWidth <= 1024`), true)
	student.Press(kb.ArrowRight)
	student.Shows("#answer", "at Noise")
	student.Press(kb.ArrowLeft)
	student.Shows("#guide", "1 of 2")
	student.Press(kb.Escape)
	student.Lacks(".present")
	student.Type("#reply-0", "Pairs seen once.")
	look(t, student, "guide")

	// Another browser tab adds to the same answers, and loses none.
	second := student.NewTab()
	second.Open(regexp.MustCompile(`#.*`).ReplaceAllString(link, ""))
	second.Click("#start-learn")
	second.Click("#guess-0")
	second.Settle()
	student.Front()
	student.Drop("main", testkit.Write(t, "week.json", file))
	student.Shows("#guide", "1 of 2")
	student.Press(kb.Escape)
	student.Click("#guide-hand-in summary")
	student.Type("#guide-student", "Ada")
	testkit.Mentions(t, student.Download("#guide-save", "answers.csv"), "What goes first?,Pairs seen once.", "One: the whole sentence,wrong")

	student.Resize(800, 560)
	student.Open(regexp.MustCompile(`src="(.*?)"`).FindStringSubmatch(frame)[1])
	student.Shows("#alone", "Entries by score")
	student.Lacks("#answer")
	screenshot(student, "embedded")
	testkit.Equal(t, driver.Read[bool](student, "document.documentElement.scrollHeight <= 560"), true)
}
