//go:build js && wasm

// Package page connects the ui package to the document.
package page

import (
	"strings"
	"syscall/js"
	"time"

	"phraselab/internal/lab"
	"phraselab/internal/ui"
	"phraselab/internal/wasm/browser"
)

// A host is the ui.Host of a real browser.
type host struct {
	*client
	app      *ui.App
	glue     js.Value // the functions of loader.js
	document js.Value
	frame    js.Func
	invalid  bool
	reveal   []string
	written  map[string]string // what Remember last wrote
}

// Start shows the page, and handles its events from now on.
func Start() {
	h := &host{glue: js.Global().Get("phraselab"), document: js.Global().Get("document"), written: map[string]string{}}
	h.client = newClient(h.glue)
	h.frame = js.FuncOf(func(js.Value, []js.Value) any { h.render(); return nil })
	h.app = ui.New(h)
	h.render()
	for _, event := range []string{"click", "input", "change", "submit"} {
		browser.Listen(h.document, event, func(e js.Value) { h.dispatch(event, e) })
	}
	h.acceptFiles()
	browser.Listen(js.Global(), "popstate", func(js.Value) { h.app.Arrive() })
	browser.Listen(js.Global(), "phraselab-update", func(js.Value) { h.app.OfferUpdate() })
	browser.Listen(js.Global(), "focus", func(js.Value) { h.app.Refresh() })
}

// dispatch passes an event to the nearest element that asked for its kind.
func (h *host) dispatch(kind string, event js.Value) {
	element := event.Get("target").Call("closest", `[data-on="`+kind+`"]`)
	if element.IsNull() {
		return
	}
	if kind == "submit" {
		event.Call("preventDefault")
	}
	value := ""
	if v := element.Get("value"); v.Type() == js.TypeString && (element.Get("type").String() != "checkbox" || element.Get("checked").Bool()) {
		value = v.String()
	}
	h.app.Fire(element.Get("id").String(), value)
}

// acceptFiles takes files from the file input, and from a drop anywhere on the
// page: one that missed the drop zone would make the browser leave for the file.
func (h *host) acceptFiles() {
	take := func(target, list js.Value) {
		var files []ui.Dropped
		for i := range list.Length() {
			files = append(files, ui.Dropped{Name: list.Index(i).Get("name").String(), Blob: browser.BlobFromJS(list.Index(i))})
		}
		id := ""
		if v := target.Get("id"); v.Type() == js.TypeString {
			id = v.String()
		}
		h.app.Drop(id, files)
	}
	browser.Listen(h.document, "change", func(e js.Value) {
		if input := e.Get("target"); input.Get("type").String() == "file" {
			take(input, input.Get("files"))
			input.Set("value", "") // so that the same files can be chosen again
		}
	})
	for _, kind := range []string{"dragover", "dragleave", "drop"} {
		browser.Listen(h.document, kind, func(e js.Value) {
			if !e.Get("dataTransfer").Get("types").Call("includes", "Files").Bool() {
				return
			}
			e.Call("preventDefault")
			h.document.Get("body").Get("classList").Call("toggle", "dragging", kind == "dragover")
			if kind == "drop" {
				take(e.Get("target"), e.Get("dataTransfer").Get("files"))
			}
		})
	}
}

// Invalidate implements ui.Host.
func (h *host) Invalidate() {
	if !h.invalid {
		h.invalid = true
		js.Global().Call("requestAnimationFrame", h.frame)
	}
}

func (h *host) render() {
	h.invalid = false
	h.glue.Call("morph", h.app.Render())
	for _, id := range h.reveal {
		h.glue.Call("reveal", id)
	}
	if h.reveal = nil; h.app.Idle() {
		h.glue.Call("idle")
	}
}

// Reveal implements ui.Host.
func (h *host) Reveal(id string) { h.reveal = append(h.reveal, id) }

// Save implements ui.Host.
func (h *host) Save(name string, content lab.Blob) {
	// With this type, no browser adds an ending of its own to the name.
	file := js.Global().Get("Blob").New([]any{browser.BlobToJS(content)}, map[string]any{"type": "application/octet-stream"})
	url := js.Global().Get("URL").Call("createObjectURL", file)
	link := h.document.Call("createElement", "a")
	link.Set("href", url)
	link.Set("download", name)
	link.Call("click")
	time.AfterFunc(10*time.Minute, func() { js.Global().Get("URL").Call("revokeObjectURL", url) })
}

// eachStorage calls use with this tab's own storage, which a reload returns to,
// and then with the one that a new tab starts from. Where the browser forbids
// them, the page works without remembering its view.
func eachStorage(use func(storage js.Value)) {
	for _, name := range []string{"sessionStorage", "localStorage"} {
		_ = browser.Try(func() {
			if storage := js.Global().Get("Reflect").Call("get", js.Global(), name); storage.Truthy() {
				use(storage)
			}
		})
	}
}

// Remember implements ui.Host.
func (h *host) Remember(key, value string) {
	if old, ok := h.written[key]; ok && old == value {
		return
	}
	h.written[key] = value
	eachStorage(func(storage js.Value) {
		if value == "" {
			keys := js.Global().Get("Object").Call("keys", storage)
			for i := range keys.Length() {
				if k := keys.Index(i).String(); k == key || strings.HasPrefix(k, key+".") {
					storage.Call("removeItem", k)
				}
			}
		} else {
			storage.Call("setItem", key, value)
		}
	})
}

// Recall implements ui.Host.
func (h *host) Recall(key string) (value string) {
	eachStorage(func(storage js.Value) {
		if item := storage.Call("getItem", key); value == "" && !item.IsNull() {
			value = item.String()
		}
	})
	return value
}
