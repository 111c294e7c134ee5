//go:build js && wasm

// Package store is the worker's Store in IndexedDB. A record and its parts are
// written in one transaction, so no failure can leave half of a dataset.
package store

import (
	"context"
	"sync"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"

	"phraselab/internal/protocol"
	"phraselab/wasm/internal/browser"
)

// A Store connects when it is first used.
type Store struct {
	connecting sync.Mutex
	db         *idb.Database
}

// New returns the store of this browser.
func New() *Store { return &Store{} }

// Records implements storage.Store.
func (s *Store) Records(ctx context.Context) (records [][]byte, err error) {
	err = s.transact(ctx, idb.TransactionReadOnly, func(t transaction) error {
		keys, err := await(t.records.GetAllKeys())
		if err != nil {
			return err
		}
		for _, key := range keys {
			record, err := get(t.records, key.String())
			if err != nil {
				return err
			}
			records = append(records, []byte(record.String()))
		}
		return nil
	})
	return records, err
}

// Record implements storage.Store.
func (s *Store) Record(ctx context.Context, id string) ([]byte, error) {
	var record js.Value
	err := s.transact(ctx, idb.TransactionReadOnly, func(t transaction) (err error) {
		record, err = get(t.records, id)
		return err
	})
	return []byte(record.String()), err
}

// Part implements storage.Store.
func (s *Store) Part(ctx context.Context, id, name string) (protocol.Blob, error) {
	var part js.Value
	err := s.transact(ctx, idb.TransactionReadOnly, func(t transaction) (err error) {
		part, err = get(t.parts, partKey(id, name))
		return err
	})
	return browser.BlobFromJS(part), err
}

// Add implements storage.Store.
func (s *Store) Add(ctx context.Context, id string, record []byte, parts map[string]protocol.Blob) error {
	return s.transact(ctx, idb.TransactionReadWrite, func(t transaction) error { return t.put(id, record, parts) })
}

// Update implements storage.Store.
func (s *Store) Update(ctx context.Context, id string, record []byte, parts map[string]protocol.Blob) error {
	return s.transact(ctx, idb.TransactionReadWrite, func(t transaction) error {
		if _, err := get(t.records, id); err != nil {
			return err
		}
		return t.put(id, record, parts)
	})
}

// Delete implements storage.Store.
func (s *Store) Delete(ctx context.Context, id string) error {
	return s.transact(ctx, idb.TransactionReadWrite, func(t transaction) error {
		if _, err := t.records.Delete(js.ValueOf(id)); err != nil {
			return err
		}
		_, err := t.parts.Delete(allPartKeys(id))
		return err
	})
}

func partKey(id, name string) string { return id + "/" + name }

// allPartKeys returns the range of keys that holds all parts of a record. Keys
// are ordered by their UTF-16 code units, of which U+FFFF is the last.
func allPartKeys(id string) js.Value {
	return js.Global().Get("IDBKeyRange").Call("bound", partKey(id, ""), partKey(id, "\uffff"))
}
