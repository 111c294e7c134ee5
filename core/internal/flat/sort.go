package flat

// SortByKey is a counting sort. It returns the indexes of keys in the order of the
// keys, which must be below limit. Indexes with equal keys stay in their order, and
// those with key k are order[ends[k-1]:ends[k]], or order[:ends[0]] for key 0.
//
//	keys   2 0 2 1
//	order  1 3 0 2
//	ends   1 2 4
//
// It takes time and memory in proportion to len(keys) + limit.
func SortByKey(keys []uint32, limit int) (order, ends []uint32) {
	// One list serves three purposes in turn. First it counts each key.
	next := Make[uint32](limit)
	for _, key := range keys {
		next[key]++
	}
	// Then it says where the next index with each key goes: after all with lower keys.
	var lower uint32
	for key, count := range next {
		next[key] = lower
		lower += count
	}
	order = Make[uint32](len(keys))
	for i, key := range keys {
		order[next[key]] = uint32(i)
		next[key]++
	}
	// With every index in its place, it has the ends.
	return order, next
}

// SortByKeys sorts the numbers below n by a major key, which is below majors, and
// within that by a minor key, which is below minors. The ends are those of the major
// keys, as SortByKey gives them.
//
// It is a radix sort: it sorts by the minor key first, and the sort by the major key
// then leaves equal items in that order.
func SortByKeys(
	n int, major func(uint32) uint32, majors int, minor func(uint32) uint32, minors int,
) (order, ends []uint32) {
	keys := make([]uint32, n)
	for item := range keys {
		keys[item] = minor(uint32(item))
	}
	byMinor, _ := SortByKey(keys, minors)

	for place, item := range byMinor {
		keys[place] = major(item)
	}
	order, ends = SortByKey(keys, majors)

	// That order is one of places in byMinor. Turn it into one of items.
	for i, place := range order {
		order[i] = byMinor[place]
	}
	return order, ends
}

// Inverse returns where each number stands in order, which must have each number
// below its length once.
func Inverse(order []uint32) []uint32 {
	places := make([]uint32, len(order))
	for place, item := range order {
		places[item] = uint32(place)
	}
	return places
}
