// Package call is one call of the page in progress: its files, its progress, its
// limits, and the environment that it gives to jobs.
package call

import (
	"context"
	"io"

	"github.com/klauspost/compress/gzip"

	"phraselab/core/internal/job"
	"phraselab/core/internal/pool"
	"phraselab/internal/protocol"
)

// A Call is what a handler has to work with, beside its request.
type Call struct {
	Ctx     context.Context
	Blobs   []protocol.Blob // that came with the request
	NewBlob func() protocol.BlobWriter
	Device  protocol.Device
	Pool    *pool.Pool // of that device
	Report  func(protocol.Progress)
	Saved   protocol.Blob // goes back with the reply, for the user to save
}

// Progress reports how far a stage has come, and returns an error if the call was
// cancelled. A total of 0 means that the stage's length is not known.
func (c *Call) Progress(stage string, done, total int) error {
	share := -1.0
	if total > 0 {
		share = float64(done) / float64(total)
	}
	c.Report(protocol.Progress{Stage: stage, Share: share})
	return c.Ctx.Err()
}

// Begin reports a stage whose length is not known.
func (c *Call) Begin(stage string) error { return c.Progress(stage, 0, 0) }

// Env returns the environment of a job. A worker has one thread, and helpers for the other cores.
func (c *Call) Env() *job.Env {
	return &job.Env{
		Ctx:        c.Ctx,
		Threads:    1,
		Pool:       c.Pool,
		AsText:     true, // the page leaves a structured file unused, so it has a role only if the user insists
		Limits:     limitsOn(c.Device).Job,
		Progress:   c.Progress,
		Scratch:    func(kind job.ScratchKind) (job.Scratch, error) { return c.newScratch(kind), nil },
		StoreTable: c.storeTable,
	}
}

// Save makes what produce writes the file that goes back with the reply.
func (c *Call) Save(compressed bool, produce func(io.Writer) error) error {
	blob := c.NewBlob()
	var err error
	if compressed {
		err = compress(blob, produce)
	} else {
		err = produce(blob)
	}
	if err == nil {
		c.Saved = blob.Blob()
	}
	return err
}

func compress(w io.Writer, produce func(io.Writer) error) error {
	zipped := gzip.NewWriter(w)
	if err := produce(zipped); err != nil {
		return err
	}
	return zipped.Close()
}

// A Watched is a reader that reports its progress, and heeds Cancel.
type Watched struct {
	progress    func(stage string, done, total int) error
	stage       string
	r           io.Reader
	done, total int64
}

// Watch watches a reader of so many bytes.
func (c *Call) Watch(stage string, r io.Reader, size int64) *Watched {
	return &Watched{progress: c.Progress, stage: stage, r: r, total: size}
}

func (w *Watched) Read(buf []byte) (int, error) {
	if err := w.progress(w.stage, int(w.done), int(w.total)); err != nil {
		return 0, err
	}
	n, err := w.r.Read(buf)
	w.done += int64(n)
	return n, err
}

// ReadAll returns the content of a blob.
func ReadAll(blob protocol.Blob) ([]byte, error) { return job.ReadRange(blob, nil, 0, blob.Size()) }
