//go:build !js

package driver

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

func run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, Patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("%v\nconsole: %q", err, p.Faults())
	}
	return result
}

// Eval returns the value of a JavaScript expression, or of the promise that it
// gives. Each %s in it is replaced by an argument, as JSON.
func Eval[T any](p *Page, expression string, args ...any) T {
	p.t.Helper()
	for i, arg := range args {
		quoted, err := json.Marshal(arg)
		testkit.Check(p.t, err)
		args[i] = quoted
	}
	if len(args) > 0 {
		expression = fmt.Sprintf(expression, args...)
	}
	return run(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Until waits for a JavaScript condition, written as for Eval.
func (p *Page) Until(condition string, args ...any) {
	p.t.Helper()
	const wait = `new Promise(resolve => {
		const check = () => { if (%s) { resolve(true); observer.disconnect() } };
		const observer = new MutationObserver(check);
		observer.observe(document, {subtree: true, childList: true, characterData: true, attributes: true});
		check();
		setTimeout(resolve, %d, false);
	})`
	if !Eval[bool](p, fmt.Sprintf(wait, condition, (Patience-time.Second).Milliseconds()), args...) {
		p.t.Fatalf("never true: %s %s\nconsole: %q\npage:\n%s", condition, args, p.Faults(), p.Text("body"))
	}
}

// Read waits until an element shows some text, and is not about to change.
func (p *Page) Read(selector, text string) {
	p.t.Helper()
	p.Until(`(e => e && !e.closest("[aria-busy]") && e.textContent.includes(%s))(document.querySelector(%s))`, text, selector)
}

// Text returns what an element shows.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return Eval[string](p, `document.querySelector(%s)?.innerText ?? ""`, selector)
}

// Settle waits until the page has drawn all that it was asked to.
func (p *Page) Settle() {
	p.t.Helper()
	p.frame()
	p.Until(`!document.querySelector("[aria-busy], #status, .waiting")`)
}

const nextFrame = `new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve, 0, true)))`

func (p *Page) frame() { Eval[bool](p, nextFrame) }

// Open goes to a URL, and waits for the program to start.
func (p *Page) Open(url string) {
	p.t.Helper()
	if strings.Contains(url, "#") { // perhaps the page that is open, which would not load again
		Eval[bool](p, "setTimeout(() => location.href = %s), true", url)
		p.Eventually(fmt.Sprintf("location.href == %q", url))
	} else {
		p.Visit(url)
	}
	p.Read("nav", "Data")
}

// Visit goes to a URL.
func (p *Page) Visit(url string) {
	p.t.Helper()
	run(p, chromedp.Navigate(url))
}

// Front makes this the tab that the user sees.
func (p *Page) Front() { Call(p, page.BringToFront, cdp.Empty{}) }

// OnNewDocument has a script run first whenever the tab loads a page.
func (p *Page) OnNewDocument(script string) {
	Call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// Eventually is Until for a page that may load anew meanwhile.
func (p *Page) Eventually(condition string) {
	p.t.Helper()
	for deadline := time.Now().Add(Patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if holds, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool]("!!("+condition+")")); err == nil && holds {
			return
		}
	}
	p.t.Fatalf("never true: %s\nconsole: %q\npage:\n%s", condition, p.Faults(), p.Text("body"))
}

// Reload reloads the page.
func (p *Page) Reload() {
	p.t.Helper()
	run(p, chromedp.Reload())
	p.Read("nav", "Data")
}

// Point scrolls to an element, and returns a point given in shares of its box.
func (p *Page) Point(selector string, across, down float64) (x, y float64) {
	p.t.Helper()
	p.Until(`document.querySelector(%s)`, selector)
	box := Eval[[4]float64](p, `(e => { e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect(); return [r.x, r.y, r.width, r.height] })(document.querySelector(%s))`, selector)
	return box[0] + across*box[2], box[1] + down*box[3]
}

// Click clicks an element with the mouse. An answer that arrives meanwhile can
// move the element from under the pointer. That click is kept from whatever is
// then there, and made again.
func (p *Page) Click(selector string) {
	p.t.Helper()
	const guard = `(selector => {
		const aim = window.aim = {missed: false, over: new AbortController()};
		for (const kind of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) addEventListener(kind, e => {
			const r = document.querySelector(selector)?.getBoundingClientRect();
			aim.missed ||= !!r && (e.clientX < r.left - 1 || e.clientX > r.right + 1 || e.clientY < r.top - 1 || e.clientY > r.bottom + 1);
			if (aim.missed) { e.preventDefault(); e.stopImmediatePropagation() } else if (kind == "click") aim.over.abort();
		}, {capture: true, signal: aim.over.signal});
		return true;
	})(%s)`
	for range 10 {
		x, y := p.Point(selector, 0.5, 0.5)
		Eval[bool](p, guard, selector)
		run(p, chromedp.MouseClickXY(x, y))
		if !Eval[bool](p, nextFrame+`.then(() => { window.aim?.over.abort(); return !!window.aim?.missed })`) {
			return
		}
	}
	p.t.Fatalf("%s keeps moving from under the pointer", selector)
}

// Drag drags the mouse between two points of an element, each given as a share
// of its width and of its height.
func (p *Page) Drag(selector string, from, to [2]float64) {
	p.t.Helper()
	x0, y0 := p.Point(selector, from[0], from[1])
	x1, y1 := p.Point(selector, to[0], to[1])
	run(p, chromedp.DragAndDropXY(x0, y0, x1, y1, 8))
	p.frame()
}

// Type replaces the text of a field, key by key.
func (p *Page) Type(selector, text string) {
	p.t.Helper()
	p.Click(selector)
	Eval[bool](p, `document.activeElement.select(), true`)
	p.Press(text)
}

// Press presses keys.
func (p *Page) Press(keys string) {
	p.t.Helper()
	run(p, chromedp.KeyEvent(keys))
	p.frame()
}

// Choose picks the option of a menu that has a label.
func (p *Page) Choose(selector, label string) {
	p.t.Helper()
	p.Read(selector, label)
	Eval[bool](p, `(e => { e.value = [...e.options].find(o => o.text == %s).value; return e.dispatchEvent(new Event("change", {bubbles: true})) })(document.querySelector(%s))`, label, selector)
	p.frame()
}

// Drop drags files onto an element.
func (p *Page) Drop(selector string, paths ...string) {
	p.t.Helper()
	x, y := p.Point(selector, 0.5, 0.5)
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		Call(p, input.DispatchDragEvent, input.DispatchDragEventParams{
			Type: kind, X: x, Y: y, Data: &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1},
		})
	}
}

// Pick gives files to a file input, as its dialog would.
func (p *Page) Pick(selector string, paths ...string) {
	p.t.Helper()
	run(p, chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// Download clicks an element, and returns the content of the file that the
// browser then saves under a name, unzipped.
func (p *Page) Download(selector, name string) string {
	p.t.Helper()
	p.Click(selector)
	path := filepath.Join(p.downloads, name)
	for deadline := time.Now().Add(Patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		partial, _ := filepath.Glob(filepath.Join(p.downloads, "*.crdownload")) // the pattern is well formed
		if data, err := testkit.ReadFile(path); err == nil && len(partial) == 0 {
			testkit.Check(p.t, os.Remove(path))
			return string(data)
		}
	}
	saved, _ := os.ReadDir(p.downloads)
	p.t.Fatalf("%s was not downloaded; there is %v\npage:\n%s", name, saved, p.Text("body"))
	return ""
}

// Resize sets the size of the window's inside.
func (p *Page) Resize(width, height int64) { run(p, chromedp.EmulateViewport(width, height)) }

// Theme sets the preferred colours: "light" or "dark".
func (p *Page) Theme(name string) {
	Call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: name}}})
}

// Screenshot saves the whole page as PNG.
func (p *Page) Screenshot(path string) {
	p.t.Helper()
	testkit.Check(p.t, os.WriteFile(path, run(p, chromedp.FullScreenshot(100)), 0o644))
}
