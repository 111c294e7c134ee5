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

	// Scratch for ScoreEach.
	scores []Scored
	missed []int
	keys   []uint64
}

const cacheBits = 14

// Scored is what Score returns.
type Scored struct {
	Prob float64
	Next State
}

type cachedScore struct {
	key uint64 // a transitionKey, or freeSlot
	Scored
}

func (c *Cache) slotOf(key uint64) *cachedScore { return &c.recent[key*golden>>(64-cacheBits)] }

// ScoreAll is the model's ScoreAll.
func (c *Cache) ScoreAll(s State, words []Word) (float64, State) {
	sum := 0.0
	for _, w := range words {
		key := transitionKey(s, w)
		slot := c.slotOf(key)
		if slot.key != key {
			slot.key = key
			slot.Prob, slot.Next = c.Score(s, w)
		}
		sum += slot.Prob
		s = slot.Next
	}
	return sum, s
}

// ScoreEach scores each of some words after one state. The next call overwrites the result.
//
// Unlike the words of a phrase, these do not depend on each other. So those that are
// not remembered can all be fetched from memory at once.
func (c *Cache) ScoreEach(s State, words []Word) []Scored {
	if len(c.scores) < len(words) {
		c.scores = make([]Scored, len(words))
		c.missed = make([]int, len(words))
	}
	scores := c.scores[:len(words)]
	missed := c.missed[:0]
	for i, w := range words {
		key := transitionKey(s, w)
		slot := c.slotOf(key)
		scores[i] = slot.Scored
		if slot.key != key {
			missed = append(missed, i)
		}
	}
	if len(missed) == 0 {
		return scores
	}

	c.prefetch(s, words, missed)
	for _, i := range missed {
		scores[i].Prob, scores[i].Next = c.Score(s, words[i])
		key := transitionKey(s, words[i])
		*c.slotOf(key) = cachedScore{key: key, Scored: scores[i]}
	}
	return scores
}

// prefetch fetches each transition that Score may look for, for the words with some indexes.
func (c *Cache) prefetch(s State, words []Word, indexes []int) {
	keys := c.keys[:0]
	for ; s != NoContext; s = c.states[s].shorter {
		followers := c.states[s].followers
		for _, i := range indexes {
			if followers.mayHave(words[i]) {
				keys = append(keys, transitionKey(s, words[i]))
			}
		}
	}
	c.transitions.prefetch(keys)
	c.keys = keys
}
