package flat

// Numbers gives numbers from 0 to keys, in the order in which it first sees them.
// The zero value is ready to use.
//
// It does the work of a map[uint64]int in less time and memory. It is a hash table
// with open addressing: a key whose slot is taken goes to the next free one. The low
// bits of a key choose its slot, so keys must be well mixed, as hashes are. Others
// get the right numbers too, but slowly.
type Numbers struct {
	keys  []uint64 // by number
	slots []uint32 // 1 + a number, or 0 if free; their count is a power of two
}

// Len returns how many keys have numbers.
func (n *Numbers) Len() int { return len(n.keys) }

// Keys returns the keys, by number. The list is not a copy.
func (n *Numbers) Keys() []uint64 { return n.keys }

// Reset forgets all keys, and keeps the memory.
func (n *Numbers) Reset() {
	n.keys = n.keys[:0]
	clear(n.slots)
}

// Of returns the number of a key, and gives it one if it is new. That number is then
// what Len was before the call.
func (n *Numbers) Of(key uint64) int {
	// In sorted input a new key often comes several times in a row.
	if newest := len(n.keys) - 1; newest >= 0 && n.keys[newest] == key {
		return newest
	}
	// Searches stay short while at most half of the slots are taken.
	if 2*len(n.keys) >= len(n.slots) {
		n.grow()
	}
	s := n.slot(key)
	if *s == 0 {
		n.keys = Append(n.keys, key)
		*s = uint32(len(n.keys))
	}
	return int(*s - 1)
}

// Find returns the number of a key, if it has one.
func (n *Numbers) Find(key uint64) (int, bool) {
	if len(n.slots) == 0 {
		return 0, false
	}
	s := *n.slot(key)
	return int(s) - 1, s > 0
}

// slot returns the slot that holds the number of key, or the free one where it belongs.
func (n *Numbers) slot(key uint64) *uint32 {
	for i := key; ; i++ {
		if s := &n.slots[i&uint64(len(n.slots)-1)]; *s == 0 || n.keys[*s-1] == key {
			return s
		}
	}
}

func (n *Numbers) grow() {
	n.slots = Make[uint32](max(64, 4*len(n.slots)))
	for number, key := range n.keys {
		*n.slot(key) = uint32(number + 1)
	}
}
