package lm

// A Cache is a model that remembers its latest scores, for one goroutine. A
// search asks for the same ones again and again, and answers that fit in the
// processor's own cache spare it some of the waiting for memory.
//
// It is direct-mapped: each question has one slot, and takes it over from
// whichever question had it before.
type Cache struct {
	*Model
	recent [1 << cacheBits]cachedScore
}

const cacheBits = 14

type cachedScore struct {
	key  uint64 // a transitionKey, or freeSlot
	prob float64
	next State
}

// Score is the model's Score.
func (c *Cache) Score(s State, w Word) (float64, State) {
	key := transitionKey(s, w)
	slot := &c.recent[key*golden>>(64-cacheBits)]
	if slot.key != key {
		slot.key = key
		slot.prob, slot.next = c.Model.Score(s, w)
	}
	return slot.prob, slot.next
}
