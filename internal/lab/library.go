package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// A Lab holds the datasets of one browser.
type Lab struct {
	store      Store
	memory     MemoryStore // for what store refuses
	blobWriter func() BlobWriter
	fetch      Fetcher
	current    cache[string, *session]
	set        cache[setKey, *openSet]
	amending   sync.Mutex
}

// A Fetcher gets the content of a web address, which may be relative to the site.
type Fetcher func(ctx context.Context, url string) (io.Reader, error)

// New returns a lab that keeps its datasets in a store.
func New(store Store, newBlob func() BlobWriter, fetch Fetcher) *Lab {
	return &Lab{store: store, blobWriter: newBlob, fetch: fetch}
}

// recordFormat is the version of a stored Dataset and its parts, which
// docs/storage.md describes.
const recordFormat = 1

// A Dataset is the stored record of a corpus with a scored table, or of a test set.
type Dataset struct {
	Format    int          `json:"format"`
	ID        string       `json:"id"`
	Kind      string       `json:"kind,omitempty"`     // TestSet, or "" for a corpus with a table
	Revision  int          `json:"revision,omitempty"` // counts the changes of its files
	Name      string       `json:"name"`
	Created   int64        `json:"created"` // in milliseconds since 1970
	Bytes     int64        `json:"bytes"`   // of all parts
	Files     []File       `json:"files"`
	Sentences int          `json:"sentences"`
	Sources   int          `json:"sources"` // distinct source phrases
	Report    prune.Report `json:"report"`
	Recipe    Recipe       `json:"recipe"`
	Lenient   Lenient      `json:"lenient"`
	Credit    string       `json:"credit,omitempty"`  // to the makers of the data
	Origin    string       `json:"origin,omitempty"`  // the fingerprint of the bundle that it was made from
	Raw       bool         `json:"raw,omitempty"`     // the corpus looks untokenized
	Example   bool         `json:"example,omitempty"` // the corpus is the built-in one, which is model-written

	// Unsaved says why the dataset is only in memory, if it is.
	Unsaved string `json:"unsaved,omitempty"`
}

// File returns the file that has a role.
func (d *Dataset) File(role Role) File {
	if i := slices.IndexFunc(d.Files, func(f File) bool { return f.Role == role }); i >= 0 {
		return d.Files[i]
	}
	return File{}
}

// A Listing is all datasets, the newest first.
type Listing struct {
	Datasets []Dataset
	Problems []string // why some or all stored ones cannot be shown
}

func (j *job) list(None) (Listing, error) {
	var l Listing
	for _, store := range []Store{j.store, &j.memory} {
		records, err := store.Records(j.ctx)
		if err != nil {
			l.Problems = append(l.Problems, fmt.Sprintf("This browser's storage cannot be used: %v. New datasets last until you close or reload the page.", err))
		}
		for _, record := range records {
			if d, err := decodeRecord(record); err != nil {
				l.Problems = append(l.Problems, err.Error())
			} else if d.Kind != shelfKind {
				l.Datasets = append(l.Datasets, d)
			}
		}
	}
	slices.SortFunc(l.Datasets, func(a, b Dataset) int { return cmp.Or(cmp.Compare(b.Created, a.Created), cmp.Compare(a.ID, b.ID)) })
	return l, j.ctx.Err()
}

func decodeRecord(record []byte) (Dataset, error) {
	var d Dataset
	err := json.Unmarshal(record, &d)
	switch {
	case d.Format > recordFormat:
		return d, message.Message{Problem: fmt.Sprintf("“%s” was stored by a newer PhraseLab, and is left as it is", d.Name), Remedy: "Open it with that version"}
	case err != nil:
		return d, message.Message{Problem: fmt.Sprintf("A stored dataset cannot be read (%v)", err), Remedy: "Drop its files again"}
	}
	return d, nil
}

// find returns a dataset, and the store that has it.
func (j *job) find(id string) (Dataset, Store, error) {
	var store Store = &j.memory
	record, err := store.Record(j.ctx, id)
	if errors.Is(err, ErrGone) {
		if id == ExampleID { // never stored
			return Dataset{}, nil, err
		}
		store = j.store
		record, err = store.Record(j.ctx, id)
	}
	if err != nil {
		return Dataset{}, nil, err
	}
	d, err := decodeRecord(record)
	return d, store, err
}

// add stores a new dataset, in memory if the store will not take it.
func (j *job) add(d *Dataset, parts map[string]Blob) (Store, error) {
	d.stamp(fmt.Sprintf("%016x", rand.Uint64()), parts)
	if err := j.step("Saving in this browser", 0, 0); err != nil {
		return nil, err
	}
	err := j.store.Add(j.ctx, d.ID, d.encode(), parts)
	if err == nil || j.ctx.Err() != nil {
		return j.store, err
	}
	d.Unsaved = err.Error()
	return &j.memory, j.memory.Add(j.ctx, d.ID, d.encode(), parts)
}

// stamp completes the record of a new dataset.
func (d *Dataset) stamp(id string, parts map[string]Blob) {
	d.Format, d.ID, d.Created = recordFormat, id, time.Now().UnixMilli()
	for _, part := range parts {
		d.Bytes += part.Size()
	}
}

func (d *Dataset) encode() []byte {
	record, err := json.Marshal(d)
	if err != nil {
		panic(err) // a dataset has only strings and finite numbers
	}
	return record
}

// A RenameRequest gives a dataset another name.
type RenameRequest struct{ ID, Name string }

func (j *job) rename(r RenameRequest) (Listing, error) {
	name := message.Shorten(strings.TrimSpace(r.Name), 200)
	if name == "" {
		return Listing{}, message.Message{Problem: "The name is empty", Remedy: "Type a name"}
	}
	if err := j.amend(r.ID, nil, func(d *Dataset) { d.Name = name }); err != nil {
		return Listing{}, err
	}
	return j.list(false)
}

// amend changes a record as it is now stored, and adds parts to it. Calls take
// turns, so that none undoes another's change.
func (j *job) amend(id string, parts map[string]Blob, change func(*Dataset)) error {
	j.amending.Lock()
	defer j.amending.Unlock()
	d, store, err := j.find(id)
	if err != nil {
		return err
	}
	change(&d)
	return store.Update(j.ctx, id, d.encode(), parts)
}

func (j *job) delete(id string) (Listing, error) {
	_, store, err := j.find(id)
	if err == nil {
		err = store.Delete(j.ctx, id)
	}
	if err != nil && !errors.Is(err, ErrGone) {
		return Listing{}, err
	}
	j.current.drop(id)
	return j.list(false)
}
