package job

import (
	"bytes"
	"context"
	"encoding/gob"
)

// A Cache stores the slow results of one dataset beyond the life of the program.
//
// Results are written with gob, which goes by the names of fields. Those names, and
// the names that results are stored under, are part of what the page has stored.
type Cache interface {
	// Load returns what Store was given under a name, if it is still there.
	Load(ctx context.Context, name string) (data []byte, ok bool)
	Store(ctx context.Context, name string, data []byte) error
}

// cached returns a result from a cache, or computes it and stores it there. The
// cache may be nil. It only saves time, so its failures are no errors.
func cached[T any](env *Env, cache Cache, name string, compute func() (T, error)) (T, error) {
	if value, ok := load[T](env, cache, name); ok {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		_ = store(env, cache, name, value)
	}
	return value, err
}

func load[T any](env *Env, cache Cache, name string) (value T, ok bool) {
	if cache == nil {
		return value, false
	}
	data, ok := cache.Load(env.Ctx, name)
	if !ok {
		return value, false
	}
	err := gob.NewDecoder(bytes.NewReader(data)).Decode(&value)
	return value, err == nil
}

func store(env *Env, cache Cache, name string, value any) error {
	if cache == nil {
		return nil
	}
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(value); err != nil {
		return err
	}
	return cache.Store(env.Ctx, name, data.Bytes())
}
