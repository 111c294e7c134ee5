//go:build js && wasm

// Phraselab-wasm is the page and its worker. They are one program, so that the
// browser fetches and compiles the core once.
package main

import (
	"syscall/js"

	"phraselab/wasm/internal/page"
	"phraselab/wasm/internal/worker"
)

func main() {
	if js.Global().Get("document").IsUndefined() {
		worker.Start()
	} else {
		page.Start()
	}
	select {}
}
