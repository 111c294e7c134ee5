package lab

import "errors"

// derivedPrefix starts the names of parts that can be worked out again. Raise
// its number whenever their types or their meaning change; older ones are then
// ignored, and go when their dataset does.
const derivedPrefix = "derived-1-"

// derived returns a slow result from the dataset's store, or computes and
// stores it. Storage is a convenience here, so its failures are passed over.
func derived[T any](j *job, s *session, name string, compute func() (T, error)) (T, error) {
	if value, ok := recall[T](j, s.store, s.dataset.ID, name); ok {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		_ = j.shelve(s.dataset.ID, name, value)
	}
	return value, err
}

// recall returns what shelve has stored.
func recall[T any](j *job, store Store, id, name string) (value T, ok bool) {
	part, err := store.Part(j.ctx, id, derivedPrefix+name)
	if err != nil {
		return value, false
	}
	data, err := readAll(part)
	if err == nil {
		value, err = unpack[T](data)
	}
	return value, err == nil
}

// shelve adds a derived part to a record.
func (j *job) shelve(id, name string, value any) error {
	data := Bytes(pack(value))
	parts := map[string]Blob{derivedPrefix + name: data}
	err := j.amend(id, parts, func(d *Dataset) { d.Bytes += data.Size() })
	if id == exampleShelf && errors.Is(err, ErrGone) {
		d := Dataset{Format: recordFormat, ID: id, Kind: shelfKind, Bytes: data.Size()}
		return j.store.Add(j.ctx, id, d.encode(), parts)
	}
	return err
}

// The built-in example is never stored. Those of its results that should outlast
// a reload are the parts of a record that no listing shows.
const (
	exampleShelf = "example-results"
	shelfKind    = "results"
)
