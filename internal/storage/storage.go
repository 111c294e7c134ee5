// Package storage says what the worker needs from the place where datasets are kept.
// In a browser that is IndexedDB.
package storage

import (
	"context"
	"errors"
	"io"

	"phraselab/internal/protocol"
)

// A Store keeps records, each with named parts. Every method happens whole or
// not at all, so a record that is listed has all its parts.
type Store interface {
	// Records returns all records.
	Records(ctx context.Context) ([][]byte, error)
	// Record returns one record, or ErrGone.
	Record(ctx context.Context, id string) ([]byte, error)
	// Part returns a part of a record, or ErrGone.
	Part(ctx context.Context, id, name string) (protocol.Blob, error)
	// Add stores a new record with its parts.
	Add(ctx context.Context, id string, record []byte, parts map[string]protocol.Blob) error
	// Update replaces a record and adds parts to it, or returns ErrGone. A nil part is removed.
	Update(ctx context.Context, id string, record []byte, parts map[string]protocol.Blob) error
	// Delete removes a record and its parts, if it is there.
	Delete(ctx context.Context, id string) error
}

// ErrGone says that a store does not have what was asked for.
var ErrGone = errors.New("this is no longer stored: it may have been deleted in another tab")

// ErrFull says that a store has no room.
var ErrFull = errors.New("the browser's storage is full")

// A Fetcher gets the content of a web address, which may be relative to the site.
type Fetcher func(ctx context.Context, url string) (io.Reader, error)
