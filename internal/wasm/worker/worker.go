//go:build js && wasm

// Package worker runs the lab in a Web Worker.
package worker

import (
	"context"
	"syscall/js"
	"time"

	"phraselab/internal/lab"
	"phraselab/internal/wasm/browser"
	"phraselab/internal/wasm/store"
)

const (
	// patience is how long work runs before other messages get their turn.
	patience = 40 * time.Millisecond
	// Progress is reported this often, and not at all for quicker calls.
	progressEvery = 120 * time.Millisecond
)

// Start answers the page's calls from now on.
func Start() {
	self := js.Global()
	l := lab.New(store.New(), browser.NewBlobWriter, browser.Fetch)
	turns := newTurns()
	cancels := map[int]context.CancelFunc{}
	browser.Listen(self, "message", func(event js.Value) {
		m := browser.ReadMessage(event.Get("data"))
		if m.Kind == browser.KindCancel {
			if cancel := cancels[m.ID]; cancel != nil {
				cancel()
			}
			return
		}
		ctx, cancel := context.WithCancel(context.Background())
		cancels[m.ID] = cancel
		go func() {
			defer cancel()
			defer delete(cancels, m.ID)
			reported := time.Now()
			reply := l.Serve(politeContext{ctx, turns}, m.Call, func(p lab.Progress) {
				// A stage without a share may say no more until it ends.
				if since := time.Since(reported); since >= progressEvery || p.Share < 0 && since >= patience {
					reported = time.Now()
					browser.Message{Kind: browser.KindProgress, ID: m.ID, Progress: p}.Post(self)
				}
			})
			browser.Message{Kind: browser.KindReply, ID: m.ID, Reply: reply}.Post(self)
		}()
	})
}

// A politeContext lets waiting messages in whenever long work asks whether it
// was cancelled. A worker has one thread, so Cancel could not arrive otherwise.
type politeContext struct {
	context.Context
	turns *turns
}

func (c politeContext) Err() error {
	c.turns.yield()
	return c.Context.Err()
}

// turns goes through the browser's event loop by a message to itself, which,
// unlike a timer, is not delayed in a hidden tab.
type turns struct {
	port    js.Value
	waiting []chan struct{}
	last    time.Time
}

func newTurns() *turns {
	channel := js.Global().Get("MessageChannel").New()
	t := &turns{port: channel.Get("port1")}
	browser.Listen(channel.Get("port2"), "message", func(js.Value) {
		close(t.waiting[0])
		t.waiting = t.waiting[1:]
	})
	channel.Get("port2").Call("start")
	return t
}

func (t *turns) yield() {
	if time.Since(t.last) < patience {
		return
	}
	back := make(chan struct{})
	t.waiting = append(t.waiting, back)
	t.port.Call("postMessage", nil)
	<-back
	t.last = time.Now()
}
