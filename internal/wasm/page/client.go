//go:build js && wasm

package page

import (
	"maps"
	"slices"
	"syscall/js"

	"phraselab/internal/lab"
	"phraselab/internal/wasm/browser"
)

// A client sends calls to the worker, and starts a new one if it has died.
type client struct {
	glue    js.Value
	worker  js.Value // undefined while there is none
	lastID  int
	pending map[int]pendingCall
}

type pendingCall struct {
	progress func(lab.Progress)
	done     func(lab.Reply)
}

func newClient(glue js.Value) *client { return &client{glue: glue, pending: map[int]pendingCall{}} }

// Call implements ui.Host.
func (c *client) Call(call lab.Call, progress func(lab.Progress), done func(lab.Reply)) func() {
	if c.worker.IsUndefined() {
		c.start()
	}
	c.lastID++
	id, worker := c.lastID, c.worker
	c.pending[id] = pendingCall{progress, done}
	browser.Message{Kind: browser.KindCall, ID: id, Call: call}.Post(worker)
	return func() {
		delete(c.pending, id)
		browser.Message{Kind: browser.KindCancel, ID: id}.Post(worker)
	}
}

func (c *client) start() {
	worker := c.glue.Call("startWorker")
	c.worker = worker
	browser.Listen(worker, "message", func(event js.Value) {
		m := browser.ReadMessage(event.Get("data"))
		switch call, wanted := c.pending[m.ID]; {
		case !wanted:
		case m.Kind == browser.KindProgress:
			call.progress(m.Progress)
		default:
			delete(c.pending, m.ID)
			call.done(m.Reply)
		}
	})
	browser.Listen(worker, "error", func(js.Value) {
		if c.worker.Equal(worker) {
			c.bury()
		}
	})
}

// bury fails the calls that a dead worker had. The next call starts another.
func (c *client) bury() {
	c.worker.Call("terminate")
	lost := c.pending
	c.worker, c.pending = js.Undefined(), map[int]pendingCall{}
	for _, id := range slices.Sorted(maps.Keys(lost)) {
		lost[id].done(lab.Reply{Failure: &lab.Failure{Text: "The work stopped unexpectedly, most likely for lack of memory. Your stored datasets are safe. " +
			"Try again, or use the command line, which takes tables of any size: phraselab prune -f SOURCE -e TARGET TABLE"}})
	}
}
