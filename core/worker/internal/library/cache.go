package library

import (
	"context"
	"errors"

	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
)

// derivedPrefix starts the names of parts that can be worked out again. Raise its
// number whenever their types or their meaning change; older ones are then ignored,
// and go when their dataset does.
const derivedPrefix = "derived-1-"

// The built-in example is never stored. Those of its results that should outlast a
// reload are the parts of a record that no listing shows.
const (
	exampleResultsID = "example-results"
	resultsKind      = "results"
)

// A cache is a job.Cache in the derived parts of one record.
type cache struct {
	library *Library
	store   storage.Store
	id      string
}

// Cache returns the cache of a dataset that a store has.
func (l *Library) Cache(store storage.Store, id string) job.Cache {
	return cache{library: l, store: store, id: id}
}

// LastingCache is Cache for results that outlast a reload even if they are the example's.
func (l *Library) LastingCache(store storage.Store, id string) job.Cache {
	if id == protocol.ExampleID {
		return l.Cache(l.store, exampleResultsID)
	}
	return l.Cache(store, id)
}

func (c cache) Load(ctx context.Context, name string) ([]byte, bool) {
	part, err := c.store.Part(ctx, c.id, derivedPrefix+name)
	if err != nil {
		return nil, false
	}
	data, err := call.ReadAll(part)
	return data, err == nil
}

func (c cache) Store(ctx context.Context, name string, data []byte) error {
	part := protocol.Bytes(data)
	parts := Parts{derivedPrefix + name: part}
	err := c.library.Amend(ctx, c.id, parts, func(d *protocol.Dataset) { d.Bytes += part.Size() })
	if c.id == exampleResultsID && errors.Is(err, storage.ErrGone) {
		first := protocol.Dataset{Format: recordFormat, ID: c.id, Kind: resultsKind, Bytes: part.Size()}
		return c.store.Add(ctx, c.id, encode(&first), parts)
	}
	return err
}
