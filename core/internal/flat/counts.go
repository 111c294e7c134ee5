package flat

// Counts counts keys other than 0. The zero value is ready to use.
//
// It does the work of a map[uint64]uint32, with one read of memory where that takes two or three.
// It is a hash table with open addressing, as Numbers is.
type Counts struct {
	slots []countSlot // their number is a power of two
	taken int
}

type countSlot struct {
	key   uint64 // 0 if it is free
	count uint32
}

// Add adds 1 to the count of a key.
func (c *Counts) Add(key uint64) {
	if 2*c.taken >= len(c.slots) {
		c.grow()
	}
	s := c.slot(key)
	if s.key == 0 {
		s.key = key
		c.taken++
	}
	s.count++
}

// Of returns the count of a key.
func (c *Counts) Of(key uint64) uint32 {
	if c.taken == 0 {
		return 0
	}
	return c.slot(key).count
}

// slot returns the slot that has a key, or the free one where it belongs.
func (c *Counts) slot(key uint64) *countSlot {
	// Fibonacci hashing: a product with 2⁶⁴ over the golden ratio has well-mixed high bits.
	const golden = 0x9e3779b97f4a7c15
	for i := key * golden >> 32; ; i++ {
		if s := &c.slots[i&uint64(len(c.slots)-1)]; s.key == key || s.key == 0 {
			return s
		}
	}
}

func (c *Counts) grow() {
	old := c.slots
	c.slots = Make[countSlot](max(64, 2*len(old)))
	for _, s := range old {
		if s.key != 0 {
			*c.slot(s.key) = s
		}
	}
}
