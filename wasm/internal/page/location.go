//go:build js && wasm

package page

import (
	"strings"
	"syscall/js"

	"phraselab/ui"
	"phraselab/wasm/internal/browser"
)

// Location implements ui.Host.
func (h *host) Location() ui.Location {
	address := js.Global().Get("location").Get("href").String()
	page, fragment, _ := strings.Cut(address, "#")
	location := ui.Location{Page: page, Fragment: fragment}
	if state := js.Global().Get("history").Get("state"); state.Type() == js.TypeString {
		location.State = state.String()
	}
	return location
}

// Go implements ui.Host. A browser may refuse a page that changes its history
// very often; the page then goes on without that entry.
func (h *host) Go(to ui.Location, push bool) {
	method := "replaceState"
	if push {
		method = "pushState"
	}
	address := to.Page
	if to.Fragment != "" {
		address += "#" + to.Fragment
	}
	_ = browser.Try(func() { js.Global().Get("history").Call(method, to.State, "", address) })
}

// Reload implements ui.Host.
func (h *host) Reload() { js.Global().Get("location").Call("reload") }
