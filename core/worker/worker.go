// Package worker is the page's front door to the core. It imports datasets, keeps
// them in a store, and answers the page's questions with small results. In a browser
// it runs in a Web Worker; it knows nothing of that, and is tested natively.
//
// Its arguments have types that only this module can name. Other programs use
// package core.
package worker

import (
	"context"
	"errors"
	"fmt"

	"phraselab/core/internal/align"
	"phraselab/core/internal/job"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/scan"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/core/worker/internal/session"
	"phraselab/core/worker/internal/share"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
)

// A Worker answers the calls of one page.
type Worker struct {
	newBlob  func() protocol.BlobWriter
	device   protocol.Device
	pool     *pool.Pool
	handlers handlers
	helper   job.Helper // if this worker is itself in another's pool
}

// New returns a worker that keeps its datasets in a store.
func New(
	store storage.Store, newBlob func() protocol.BlobWriter, fetch storage.Fetcher, device protocol.Device,
) *Worker {
	lib := library.New(store)
	sessions := session.New(lib)
	h := handlers{}

	datasets{library: lib, sessions: sessions}.register(h)
	pruning{sessions: sessions}.register(h)
	noise{sessions: sessions}.register(h)
	flexibility{sessions: sessions}.register(h)
	glossaries{sessions: sessions}.register(h)
	experiments{library: lib, sessions: sessions}.register(h)
	teaching{sessions: sessions}.register(h)
	(&comparisons{library: lib}).register(h)

	sharer := share.Sharer{Library: lib, Sessions: sessions, Fetch: fetch}
	handle(h, protocol.Inline, sharer.Inline)
	handle(h, protocol.OpenBundle, sharer.OpenBundle)
	handle(h, protocol.SiteExamples, sharer.SiteExamples)
	handle(h, protocol.SaveWorkspace, sharer.SaveWorkspace)
	handle(h, protocol.OpenWorkspace, sharer.OpenWorkspace)
	return &Worker{newBlob: newBlob, device: device, pool: call.NewPool(device), handlers: h}
}

// Serve answers a call. Calls may overlap.
func (w *Worker) Serve(ctx context.Context, packed protocol.Call, progress func(protocol.Progress)) protocol.Reply {
	c := &call.Call{Ctx: ctx, Blobs: packed.Blobs, NewBlob: w.newBlob, Device: w.device, Pool: w.pool, Report: progress}
	if m, ok := call.MessageIn(packed); ok {
		return w.help(c, m)
	}
	handler, ok := w.handlers[packed.Method]
	if !ok {
		return failure(fmt.Errorf("there is no method %q; reload the page", packed.Method))
	}
	return handler(c, packed)
}

// help does a piece of another worker's work.
func (w *Worker) help(c *call.Call, m pool.Message) protocol.Reply {
	body, err := w.helper.Answer(c.Env(), m)
	if err != nil {
		return failure(err)
	}
	return protocol.Reply{Body: body}
}

// handlers answer packed calls, by the name of their method.
type handlers map[string]func(*call.Call, protocol.Call) protocol.Reply

// handle has a function answer a method.
func handle[Request, Response any](
	h handlers, method protocol.Method[Request, Response], answer func(*call.Call, Request) (Response, error),
) {
	h[method.Name] = func(c *call.Call, packed protocol.Call) protocol.Reply {
		request, err := method.Request(packed)
		if err != nil {
			return failure(err)
		}
		response, err := answer(c, request)
		if err != nil {
			return failure(err)
		}
		return method.Reply(response, c.Saved)
	}
}

func failure(err error) protocol.Reply {
	f := &protocol.Failure{Text: err.Error()}
	switch {
	case errors.As(err, new(scan.BadLineError)), errors.As(err, new(align.BadLineError)):
		f.Kind = protocol.BadLine
	case errors.As(err, new(scan.MismatchError)):
		f.Kind = protocol.Mismatch
	case errors.As(err, new(unfitError)):
		f.Kind = protocol.Unfit
	case errors.Is(err, storage.ErrGone):
		f.Kind = protocol.Gone
	}
	return protocol.Reply{Failure: f}
}

// valueOf turns a job's result into a response.
func valueOf[T any](result *T, err error) (T, error) {
	if err != nil {
		var none T
		return none, err
	}
	return *result, nil
}
