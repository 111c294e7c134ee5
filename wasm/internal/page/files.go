//go:build js && wasm

package page

import (
	"syscall/js"
	"time"

	"phraselab/internal/protocol"
	"phraselab/ui"
	"phraselab/wasm/internal/browser"
)

// listenForFiles takes files from the file inputs, and from a drop anywhere on
// the page: one that missed the drop zone would make the browser leave for the file.
func (h *host) listenForFiles() {
	browser.Listen(h.document, "change", h.handleFileInput)
	for _, kind := range []string{"dragover", "dragleave", "drop"} {
		browser.Listen(h.document, kind, func(event js.Value) { h.handleDrag(kind, event) })
	}
}

func (h *host) handleFileInput(event js.Value) {
	input := event.Get("target")
	if stringProperty(input, "type") != "file" {
		return
	}
	h.app.Drop(idOf(input), droppedFiles(input.Get("files")))
	input.Set("value", "") // so that the same files can be chosen again
}

func (h *host) handleDrag(kind string, event js.Value) {
	dragged := event.Get("dataTransfer")
	if !dragged.Get("types").Call("includes", "Files").Bool() {
		return
	}
	event.Call("preventDefault")
	h.document.Get("body").Get("classList").Call("toggle", "dragging", kind == "dragover")
	if kind == "drop" {
		h.app.Drop(idOf(event.Get("target")), droppedFiles(dragged.Get("files")))
	}
}

// droppedFiles reads a JavaScript FileList.
func droppedFiles(list js.Value) []ui.Dropped {
	var files []ui.Dropped
	for i := range list.Length() {
		file := list.Index(i)
		files = append(files, ui.Dropped{Name: file.Get("name").String(), Blob: browser.BlobFromJS(file)})
	}
	return files
}

// downloadTime is how long a saved file's address stays valid. A browser does
// not say when it has finished a download.
const downloadTime = 10 * time.Minute

// SavePicture implements ui.Host.
func (h *host) SavePicture(name, svg string) {
	var save js.Func
	save = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		save.Release()
		h.Save(name, browser.BlobFromJS(arguments[0]))
		return nil
	})
	h.loader.Call("rasterize", svg, save)
}

// Save implements ui.Host, by clicking a link to the content.
func (h *host) Save(name string, content protocol.Blob) {
	// With this type, no browser adds an ending of its own to the name.
	options := map[string]any{"type": "application/octet-stream"}
	file := js.Global().Get("Blob").New([]any{browser.BlobToJS(content)}, options)
	address := js.Global().Get("URL").Call("createObjectURL", file)
	time.AfterFunc(downloadTime, func() { js.Global().Get("URL").Call("revokeObjectURL", address) })

	link := h.document.Call("createElement", "a")
	link.Set("href", address)
	link.Set("download", name)
	link.Call("click")
}
