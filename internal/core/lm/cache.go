package lm

// A Cache is a model that remembers its latest scores, for one goroutine. A
// search asks for the same ones again and again, and a table that fits in the
// processor's cache spares it some of the waiting for memory.
type Cache struct {
	*Model
	recent [1 << cacheBits]struct {
		key  uint64 // 1 + that of a step
		prob float64
		next State
	}
}

const cacheBits = 14

// Score is the model's Score.
func (c *Cache) Score(s State, w Word) (float64, State) {
	key := stepKey(s, w) + 1
	r := &c.recent[key*golden>>(64-cacheBits)]
	if r.key != key {
		r.key = key
		r.prob, r.next = c.Model.Score(s, w)
	}
	return r.prob, r.next
}
