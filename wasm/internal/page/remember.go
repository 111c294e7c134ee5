//go:build js && wasm

package page

import (
	"strings"
	"syscall/js"

	"phraselab/wasm/internal/browser"
)

// Remember implements ui.Host.
func (h *host) Remember(key, value string) {
	if old, ok := h.remembered[key]; ok && old == value && !h.isShared[key] {
		return
	}
	h.remembered[key] = value
	h.isUnstored[key] = !eachStorage(func(storage js.Value) {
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

// RecallShared implements ui.Host. Where the browser's storage is forbidden or full, the value lasts
// as long as the page.
func (h *host) RecallShared(key string) string {
	h.isShared[key] = true
	storage, err := browser.Global("localStorage")
	if err != nil || !storage.Truthy() || h.isUnstored[key] {
		return h.remembered[key]
	}
	value := ""
	_ = browser.Try(func() {
		if item := storage.Call("getItem", key); !item.IsNull() {
			value = item.String()
		}
	})
	return value
}

// eachStorage calls use with this tab's own storage, which a reload returns to,
// and then with the one that a new tab starts from. Where the browser forbids
// them, or they are full, the page works without remembering its view. It reports
// whether the second could be used.
func eachStorage(use func(storage js.Value)) (ok bool) {
	for _, name := range []string{"sessionStorage", "localStorage"} {
		storage, err := browser.Global(name)
		ok = err == nil && storage.Truthy() && browser.Try(func() { use(storage) }) == nil
	}
	return ok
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
