//go:build js && wasm

package store

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"syscall/js"
	"time"

	"github.com/hack-pad/go-indexeddb/idb"

	"phraselab/internal/wasm/browser"
)

// The schema. docs/storage.md describes it, and how to change it.
const (
	databaseName  = "phraselab"
	schemaVersion = 1
	recordsStore  = "records" // id → JSON text
	partsStore    = "parts"   // "id/name" → Blob
)

// migrations[v] takes the schema from version v to v+1. They use syscall/js,
// because go-indexeddb's upgrade can neither reach existing stores nor abort.
var migrations = [schemaVersion]func(db, transaction js.Value){
	func(db, _ js.Value) {
		db.Call("createObjectStore", recordsStore)
		db.Call("createObjectStore", partsStore)
	},
}

// openTimeout ends the wait for another tab that holds an older schema open.
const openTimeout = 10 * time.Second

// open connects to the database, and migrates it if it is older.
func open() (*idb.Database, error) {
	var request js.Value
	err := browser.Try(func() {
		// Reflect.get turns an exception of the getter into an error, not a crash.
		factory := js.Global().Get("Reflect").Call("get", js.Global(), "indexedDB")
		if factory.Truthy() {
			request = factory.Call("open", databaseName, schemaVersion)
		}
	})
	if err != nil || request.IsUndefined() {
		return nil, cmp.Or(err, errors.New("it has no IndexedDB"))
	}
	if err := migrate(request); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), openTimeout)
	defer cancel()
	opening, err := idb.Global().Open(ctx, databaseName, schemaVersion, func(*idb.Database, uint, uint) error { return nil })
	if err != nil {
		return nil, err
	}
	db, err := opening.Await(ctx)
	return db, cmp.Or(err, ctx.Err()) // Await gives no error when its time is up
}

// migrate sees an open request through its upgrade, if it has one. A migration
// that fails is rolled back whole.
func migrate(request js.Value) error {
	done := make(chan error, 2)
	browser.Listen(request, "upgradeneeded", func(event js.Value) {
		err := browser.Try(func() {
			for _, step := range migrations[event.Get("oldVersion").Int():] {
				step(request.Get("result"), request.Get("transaction"))
			}
		})
		if err != nil {
			done <- err
			request.Get("transaction").Call("abort")
		}
	})
	browser.Listen(request, "success", func(js.Value) {
		request.Get("result").Call("close")
		done <- nil
	})
	browser.Listen(request, "error", func(js.Value) {
		if thrown := request.Get("error"); thrown.Get("name").String() == "VersionError" {
			done <- errors.New("it was set up by a newer PhraseLab, and is left as it is")
		} else {
			done <- errors.New(thrown.Get("message").String())
		}
	})
	select {
	case err := <-done:
		return err
	case <-time.After(openTimeout):
		return errors.New("another tab of PhraseLab is holding it; close that tab")
	}
}

// A transaction has both object stores.
type transaction struct{ records, parts *idb.ObjectStore }

// transact runs work in one transaction, and returns when that has ended.
//
// go-indexeddb has traps, which all stay in this file. The browser commits as
// soon as work waits for anything but this transaction's own requests, so work
// must await each request at once, with await, and must not call ctx.Err. A
// full quota shows only in the transaction's result, and an abort may show
// nowhere.
func (s *Store) transact(ctx context.Context, mode idb.TransactionMode, work func(transaction) error) error {
	txn, err := s.begin(mode)
	if err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- txn.Await(context.WithoutCancel(ctx)) }() // listens before the browser can end it
	var t transaction
	if t.records, err = txn.ObjectStore(recordsStore); err == nil {
		t.parts, err = txn.ObjectStore(partsStore)
	}
	if err == nil {
		err = work(t)
	}
	if err == nil {
		select {
		case err = <-ended:
			return plain(err)
		case <-ctx.Done():
			err = context.Canceled
		}
	}
	if txn.Abort() != nil && errors.Is(err, context.Canceled) {
		return plain(<-ended) // too late to cancel
	}
	return plain(err)
}

// begin starts a transaction. The browser closes a connection when another tab
// upgrades or deletes the database, so a failure gets one more try.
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

// await returns the result of a request that has just been made.
func await[T any, R interface {
	Await(context.Context) (T, error)
}](request R, err error) (T, error) {
	if err != nil {
		return *new(T), err
	}
	return request.Await(context.Background()) // with a context that ends, it could return nothing and no error
}

// plain rewords the error that users are likeliest to meet.
func plain(err error) error {
	if err != nil && strings.Contains(err.Error(), "Quota") {
		return errors.New("the browser's storage is full")
	}
	return err
}
