//go:build js && wasm

package worker

import (
	"context"
	"syscall/js"

	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/wasm/internal/browser"
)

// helperName is the name of each Web Worker that is a helper.
const helperName = "helper"

// A helper is a protocol.Helper, as the worker that has started it sees it.
type helper struct {
	worker  js.Value // undefined once it has ended
	yielder *yielder
	pending []func(protocol.Reply) // the oldest first, which is the order of the replies
}

var helperEnded = protocol.Reply{Failure: &protocol.Failure{Text: "the helper has ended"}}

func startHelper(y *yielder) *helper {
	h := &helper{yielder: y}
	if err := browser.Try(func() { h.worker = js.Global().Call("startHelper", helperName) }); err != nil {
		return h // as if it had died at once
	}
	browser.Listen(h.worker, "message", func(event js.Value) {
		if len(h.pending) > 0 {
			h.deliver(browser.ReadMessage(event.Get("data")).Reply)
		}
	})
	browser.Listen(h.worker, "messageerror", func(js.Value) { h.Stop() })
	browser.Listen(h.worker, "error", func(event js.Value) {
		event.Call("preventDefault") // or the page would take it for the death of this worker
		h.Stop()
	})
	return h
}

func (h *helper) Send(call protocol.Call, done func(protocol.Reply)) {
	if h.worker.IsUndefined() {
		done(helperEnded)
		return
	}
	h.pending = append(h.pending, done)
	h.yielder.expected++
	browser.Message{Kind: browser.KindCall, Call: call}.Post(h.worker)
}

func (h *helper) Stop() {
	if h.worker.IsUndefined() {
		return
	}
	h.worker.Call("terminate")
	h.worker = js.Undefined()
	for len(h.pending) > 0 {
		h.deliver(helperEnded)
	}
}

func (h *helper) deliver(reply protocol.Reply) {
	done := h.pending[0]
	h.pending = h.pending[1:]
	h.yielder.expected--
	done(reply)
}

// startHelping is the other end. It answers calls in their order, and is never cancelled but stopped whole.
func startHelping() {
	core := worker.New(nil, browser.NewBlobWriter, nil, protocol.Device{Memory: deviceMemory()})
	noProgress := func(protocol.Progress) {}
	previous := make(chan struct{}) // is closed when the call before has been answered
	close(previous)
	browser.Listen(js.Global(), "message", func(event js.Value) {
		call := browser.ReadMessage(event.Get("data")).Call
		turn, answered := previous, make(chan struct{})
		previous = answered
		go func() {
			defer close(answered)
			<-turn
			reply := core.Serve(context.Background(), call, noProgress)
			browser.Message{Kind: browser.KindReply, Reply: reply}.Post(js.Global())
		}()
	})
}
