//go:build js && wasm

package page

import (
	"strings"
	"syscall/js"

	"phraselab/wasm/internal/browser"
)

// Remember implements ui.Host.
func (h *host) Remember(key, value string) {
	if old, ok := h.remembered[key]; ok && old == value {
		return
	}
	h.remembered[key] = value
	eachStorage(func(storage js.Value) {
		if value == "" {
			removeKeysUnder(storage, key)
		} else {
			storage.Call("setItem", key, value)
		}
	})
}

// Recall implements ui.Host.
func (h *host) Recall(key string) string {
	value := ""
	eachStorage(func(storage js.Value) {
		item := storage.Call("getItem", key)
		if value == "" && !item.IsNull() {
			value = item.String()
		}
	})
	return value
}

// eachStorage calls use with this tab's own storage, which a reload returns to,
// and then with the one that a new tab starts from. Where the browser forbids
// them, or they are full, the page works without remembering its view.
func eachStorage(use func(storage js.Value)) {
	for _, name := range []string{"sessionStorage", "localStorage"} {
		storage, err := browser.Global(name)
		if err == nil && storage.Truthy() {
			_ = browser.Try(func() { use(storage) })
		}
	}
}

// removeKeysUnder removes a key, and those that go on from it with a dot.
func removeKeysUnder(storage js.Value, parent string) {
	keys := js.Global().Get("Object").Call("keys", storage)
	for i := range keys.Length() {
		key := keys.Index(i).String()
		if key == parent || strings.HasPrefix(key, parent+".") {
			storage.Call("removeItem", key)
		}
	}
}
