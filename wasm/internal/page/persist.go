//go:build js && wasm

package page

import (
	"syscall/js"

	"phraselab/wasm/internal/browser"
)

// Persist implements ui.Host. Only a page can ask for this, and only on HTTPS or localhost.
func (h *host) Persist(ask bool, answer func(granted bool)) {
	method := "persisted"
	if ask {
		method = "persist"
	}
	storage := js.Global().Get("navigator").Get("storage")
	if !storage.Truthy() || !storage.Get(method).Truthy() {
		return
	}
	promise := storage.Call(method)
	go func() {
		granted, err := browser.Await(promise)
		answer(err == nil && granted.Truthy())
	}()
}
