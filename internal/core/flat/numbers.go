package flat

// Numbers gives numbers from 0 to well-mixed keys, such as hashes, in the order
// that it first sees them. The zero value is
// ready to use.
type Numbers struct {
	keys  []uint64
	slots []uint32 // open-addressed; 1 + a number, or 0
}

// Len returns how many keys have numbers.
func (n *Numbers) Len() int { return len(n.keys) }

// Of returns the number of a key. For a new key, that is Len before the call.
func (n *Numbers) Of(key uint64) int {
	if last := len(n.keys) - 1; last >= 0 && n.keys[last] == key {
		return last
	}
	if 2*len(n.keys) >= len(n.slots) {
		n.slots = make([]uint32, max(64, 4*len(n.slots)))
		for i, k := range n.keys {
			*n.slot(k) = uint32(i + 1)
		}
	}
	s := n.slot(key)
	if *s == 0 {
		n.keys = Append(n.keys, key)
		*s = uint32(len(n.keys))
	}
	return int(*s - 1)
}

// Keys returns the keys, by number.
func (n *Numbers) Keys() []uint64 { return n.keys }

// Find returns the number of a key, if it has one.
func (n *Numbers) Find(key uint64) (int, bool) {
	if len(n.slots) == 0 {
		return 0, false
	}
	s := *n.slot(key)
	return int(s) - 1, s > 0
}

func (n *Numbers) slot(key uint64) *uint32 {
	for i := key; ; i++ {
		if s := &n.slots[i&uint64(len(n.slots)-1)]; *s == 0 || n.keys[*s-1] == key {
			return s
		}
	}
}
