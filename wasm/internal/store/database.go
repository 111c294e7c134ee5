//go:build js && wasm

package store

import (
	"context"
	"errors"
	"syscall/js"
	"time"

	"github.com/hack-pad/go-indexeddb/idb"

	"phraselab/wasm/internal/browser"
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

// open connects to the database, after migrating it if it is older.
func open() (*idb.Database, error) {
	if err := migrate(); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), openTimeout)
	defer cancel()
	noUpgrade := func(*idb.Database, uint, uint) error { return nil }
	opening, err := idb.Global().Open(ctx, databaseName, schemaVersion, noUpgrade)
	if err != nil {
		return nil, err
	}
	db, err := opening.Await(ctx)
	if err != nil {
		return nil, err
	}
	return db, ctx.Err() // Await gives no error when its time is up
}

// migrate opens the database, which upgrades it if need be, and closes it again.
// A migration that fails is rolled back whole.
func migrate() error {
	request, err := requestOpening()
	if err != nil {
		return err
	}
	// A failed migration sends its own error, and then that of the aborted request.
	outcome := make(chan error, 2)
	browser.Listen(request, "upgradeneeded", func(event js.Value) {
		if err := runMigrations(request, event.Get("oldVersion").Int()); err != nil {
			outcome <- err
			request.Get("transaction").Call("abort")
		}
	})
	browser.Listen(request, "success", func(js.Value) {
		request.Get("result").Call("close")
		outcome <- nil
	})
	browser.Listen(request, "error", func(js.Value) {
		outcome <- openingError(request.Get("error"))
	})
	select {
	case err := <-outcome:
		return err
	case <-time.After(openTimeout):
		return errors.New("another tab of PhraseLab is holding it; close that tab")
	}
}

// requestOpening returns a JavaScript IDBOpenDBRequest for the present schema.
func requestOpening() (request js.Value, err error) {
	factory, err := browser.Global("indexedDB")
	if err != nil {
		return request, err
	}
	if !factory.Truthy() {
		return request, errors.New("it has no IndexedDB")
	}
	err = browser.Try(func() { request = factory.Call("open", databaseName, schemaVersion) })
	return request, err
}

func runMigrations(request js.Value, oldVersion int) error {
	return browser.Try(func() {
		for _, step := range migrations[oldVersion:] {
			step(request.Get("result"), request.Get("transaction"))
		}
	})
}

func openingError(exception js.Value) error {
	if exception.Get("name").String() == "VersionError" {
		return errors.New("it was set up by a newer PhraseLab, and is left as it is")
	}
	return errors.New(exception.Get("message").String())
}
