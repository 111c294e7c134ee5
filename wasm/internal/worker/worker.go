//go:build js && wasm

// Package worker runs core/worker in a Web Worker. Each call of the page gets a
// goroutine, which reports its progress and posts its reply. For long work it starts
// more workers as its helpers (helper.go).
package worker

import (
	"context"
	"syscall/js"
	"time"

	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/wasm/internal/browser"
	"phraselab/wasm/internal/store"
)

// progressInterval is the time between reports of progress. A quicker call has none.
const progressInterval = 200 * time.Millisecond

// A dispatcher answers calls.
type dispatcher struct {
	core    *worker.Worker
	yielder *yielder
	cancels map[int]context.CancelFunc // of the calls in progress, by id
}

// Start answers the page's calls from now on, or in a helper those of the worker that has started it.
func Start() {
	limitGarbage()
	if js.Global().Get("name").String() == helperName {
		startHelping()
		return
	}
	yielder := newYielder()
	w := &dispatcher{
		core:    worker.New(store.New(), browser.NewBlobWriter, browser.Fetch, thisDevice(yielder)),
		yielder: yielder,
		cancels: map[int]context.CancelFunc{},
	}
	browser.Listen(js.Global(), "message", func(event js.Value) {
		w.receive(browser.ReadMessage(event.Get("data")))
	})
}

func (w *dispatcher) receive(m browser.Message) {
	if m.Kind == browser.KindCancel {
		if cancel, ok := w.cancels[m.ID]; ok {
			cancel()
		}
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	w.cancels[m.ID] = cancel
	go func() {
		defer cancel()
		defer delete(w.cancels, m.ID)
		reply := w.core.Serve(yieldingContext{Context: ctx, yielder: w.yielder}, m.Call, progressReporter(m.ID))
		browser.Message{Kind: browser.KindReply, ID: m.ID, Reply: reply}.Post(js.Global())
	}()
}

// progressReporter returns a function that passes a call's progress on to the
// page, but not so often as to slow either down.
func progressReporter(id int) func(protocol.Progress) {
	reported := time.Now()
	return func(progress protocol.Progress) {
		interval := progressInterval
		if progress.Share < 0 {
			interval = timeSlice // a stage without a share may say no more until it ends
		}
		if time.Since(reported) < interval {
			return
		}
		reported = time.Now()
		browser.Message{Kind: browser.KindProgress, ID: id, Progress: progress}.Post(js.Global())
	}
}
