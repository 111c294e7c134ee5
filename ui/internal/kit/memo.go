package kit

// A Memo remembers one result, so that not every render has to work it out.
// The zero value is empty.
type Memo[Key comparable, Value any] struct {
	key   Key
	value *Value
}

// Get returns the result for a key. It calls compute unless that was also the last key.
func (m *Memo[Key, Value]) Get(key Key, compute func() Value) Value {
	if m.value == nil || m.key != key {
		m.value = new(compute())
		m.key = key
	}
	return *m.value
}
