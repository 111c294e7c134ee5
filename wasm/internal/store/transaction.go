//go:build js && wasm

package store

import (
	"context"
	"errors"
	"strings"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"

	"phraselab/internal/protocol"
	"phraselab/internal/storage"
	"phraselab/wasm/internal/browser"
)

// A transaction has both object stores.
type transaction struct{ records, parts *idb.ObjectStore }

// transact runs work in one transaction, and returns when that has ended.
//
// go-indexeddb has traps, which all stay in this file:
//   - The browser commits as soon as work waits for anything but this
//     transaction's own requests. So work must await each request at once, with
//     await, and must not call ctx.Err, which in the worker lets other messages in.
//   - A full quota shows only in the transaction's result.
//   - An abort may show nowhere.
func (s *Store) transact(ctx context.Context, mode idb.TransactionMode, work func(transaction) error) error {
	txn, err := s.begin(mode)
	if err != nil {
		return err
	}
	// Awaiting a transaction that has ended would hang, so listen from the start.
	ended := make(chan error, 1)
	go func() { ended <- txn.Await(context.WithoutCancel(ctx)) }()

	if err := runIn(txn, work); err != nil {
		_ = txn.Abort() // it fails if the browser has aborted already
		return reword(err)
	}
	select {
	case err := <-ended:
		return reword(err)
	case <-ctx.Done():
	}
	if err := txn.Abort(); err != nil {
		return reword(<-ended) // it is too late to cancel
	}
	return context.Canceled
}

// begin starts a transaction. It connects first if there is no connection yet,
// or if the browser has closed it because another tab upgraded or deleted the
// database.
func (s *Store) begin(mode idb.TransactionMode) (*idb.Transaction, error) {
	s.connecting.Lock()
	defer s.connecting.Unlock()
	if s.db != nil {
		if txn, err := s.db.Transaction(mode, recordsStore, partsStore); err == nil {
			return txn, nil
		}
	}
	db, err := open()
	if err != nil {
		return nil, err
	}
	s.db = db
	return db.Transaction(mode, recordsStore, partsStore)
}

func runIn(txn *idb.Transaction, work func(transaction) error) error {
	records, err := txn.ObjectStore(recordsStore)
	if err != nil {
		return err
	}
	parts, err := txn.ObjectStore(partsStore)
	if err != nil {
		return err
	}
	return work(transaction{records: records, parts: parts})
}

// An awaitable is a request of go-indexeddb whose result is a T.
type awaitable[T any] interface {
	Await(context.Context) (T, error)
}

// await returns the result of a request that has just been made. Its arguments
// are the results of the call that made it.
func await[T any, R awaitable[T]](request R, err error) (T, error) {
	if err != nil {
		var nothing T
		return nothing, err
	}
	// With a context that ends, Await could return nothing and no error.
	return request.Await(context.Background())
}

// get returns the value of a key, or storage.ErrGone.
func get(from *idb.ObjectStore, key string) (js.Value, error) {
	value, err := await(from.Get(js.ValueOf(key)))
	if err != nil {
		return js.Undefined(), err
	}
	if value.IsUndefined() {
		return value, storage.ErrGone
	}
	return value, nil
}

// put queues the writes of a record and its parts. If one fails, the transaction does.
func (t transaction) put(id string, record []byte, parts map[string]protocol.Blob) error {
	for name, part := range parts {
		key := js.ValueOf(partKey(id, name))
		var err error
		if part == nil {
			_, err = t.parts.Delete(key)
		} else {
			_, err = t.parts.PutKey(key, browser.BlobToJS(part))
		}
		if err != nil {
			return err
		}
	}
	_, err := t.records.PutKey(js.ValueOf(id), js.ValueOf(string(record)))
	return err
}

// reword puts the errors that users are likeliest to meet in plain words.
func reword(err error) error {
	switch {
	case err == nil:
	case strings.Contains(err.Error(), "Quota"):
		return storage.ErrFull
	case strings.Contains(err.Error(), "preparing Blob/File data"): // WebKit's words
		return errors.New("this seems to be a private window, in which the browser stores no files")
	}
	return err
}
