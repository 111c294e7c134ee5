//go:build js && wasm

package page

import (
	"strings"
	"syscall/js"

	"phraselab/internal/ui"
	"phraselab/internal/wasm/browser"
)

// Location implements ui.Host.
func (h *host) Location() (l ui.Location) {
	l.Page, l.Fragment, _ = strings.Cut(js.Global().Get("location").Get("href").String(), "#")
	if state := js.Global().Get("history").Get("state"); state.Type() == js.TypeString {
		l.State = state.String()
	}
	return l
}

// Go implements ui.Host. A browser may refuse a page that changes its history
// very often; the page then goes on without that entry.
func (h *host) Go(l ui.Location, push bool) {
	method, url := "replaceState", l.Page
	if push {
		method = "pushState"
	}
	if l.Fragment != "" {
		url += "#" + l.Fragment
	}
	_ = browser.Try(func() { js.Global().Get("history").Call(method, l.State, "", url) })
}

// Copy implements ui.Host.
func (h *host) Copy(id string) bool {
	h.document.Call("getElementById", id).Call("select")
	return h.document.Call("execCommand", "copy").Bool() // unlike navigator.clipboard, this also works without HTTPS
}

// Reload implements ui.Host.
func (h *host) Reload() { js.Global().Get("location").Call("reload") }
