// Package library keeps the records of datasets and their parts, in a browser's
// storage or, for what that refuses, in memory. docs/storage.md has the formats.
package library

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/scoring"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/storage"
)

// recordFormat is the version of a stored record and its parts.
const recordFormat = 1

// LongestName is the most characters in the name of a dataset.
const LongestName = 200

// Parts are the blobs of a record, by name.
type Parts = map[string]protocol.Blob

// A Library holds the datasets of one browser.
type Library struct {
	store    storage.Store
	memory   storage.Memory
	amending sync.Mutex
}

// New returns a library that keeps its datasets in a store.
func New(store storage.Store) *Library { return &Library{store: store} }

// List returns all datasets.
func (l *Library) List(ctx context.Context) (protocol.Listing, error) {
	listing := protocol.Listing{CorpusFormats: bitext.Offered(), TextMetrics: scoring.Offered(recipe.TextInput)}
	for _, store := range []storage.Store{l.store, &l.memory} {
		records, err := store.Records(ctx)
		if err != nil {
			listing.Problems = append(listing.Problems, fmt.Sprintf(
				"This browser's storage cannot be used: %v. New datasets last until you close or reload the page.", err))
		}
		for _, record := range records {
			d, err := decode(record)
			if err != nil {
				listing.Problems = append(listing.Problems, err.Error())
			} else if d.Kind != resultsKind {
				listing.Datasets = append(listing.Datasets, d)
			}
		}
	}
	slices.SortFunc(listing.Datasets, func(a, b protocol.Dataset) int {
		return cmp.Or(cmp.Compare(b.Created, a.Created), cmp.Compare(a.ID, b.ID))
	})
	return listing, ctx.Err()
}

// Imported returns the reply to a call that has made or changed a dataset.
func (l *Library) Imported(ctx context.Context, id string) (protocol.Imported, error) {
	listing, err := l.List(ctx)
	return protocol.Imported{ID: id, Listing: listing}, err
}

func decode(record []byte) (protocol.Dataset, error) {
	var d protocol.Dataset
	err := json.Unmarshal(record, &d)
	if d.Format > recordFormat { // which may well be why it does not parse
		return d, message.Message{
			Problem: fmt.Sprintf("“%s” was stored by a newer PhraseLab, and is left as it is", d.Name),
			Remedy:  "Open it with that version",
		}
	}
	if err != nil {
		return d, message.Message{
			Problem: fmt.Sprintf("A stored dataset cannot be read (%v)", err),
			Remedy:  "Drop its files again",
		}
	}
	return d, nil
}

func encode(d *protocol.Dataset) []byte {
	record, err := json.Marshal(d)
	if err != nil {
		panic(err) // a dataset has only strings and finite numbers
	}
	return record
}

// Find returns a dataset, and the store that has it.
func (l *Library) Find(ctx context.Context, id string) (protocol.Dataset, storage.Store, error) {
	var store storage.Store = &l.memory
	record, err := store.Record(ctx, id)
	if errors.Is(err, storage.ErrGone) && id != protocol.ExampleID { // the example is never stored
		store = l.store
		record, err = store.Record(ctx, id)
	}
	if err != nil {
		return protocol.Dataset{}, nil, err
	}
	d, err := decode(record)
	return d, store, err
}

// Add gives a new dataset its id and stores it, in memory if the browser will not
// take it. It returns the store that has it.
func (l *Library) Add(c *call.Call, d *protocol.Dataset, parts Parts) (storage.Store, error) {
	stamp(d, fmt.Sprintf("%016x", rand.Uint64()), parts)
	if err := c.Begin("Saving in this browser"); err != nil {
		return nil, err
	}
	err := l.store.Add(c.Ctx, d.ID, encode(d), parts)
	if err == nil || c.Ctx.Err() != nil {
		return l.store, err
	}
	d.Unsaved = err.Error()
	d.NoRoom = errors.Is(err, storage.ErrFull)
	return &l.memory, l.memory.Add(c.Ctx, d.ID, encode(d), parts)
}

// AddExample is Add for the built-in dataset, which lives in memory.
func (l *Library) AddExample(ctx context.Context, d *protocol.Dataset, parts Parts) (storage.Store, error) {
	stamp(d, protocol.ExampleID, parts)
	return &l.memory, l.memory.Add(ctx, d.ID, encode(d), parts)
}

// stamp completes the record of a new dataset.
func stamp(d *protocol.Dataset, id string, parts Parts) {
	d.Format = recordFormat
	d.ID = id
	d.Created = time.Now().UnixMilli()
	for _, part := range parts {
		d.Bytes += part.Size()
	}
}

// Amend changes a record as it is now stored, and adds parts to it. Calls take
// turns, so that none undoes another's change.
func (l *Library) Amend(ctx context.Context, id string, parts Parts, change func(*protocol.Dataset)) error {
	l.amending.Lock()
	defer l.amending.Unlock()
	d, store, err := l.Find(ctx, id)
	if err != nil {
		return err
	}
	change(&d)
	return store.Update(ctx, id, encode(&d), parts)
}

// Rename gives a dataset another name.
func (l *Library) Rename(ctx context.Context, id, name string) error {
	name = message.Shorten(strings.TrimSpace(name), LongestName)
	if name == "" {
		return message.Message{Problem: "The name is empty", Remedy: "Type a name"}
	}
	return l.Amend(ctx, id, nil, func(d *protocol.Dataset) { d.Name = name })
}

// Delete removes a dataset, if it is there.
func (l *Library) Delete(ctx context.Context, id string) error {
	_, store, err := l.Find(ctx, id)
	if err == nil {
		err = store.Delete(ctx, id)
	}
	if errors.Is(err, storage.ErrGone) {
		return nil
	}
	return err
}

// Supersede deletes the dataset that has an id, if any, now that another has its files. But a stored
// dataset does not give way to one that is only in memory.
func (l *Library) Supersede(ctx context.Context, id string, by *protocol.Dataset) error {
	if id == "" || id == by.ID {
		return nil
	}
	if old, _, err := l.Find(ctx, id); err == nil && (by.Unsaved == "" || old.Unsaved != "") {
		return l.Delete(ctx, id)
	}
	return nil
}

// Files returns a dataset's record, and the stored content of each of its files.
func (l *Library) Files(ctx context.Context, id string) (protocol.Dataset, []protocol.Blob, error) {
	if id == protocol.ExampleSetID {
		return protocol.ExampleSet(), exampleOutputs(), nil
	}
	d, store, err := l.Find(ctx, id)
	if err != nil {
		return d, nil, err
	}
	blobs := make([]protocol.Blob, len(d.Files))
	for i := range d.Files {
		if blobs[i], err = store.Part(ctx, id, d.PartOf(i)); err != nil {
			return d, nil, err
		}
	}
	return d, blobs, nil
}

// A Content is what a file of a request holds.
type Content struct {
	Blob     protocol.Blob
	Encoding string // to read it in
}

// Content returns that of the file with an index: the call's blob, or if there is none
// or it can no longer be read, the stored part that the file names.
func (l *Library) Content(c *call.Call, files []protocol.File, i int) (Content, error) {
	f := files[i]
	if i < len(c.Blobs) && c.Blobs[i] != nil && (f.StoredIn == "" || isReadable(c.Blobs[i])) {
		return contentOf(f, c.Blobs[i], f.Decoded), nil
	}
	d, store, err := l.Find(c.Ctx, f.StoredIn)
	if err != nil {
		return Content{}, err
	}
	blob, err := store.Part(c.Ctx, f.StoredIn, f.StoredPart)
	if err != nil {
		return Content{}, err
	}
	return contentOf(f, blob, d.Kind != protocol.TestSet), nil
}

// contentOf leaves out the encoding of what has been decoded before, which an archive never has.
func contentOf(f protocol.File, blob protocol.Blob, decoded bool) Content {
	if decoded && f.Encoding != "" && !call.IsArchive(blob) {
		return Content{Blob: blob}
	}
	return Content{Blob: blob, Encoding: f.Encoding}
}

func isReadable(blob protocol.Blob) bool {
	_, err := blob.ReadAt(make([]byte, 1), 0)
	return err == nil
}
