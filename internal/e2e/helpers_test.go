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
		if faults := p.Faults(); len(faults) > 0 {
			t.Errorf("errors in the console: %q", faults)
		}
	})
	return p
}

// open shows the Data tab in a fresh profile, without first analysing the example.
func open(t *testing.T) *driver.Page {
	p := launch(t)
	p.OnNewDocument(`if (origin != "null") localStorage["phraselab.1.place"] ??= '{"tab": "data", "dataset": ""}'`)
	return visit(t, p)
}

func visit(t *testing.T, p *driver.Page) *driver.Page {
	p.Open(driver.Serve(t, driver.Binary()))
	p.Settle()
	return p
}

func smallFiles(t *testing.T) []string {
	return []string{testkit.Write(t, "small.en", testkit.English), testkit.Write(t, "small.table", testkit.Table), testkit.Write(t, "small.fr", testkit.French)}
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

// look checks the current view at two widths and in both themes: nothing may
// stick out sideways, and axe-core may find nothing serious. It saves
// screenshots in the folder that PHRASELAB_SCREENSHOTS names, if any.
func look(t *testing.T, p *driver.Page, name string) {
	t.Helper()
	p.Settle()
	axe, err := os.ReadFile(filepath.Join(testkit.Root(), "node_modules", "axe-core", "axe.min.js"))
	testkit.Check(t, err)
	driver.Eval[bool](p, "if (!window.axe) {"+string(axe)+"\n}; true")
	for _, view := range []struct {
		width int64
		theme string
	}{{390, "dark"}, {1440, "light"}} {
		p.Resize(view.width, 900)
		p.Theme(view.theme)
		p.Settle()
		if dir := os.Getenv("PHRASELAB_SCREENSHOTS"); dir != "" {
			p.Screenshot(filepath.Join(dir, fmt.Sprintf("%s-%d.png", name, view.width)))
		}
		if width := driver.Eval[int64](p, "document.documentElement.scrollWidth"); width > view.width {
			t.Errorf("%s is %d px wide in a window of %d", name, width, view.width)
		}
		for _, violation := range driver.Eval[[]string](p, `axe.run({preload: false, resultTypes: ["violations"]}).then(r => r.violations
			.filter(v => ["serious", "critical"].includes(v.impact)).map(v => v.id + ": " + v.nodes[0].html + " " + v.nodes[0].failureSummary))`) {
			t.Errorf("%s, %s: %s", name, view.theme, violation)
		}
	}
}
