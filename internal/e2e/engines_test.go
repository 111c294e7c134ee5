//go:build !js

package e2e

import (
	"encoding/base64"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// A remote is Firefox or WebKit. Both take the commands of the WebDriver protocol.
type remote struct {
	*testing.T
	name      string
	send      func(command string, params map[string]any) any
	downloads string // the folder in which it saves files, if it can be told to
}

func until(t *testing.T, what string, done func() bool) {
	t.Helper()
	if !driver.Poll(done) {
		t.Fatalf("waited in vain for %s", what)
	}
}

func (r *remote) open(url string) {
	r.send("SetWindowRect", map[string]any{"width": desktopWidth, "height": windowHeight})
	r.send("Navigate", map[string]any{"url": url})
}

func (r *remote) eval(script string, args ...any) any {
	r.Helper()
	return r.send("ExecuteScript", map[string]any{"script": script, "args": append([]any{}, args...)})
}

func (r *remote) use(selector, command, text string) {
	r.Helper()
	element := r.send("FindElement", map[string]any{"using": "css selector", "value": selector})
	for _, id := range element.(map[string]any) {
		r.send(command, map[string]any{"id": id, "text": text})
	}
}

func (r *remote) click(selector string) { r.Helper(); r.use(selector, "ElementClick", "") }

func (r *remote) pick(paths ...string) {
	r.Helper()
	r.use("#files", "ElementSendKeys", strings.Join(paths, "\n"))
}

// shows checks that an element of the settled page has some texts.
func (r *remote) shows(selector string, texts ...string) {
	r.Helper()
	script := "return " + driver.Settled + ` ? (document.querySelector(arguments[0]) ?? document.body).textContent : null`
	var shown string
	until(r.T, "the page to settle", func() (settled bool) {
		shown, settled = r.eval(script, selector).(string)
		return settled
	})
	testkit.Mentions(r, shown, texts...)
}

// screenshot leaves out WebKit, whose driver may never answer that command.
func (r *remote) screenshot(name string) {
	if dir := os.Getenv("PHRASELAB_SCREENSHOTS"); dir != "" && r.name != "webkit" {
		picture, err := base64.StdEncoding.DecodeString(r.send("TakeScreenshot", map[string]any{"full": true}).(string))
		testkit.Check(r, err)
		testkit.Check(r, os.WriteFile(filepath.Join(dir, r.name+"-"+name+".png"), picture, 0o644))
	}
}

// download clicks an element, and returns the content of the file that the page offers. It is read
// from the page, since WebKit's driver cannot save files.
func (r *remote) download(selector string) string {
	r.Helper()
	r.eval(`const offer = URL.createObjectURL;
		URL.createObjectURL = (file) => { file.text().then((text) => { document.body.dataset.offered = text; }); return offer(file); };
		HTMLAnchorElement.prototype.click = () => {};`)
	r.click(selector)
	var content string
	until(r.T, "a download", func() (offered bool) {
		content, offered = r.eval("return document.body.dataset.offered ?? null").(string)
		return offered
	})
	return content
}

// openEveryTab goes through the tabs of the built-in example. Chromium has tests of its own for each.
func (r *remote) openEveryTab() {
	r.shows("#story", "Kept")
	for _, tab := range []struct{ name, selector, text string }{
		{"play", "#play-kept", "entries kept"},
		{"prune", "#answer", "entries kept"},
		{"noise", "#answer", "at Noise"},
		{"flexibility", "#ranking", "bien sûr"},
		{"compare", "#answer", "differs significantly"},
		{"experiment", "#answer", "BLEU"},
		{"learn", "#learn", "What is a phrase table?"},
		{"data", "#examples", "Life in a port town"},
	} {
		r.click("#tab-" + tab.name)
		r.shows(tab.selector, tab.text)
		testkit.Equal(r, r.eval(`return document.querySelector(".alert")?.textContent ?? ""`), any(""))
		r.screenshot(tab.name)
	}
}

// pruneEuroparl does the main job, and returns the command line's table for the same threshold.
func (r *remote) pruneEuroparl() string {
	source, target, table := europarl(r.T)
	r.pick(table, target, source)
	r.shows("#answer", "53,408")
	r.click("#standard-5")
	r.shows("#answer", "20,519")
	r.click("#row-0 button")
	r.shows("#sentences mark", "et")
	r.screenshot("prune")
	return driver.Command(r, "prune", "-f", source, "-e", target, "-l", "20", table)
}

func TestEveryTabAndTheMainJobInFirefox(t *testing.T) {
	t.Parallel()
	r := startFirefox(t, false)
	r.open(serve(t))
	r.openEveryTab()
	want := r.pruneEuroparl()
	r.send("Refresh", map[string]any{})
	r.shows("#answer", "20,519")
	r.shows("#sentences mark", "et")
	r.click("#download")
	until(t, "the command line's table as a download", func() bool {
		got, _ := os.ReadFile(filepath.Join(r.downloads, "phrase-table.kept"))
		return string(got) == want
	})
}

func TestEveryTabAndTheMainJobInWebKit(t *testing.T) {
	t.Parallel()
	r := startWebKit(t)
	r.open(serve(t))
	r.openEveryTab()
	want := r.pruneEuroparl()
	same(t, "kept", r.download("#download"), want)
	r.click("#tab-flexibility")
	r.shows("#ranking", "états membres")
}

// Without storage, nothing but the page's own copy stands between the scores and the disk.
// Each engine also has its own way of failing in a sandboxed frame.
func TestWithoutStorageAndInASandbox(t *testing.T) {
	t.Parallel()
	for name, start := range map[string]func(*testing.T) *remote{
		"Firefox": func(t *testing.T) *remote { return startFirefox(t, true) },
		"WebKit":  startWebKit,
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t)
			site := serve(t)
			r.open(site)
			r.shows("#story", "Kept")
			r.click("#start-files")
			r.shows("#examples")
			files := smallFiles(t)
			r.pick(files...)
			r.shows("#notices", "could not be stored", "an ordinary window")
			if name == "WebKit" {
				r.shows("#notices", "private window")
			}
			testkit.Check(t, os.WriteFile(files[1], []byte(strings.ToUpper(testkit.Table)), 0o644))
			same(t, "kept", r.download("#download"), testkit.Kept)

			r.open(framed(t, site, "allow-scripts"))
			r.send("SwitchToFrame", map[string]any{"id": 0})
			shown, _ := r.eval("return document.body.innerText").(string) // navigating has waited for its scripts
			testkit.Mentions(t, shown, "sandbox", "allow-same-origin")
			testkit.Equal(t, strings.Contains(shown, "Loading"), false)
		})
	}
}
