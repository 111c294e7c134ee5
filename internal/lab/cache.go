package lab

import "sync"

// A cache remembers the last value that was computed, with its key. While one
// call computes, others wait for it. The zero value is empty.
type cache[K comparable, V any] struct {
	mu    sync.Mutex
	full  bool
	key   K
	value V
}

func (c *cache[K, V]) get(key K, compute func() (V, error)) (V, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.full && c.key == key {
		return c.value, nil
	}
	c.full, c.value = false, *new(V) // frees the old value's memory for the new
	value, err := compute()
	if err == nil {
		c.full, c.key, c.value = true, key, value
	}
	return value, err
}

func (c *cache[K, V]) put(key K, value V) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.full, c.key, c.value = true, key, value
}

func (c *cache[K, V]) drop(key K) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.key == key {
		c.full, c.value = false, *new(V)
	}
}
