//go:build js && wasm

package page

import (
	"syscall/js"

	"phraselab/wasm/internal/browser"
)

// listenToControls uses event delegation: one listener on the document for each
// kind of event, so that elements can come and go without listeners of their own.
func (h *host) listenToControls() {
	for _, kind := range []string{"click", "input", "change", "submit"} {
		browser.Listen(h.document, kind, func(event js.Value) { h.dispatch(kind, event) })
	}
}

// listenToKeys passes on Escape, and other keys unless they are typed in a field or are a shortcut.
func (h *host) listenToKeys() {
	browser.Listen(h.document, "keydown", func(event js.Value) {
		key := stringProperty(event, "key")
		isInField := !event.Get("target").Call("closest", "input, select, textarea").IsNull()
		isShortcut := event.Get("altKey").Truthy() || event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy()
		if (key == "Escape" || !isInField) && !isShortcut && h.app.Press(key) {
			event.Call("preventDefault")
		}
	})
}

// dispatch passes an event to the nearest element that asked for its kind.
func (h *host) dispatch(kind string, event js.Value) {
	control := event.Get("target").Call("closest", `[data-on="`+kind+`"]`)
	if control.IsNull() {
		return
	}
	if kind == "submit" {
		event.Call("preventDefault") // which is to leave the page
	}
	h.app.Fire(idOf(control), valueOf(control))
}

// valueOf returns what a control holds: "" for a checkbox that is off.
func valueOf(control js.Value) string {
	if stringProperty(control, "type") == "checkbox" && !control.Get("checked").Bool() {
		return ""
	}
	return stringProperty(control, "value")
}

func idOf(element js.Value) string { return stringProperty(element, "id") }

// stringProperty returns "" for a property that is missing, or is no string.
func stringProperty(object js.Value, name string) string {
	value := object.Get(name)
	if value.Type() != js.TypeString {
		return ""
	}
	return value.String()
}
