//go:build !js

package driver

import (
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

// A Point is a place in an element, in shares of its width and of its height.
type Point struct {
	Across float64 `json:"across"`
	Down   float64 `json:"down"`
}

var middle = Point{Across: 0.5, Down: 0.5}

// A position is a place in the window, in pixels.
type position struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// aim waits for an element to show, scrolls to it, and returns where some points of it
// are. From then on, the page notes which element gets each of the events.
func aim(p *Page, selector string, events []string, points ...Point) []position {
	p.t.Helper()
	shown := withArguments(p, "document.querySelector(%s)?.checkVisibility()", selector)
	return evalWhen[[]position](p, shown, withArguments(p, "driver.aim(%s, %s, %s)", selector, events, points))
}

// checkAim fails unless all the events went to the element that was aimed at.
// It returns when the page has drawn its first response to them.
func checkAim(p *Page) {
	p.t.Helper()
	if miss := Eval[string](p, "driver.nextFrame().then(driver.miss)"); miss != "" {
		fail(p, "%s", miss)
	}
}

func awaitFrame(p *Page) {
	p.t.Helper()
	Eval[bool](p, "driver.nextFrame()")
}

// Click clicks an element with the mouse.
func (p *Page) Click(selector string) {
	p.t.Helper()
	at := aim(p, selector, []string{"pointerdown", "click"}, middle)[0]
	run(p, chromedp.MouseClickXY(at.X, at.Y))
	checkAim(p)
}

// ClickToLoad clicks an element that makes the tab load a document, and waits
// for that load and for any that are to follow it, so many in all.
func (p *Page) ClickToLoad(selector string, loads int) {
	p.t.Helper()
	before := Eval[int](p, "driver.loads")
	at := aim(p, selector, []string{}, middle)[0]
	run(p, chromedp.MouseClickXY(at.X, at.Y))
	awaitLoad(p, before+loads)
}

// Drag drags the mouse between two points of an element.
func (p *Page) Drag(selector string, from, to Point) {
	p.t.Helper()
	const steps = 8
	ends := aim(p, selector, []string{"pointerdown"}, from, to)
	start, end := ends[0], ends[1]
	run(p, chromedp.DragAndDropXY(start.X, start.Y, end.X, end.Y, steps))
	checkAim(p)
}

// Type replaces the text of a field, key by key. It fails if the page loses a
// key, or takes the focus from the field.
func (p *Page) Type(selector, text string) {
	p.t.Helper()
	p.Click(selector)
	Eval[bool](p, "document.activeElement.select(), true")
	p.Press(text)
	if !Eval[bool](p, "document.activeElement.matches(%s) && document.activeElement.value == %s", selector, text) {
		focus := Eval[string](p, "`${driver.describe(document.activeElement)}, holding ${document.activeElement.value}`")
		fail(p, "after %q was typed in %s, the focus is on %s", text, selector, focus)
	}
}

// Press presses keys.
func (p *Page) Press(keys string) {
	p.t.Helper()
	run(p, chromedp.KeyEvent(keys))
	awaitFrame(p)
}

// Choose picks the option of a menu that has a label.
func (p *Page) Choose(selector, label string) {
	p.t.Helper()
	aim(p, selector, []string{"change"}, middle)
	Eval[bool](p, "driver.choose(%s, %s)", selector, label)
	checkAim(p)
}

// Drop drags files onto an element.
func (p *Page) Drop(selector string, paths ...string) {
	p.t.Helper()
	const copyOperation = 1
	files := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: copyOperation}
	at := aim(p, selector, []string{"drop"}, middle)[0]
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		Call(p, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: at.X, Y: at.Y, Data: files})
	}
	awaitEvents(p)
}

// Pick gives files to a file input, as its dialog would.
func (p *Page) Pick(selector string, paths ...string) {
	p.t.Helper()
	aim(p, selector, []string{"change"}, middle)
	run(p, chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
	awaitEvents(p)
}

// awaitEvents is checkAim for events that the browser may deliver after it has
// said that it sent them.
func awaitEvents(p *Page) {
	p.t.Helper()
	Eval[bool](p, "driver.delivered")
	checkAim(p)
}

// Download clicks an element, and returns the content of the file that the
// browser then saves under a name, unzipped.
func (p *Page) Download(selector, name string) string {
	p.t.Helper()
	p.Click(selector)
	path := filepath.Join(p.downloads, name)
	if !Poll(func() bool { return downloaded(path) }) {
		saved, _ := os.ReadDir(p.downloads) // it only adds to the message
		fail(p, "%s was not downloaded; there is %v", name, saved)
	}
	content, err := testkit.ReadFile(path)
	testkit.Check(p.t, err)
	testkit.Check(p.t, os.Remove(path))
	return string(content)
}

// downloaded reports whether a download is complete. Chromium may make an empty
// file while it still writes the content under another name, so the order of
// the two looks matters.
func downloaded(path string) bool {
	if _, err := os.Stat(path); err != nil {
		return false
	}
	_, err := os.Stat(path + ".crdownload")
	return err != nil
}
