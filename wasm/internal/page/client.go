//go:build js && wasm

package page

import (
	"maps"
	"slices"
	"syscall/js"

	"phraselab/internal/protocol"
	"phraselab/wasm/internal/browser"
)

const workerDied = "The work stopped unexpectedly, most likely for lack of memory. Your stored datasets are safe. " +
	"Try again, or use the command line, which takes tables of any size: phraselab prune -f SOURCE -e TARGET TABLE"

// A client sends calls to the worker, and starts a new one if it has died.
type client struct {
	loader  js.Value // the functions of loader.js
	worker  js.Value // undefined while there is none
	lastID  int
	pending map[int]pendingCall // by id
}

// A pendingCall is one whose reply is still wanted.
type pendingCall struct {
	progress func(protocol.Progress)
	done     func(protocol.Reply)
}

func newClient(loader js.Value) *client {
	return &client{loader: loader, pending: map[int]pendingCall{}}
}

// send posts a call. After cancel, neither of its callbacks runs.
func (c *client) send(call protocol.Call, callbacks pendingCall) (cancel func()) {
	if c.worker.IsUndefined() {
		c.startWorker()
	}
	worker := c.worker
	c.lastID++
	id := c.lastID
	c.pending[id] = callbacks
	browser.Message{Kind: browser.KindCall, ID: id, Call: call}.Post(worker)
	return func() {
		delete(c.pending, id)
		browser.Message{Kind: browser.KindCancel, ID: id}.Post(worker)
	}
}

func (c *client) startWorker() {
	worker := c.loader.Call("startWorker")
	c.worker = worker
	browser.Listen(worker, "message", func(event js.Value) {
		c.receive(browser.ReadMessage(event.Get("data")))
	})
	browser.Listen(worker, "error", func(js.Value) {
		if c.worker.Equal(worker) { // and not one that was replaced already
			c.discardWorker()
		}
	})
}

func (c *client) receive(m browser.Message) {
	call, wanted := c.pending[m.ID]
	if !wanted {
		return
	}
	if m.Kind == browser.KindProgress {
		call.progress(m.Progress)
		return
	}
	delete(c.pending, m.ID)
	call.done(m.Reply)
}

// discardWorker fails the calls that a dead worker had, the oldest first. The
// next call, which one of those failures may make, starts another worker.
func (c *client) discardWorker() {
	c.worker.Call("terminate")
	c.worker = js.Undefined()
	lost := c.pending
	c.pending = map[int]pendingCall{}
	for _, id := range slices.Sorted(maps.Keys(lost)) {
		lost[id].done(protocol.Reply{Failure: &protocol.Failure{Text: workerDied}})
	}
}
