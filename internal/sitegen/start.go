//go:build !js

package main

import (
	"context"
	_ "embed" // for the page's frame
	"errors"
	"strings"

	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
	"phraselab/ui"
)

//go:embed index.html
var frame string

// startPage makes a first visit, with the page's own code and a real worker, and returns what it shows.
func startPage() ([]byte, error) {
	h := &host{worker: worker.New(&storage.Memory{}, protocol.NewBytesWriter, nil, protocol.Device{})}
	app := ui.New(h)
	for len(h.waiting) > 0 {
		next := h.waiting[0]
		h.waiting = h.waiting[1:]
		next()
	}
	if h.failure != nil {
		return nil, errors.New("the start page cannot be made: " + h.failure.Text)
	}
	return []byte(strings.Replace(frame, "<!-- the start page -->", app.Render(), 1)), nil
}

// A host is a browser that remembers nothing. It lacks the methods that only a user's actions call.
type host struct {
	ui.Host
	worker  *worker.Worker
	waiting []func()
	failure *protocol.Failure
}

func (h *host) Call(call protocol.Call, _ func(protocol.Progress), done func(protocol.Reply)) (cancel func()) {
	isCancelled := false
	h.waiting = append(h.waiting, func() {
		if isCancelled {
			return
		}
		reply := h.worker.Serve(context.Background(), call, func(protocol.Progress) {})
		if reply.Failure != nil {
			h.failure = reply.Failure
		}
		done(reply)
	})
	return func() { isCancelled = true }
}

func (*host) Invalidate()                {}
func (*host) Remember(_, _ string)       {}
func (*host) Recall(string) string       { return "" }
func (*host) RecallShared(string) string { return "" }
func (*host) Prerendered(string) string  { return "" }
func (*host) Location() ui.Location      { return ui.Location{} }
func (*host) Go(ui.Location, bool)       {}
