// Package lazy remembers the results of slow work.
package lazy

import "sync"

// A Keyed remembers the last value that was computed, with its key. One value is
// all that it holds, since each may take much of the memory. The zero value is empty.
type Keyed[K comparable, V any] struct {
	mu    sync.Mutex
	full  bool
	key   K
	value V
}

// Get returns the key's value, and computes it unless it is the remembered one.
// While one call computes, others wait for it. A failure is not remembered.
func (c *Keyed[K, V]) Get(key K, compute func() (V, error)) (V, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.full && c.key == key {
		return c.value, nil
	}
	c.empty() // frees the old value's memory for the new
	value, err := compute()
	if err == nil {
		c.fill(key, value)
	}
	return value, err
}

// Peek returns the key's value if it is the remembered one.
func (c *Keyed[K, V]) Peek(key K) (value V, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.full && c.key == key {
		return c.value, true
	}
	return value, false
}

// Put remembers a value that came from elsewhere.
func (c *Keyed[K, V]) Put(key K, value V) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.fill(key, value)
}

// Drop forgets the key's value, if it is the remembered one.
func (c *Keyed[K, V]) Drop(key K) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.key == key {
		c.empty()
	}
}

func (c *Keyed[K, V]) fill(key K, value V) {
	c.full = true
	c.key = key
	c.value = value
}

func (c *Keyed[K, V]) empty() {
	var none V
	c.full = false
	c.value = none
}

// A Value is a Keyed for work that has only one result.
type Value[V any] struct{ keyed Keyed[struct{}, V] }

// Get returns the value, and computes it if that has not yet succeeded.
func (v *Value[V]) Get(compute func() (V, error)) (V, error) { return v.keyed.Get(struct{}{}, compute) }

// Peek returns the value if it is known.
func (v *Value[V]) Peek() (V, bool) { return v.keyed.Peek(struct{}{}) }

// Put remembers a value that came from elsewhere.
func (v *Value[V]) Put(value V) { v.keyed.Put(struct{}{}, value) }

// Drop forgets the value.
func (v *Value[V]) Drop() { v.keyed.Drop(struct{}{}) }
