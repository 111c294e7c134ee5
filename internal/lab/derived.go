package lab

// derivedPrefix starts the names of parts that can be worked out again. Raise
// its number whenever their types or their meaning change; older ones are then
// ignored, and go when their dataset does.
const derivedPrefix = "derived-1-"

// derived returns a slow result from the dataset's store, or computes and
// stores it. Storage is a convenience here, so its failures are passed over.
func derived[T any](j *job, s *session, name string, compute func() (T, error)) (T, error) {
	id, name := s.dataset.ID, derivedPrefix+name
	if part, err := s.store.Part(j.ctx, id, name); err == nil {
		if data, err := readAll(part); err == nil {
			if value, err := unpack[T](data); err == nil {
				return value, nil
			}
		}
	}
	value, err := compute()
	if err != nil {
		return value, err
	}
	if d, store, err := j.find(id); err == nil { // afresh, as it may have been renamed
		data := Bytes(pack(value))
		d.Bytes += data.Size()
		_ = store.Update(j.ctx, id, d.encode(), map[string]Blob{name: data})
	}
	return value, nil
}
