//go:build !js

// Package e2e tests the built program, and its page in a real Chromium. Run it
// with make test, which builds the program first.
package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// launch starts a browser whose console must stay free of errors.
func launch(t *testing.T, options ...chromedp.ExecAllocatorOption) *driver.Page {
	p := driver.Launch(t, options...)
	t.Cleanup(func() {
		if logged := p.Console.Errors(); len(logged) > 0 {
			t.Errorf("errors in the console: %q", logged)
		}
	})
	return p
}

// serve starts the built program's server, and returns its URL.
func serve(t *testing.T) string { return driver.Serve(t, driver.Binary()) }

// firstVisit opens the page in a fresh profile, and shows the example in the Prune tab.
func firstVisit(t *testing.T) *driver.Page {
	p := launch(t)
	openExample(p, serve(t))
	return p
}

// openExample is firstVisit for a given browser and server.
func openExample(p *driver.Page, url string) {
	p.Open(url)
	p.Shows("#story")
	p.Click("#tab-prune")
	p.Shows("#answer", "entries kept")
}

// open shows the Data tab in a fresh profile, without first analysing the example.
func open(t *testing.T) *driver.Page {
	p := launch(t)
	openData(p, serve(t))
	return p
}

// openData is open for a given browser and server.
func openData(p *driver.Page, url string) {
	p.OnNewDocument(`if (origin != "null") localStorage["phraselab.1.place"] ??= '{"tab": "data", "dataset": ""}'`)
	p.Open(url)
	p.Shows("#examples")
}

func exampleFile(name string) string {
	return filepath.Join(testkit.Root(), "internal", "example", "corpus", name)
}

// exampleCorpus returns the flags with which a command reads the example as the page does.
func exampleCorpus() []string {
	return []string{"-f", exampleFile("train.fr"), "-e", exampleFile("train.en"), "--tokenize", "--lowercase"}
}

func smallFiles(t *testing.T) []string {
	return []string{
		testkit.Write(t, "small.en", testkit.English),
		testkit.Write(t, "small.table", testkit.Table),
		testkit.Write(t, "small.fr", testkit.French),
	}
}

func europarl(t *testing.T) (source, target, table string) {
	path := func(name string) string { return testkit.Shared(t, "data/europarl/"+name) }
	return path("corpus.fr.gz"), path("corpus.en.gz"), path("phrase-table.gz")
}

func same(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want || got == "" {
		t.Errorf("%s: got %d bytes, want %d:\n%.300s\nwant:\n%.300s", what, len(got), len(want), got, want)
	}
}

// The widths of the window, in pixels, at which views are checked.
const (
	phoneWidth   = 390
	desktopWidth = 1440
	windowHeight = 900
)

// look checks the settled view at two widths and in both themes: nothing may be
// marked as waiting or stick out sideways, and axe-core may find nothing serious.
func look(t *testing.T, p *driver.Page, name string) {
	t.Helper()
	p.Lacks("[aria-busy], #status, .waiting")
	axe, err := os.ReadFile(filepath.Join(testkit.Root(), "node_modules", "axe-core", "axe.min.js"))
	testkit.Check(t, err)
	driver.Eval[bool](p, "if (!window.axe) {"+string(axe)+"\n}; true")
	for _, view := range []struct {
		width int64
		theme string
	}{{phoneWidth, "dark"}, {desktopWidth, "light"}} {
		p.Resize(view.width, windowHeight)
		p.Theme(view.theme)
		screenshot(p, fmt.Sprintf("%s-%d", name, view.width))
		if width := driver.Read[int64](p, "document.documentElement.scrollWidth"); width > view.width {
			t.Errorf("%s is %d px wide in a window of %d", name, width, view.width)
		}
		for _, violation := range driver.Read[[]string](p, seriousViolations) {
			t.Errorf("%s, %s: %s", name, view.theme, violation)
		}
	}
}

const seriousViolations = `axe.run({preload: false, resultTypes: ["violations"]}).then(result => result.violations
	.filter(v => ["serious", "critical"].includes(v.impact))
	.map(v => v.id + ": " + v.nodes[0].html + " " + v.nodes[0].failureSummary))`

// screenshot saves a picture in the folder that PHRASELAB_SCREENSHOTS names, if any.
func screenshot(p *driver.Page, name string) {
	if dir := os.Getenv("PHRASELAB_SCREENSHOTS"); dir != "" {
		p.Screenshot(filepath.Join(dir, name+".png"))
	}
}
