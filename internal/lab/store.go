package lab

import (
	"context"
	"errors"
	"io"
)

// A Blob is bytes that live outside Go's memory: a user's file, or a stored one.
type Blob interface {
	io.ReaderAt
	Size() int64
	// Open reads the blob from its start, faster than ReadAt can.
	Open() io.Reader
	// Head returns the first n bytes, without copying them.
	Head(n int64) Blob
}

// A BlobWriter makes a Blob.
type BlobWriter interface {
	io.Writer
	// Append writes a whole blob, without copying it if it can.
	Append(Blob)
	Blob() Blob
}

// A Store keeps records, each with named parts. Every method happens whole or
// not at all, so a record that is listed has all its parts.
type Store interface {
	// Records returns all records.
	Records(ctx context.Context) ([][]byte, error)
	// Record returns one record, or ErrGone.
	Record(ctx context.Context, id string) ([]byte, error)
	// Part returns a part of a record, or ErrGone.
	Part(ctx context.Context, id, name string) (Blob, error)
	// Add stores a new record with its parts.
	Add(ctx context.Context, id string, record []byte, parts map[string]Blob) error
	// Update replaces a record and adds parts to it, or returns ErrGone.
	Update(ctx context.Context, id string, record []byte, parts map[string]Blob) error
	// Delete removes a record and its parts, if it is there.
	Delete(ctx context.Context, id string) error
}

// ErrGone says that a store does not have what was asked for.
var ErrGone = errors.New("this is no longer stored: it may have been deleted in another tab")

func readAll(b Blob) ([]byte, error) {
	return readRange(b, nil, 0, b.Size())
}

// readRange reads from start up to end, into buf if that has room.
func readRange(b Blob, buf []byte, start, end int64) ([]byte, error) {
	if int64(cap(buf)) < end-start {
		buf = make([]byte, end-start)
	}
	n, err := b.ReadAt(buf[:end-start], start)
	if int64(n) == end-start {
		err = nil
	}
	return buf[:n], err
}
