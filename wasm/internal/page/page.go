//go:build js && wasm

// Package page connects the ui package to the document. It passes the user's
// events to a ui.App, patches the document with the HTML that the App renders,
// and is the App's ui.Host: its way to the worker, the history and storage.
package page

import (
	"syscall/js"

	"phraselab/internal/protocol"
	"phraselab/ui"
	"phraselab/wasm/internal/browser"
)

// workingAttribute is on the document's root for as long as the page has a call
// to wait for or a change to draw. Without it, what the page shows is final
// until the next event. Tests, and any other script, can read the page then.
// index.html starts with it.
const workingAttribute = "data-working"

// A host is the ui.Host of a real browser.
type host struct {
	app      *ui.App
	client   *client
	loader   js.Value // the functions of loader.js
	document js.Value

	onFrame        js.Func           // calls render
	frameRequested bool              // the browser will call onFrame
	toReveal       []string          // ids of elements, for after the next render
	remembered     map[string]string // what Remember last wrote, by key
	isShared       map[string]bool   // other tabs may have written it since
	isUnstored     map[string]bool   // the browser has refused it
	animations     []func() bool     // their next steps
	firstPage      js.Value          // a copy of the document as it came
}

// Start shows the page, and handles its events from now on.
func Start() {
	loader := js.Global().Get("phraselab")
	h := &host{
		client:     newClient(loader),
		loader:     loader,
		document:   js.Global().Get("document"),
		remembered: map[string]string{},
		isShared:   map[string]bool{},
		isUnstored: map[string]bool{},
	}
	h.firstPage = h.document.Call("getElementById", "app").Call("cloneNode", true)
	h.onFrame = js.FuncOf(func(js.Value, []js.Value) any {
		h.render()
		return nil
	})
	h.app = ui.New(h)
	h.render()
	h.app.Fire(loader.Call("takeHeldClick").String(), "")

	h.listenToControls()
	h.listenToKeys()
	h.listenForFiles()
	window := js.Global()
	browser.Listen(window, "popstate", func(js.Value) { h.app.Arrive() })
	browser.Listen(window, "phraselab-update", func(js.Value) { h.app.OfferUpdate() })
	browser.Listen(window, "focus", func(js.Value) { h.app.Refresh() })
}

// Call implements ui.Host.
func (h *host) Call(call protocol.Call, progress func(protocol.Progress), done func(protocol.Reply)) (cancel func()) {
	h.setWorking(true)
	return h.client.send(call, pendingCall{progress: progress, done: done})
}

// Invalidate implements ui.Host. All changes before the next frame share one render.
func (h *host) Invalidate() {
	if h.frameRequested {
		return
	}
	h.frameRequested = true
	h.setWorking(true)
	js.Global().Call("requestAnimationFrame", h.onFrame)
}

// Reveal implements ui.Host.
func (h *host) Reveal(id string) { h.toReveal = append(h.toReveal, id) }

// Prerendered implements ui.Host.
func (h *host) Prerendered(id string) string {
	element := h.firstPage.Call("querySelector", "#"+id)
	if element.IsNull() {
		return ""
	}
	return element.Get("outerHTML").String()
}

// Copy implements ui.Host. Unlike navigator.clipboard, execCommand also works
// without HTTPS.
func (h *host) Copy(id string) bool {
	h.document.Call("getElementById", id).Call("select")
	return h.document.Call("execCommand", "copy").Bool()
}

func (h *host) render() {
	h.frameRequested = false
	h.advance()
	h.loader.Call("morph", h.app.Render())
	for _, id := range h.toReveal {
		h.loader.Call("reveal", id)
	}
	h.toReveal = nil

	// Patching can take the focus from a field, whose change event then asks for
	// another frame.
	if h.app.Idle() && !h.frameRequested {
		h.setWorking(false)
		h.loader.Call("idle")
	}
}

func (h *host) setWorking(working bool) {
	h.document.Get("documentElement").Call("toggleAttribute", workingAttribute, working)
}
