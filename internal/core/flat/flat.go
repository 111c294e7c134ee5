// Package flat has tools for the long, flat lists that the core keeps its data in.
package flat

// SortByKey is a stable counting sort. It returns the indexes of keys, which
// are below limit, in the order of the keys, and where each key's indexes end.
func SortByKey(keys []uint32, limit int) (order, ends []uint32) {
	ends = make([]uint32, limit)
	for _, k := range keys {
		ends[k]++
	}
	total := uint32(0)
	for k, n := range ends {
		ends[k], total = total, total+n
	}
	order = make([]uint32, len(keys))
	for i, k := range keys {
		order[ends[k]] = uint32(i)
		ends[k]++
	}
	return order, ends
}

// WithRoom returns list with a capacity of at least n. Unlike slices.Grow, it
// does not touch the spare memory, which then costs nothing until it is used.
func WithRoom[T any](list []T, n int) []T {
	if cap(list) >= n {
		return list
	}
	return append(make([]T, 0, n), list...)
}

// Room returns list with room for n more. It doubles a list that is too short,
// where append would copy a very long one many more times.
func Room[T any](list []T, n int) []T {
	if len(list)+n > cap(list) {
		return WithRoom(list, 2*(len(list)+n))
	}
	return list
}

// Append is append, by way of Room.
func Append[T any](list []T, items ...T) []T { return append(Room(list, len(items)), items...) }

// SortByKeys is SortByKey for the numbers below n, by a major and then a minor
// key, each with its limit. The ends are those of the major keys.
func SortByKeys(n int, major func(uint32) uint32, majors int, minor func(uint32) uint32, minors int) (order, ends []uint32) {
	keys := make([]uint32, n)
	for i := range keys {
		keys[i] = minor(uint32(i))
	}
	byMinor, _ := SortByKey(keys, minors)
	for i, item := range byMinor {
		keys[i] = major(item)
	}
	order, ends = SortByKey(keys, majors)
	for i, place := range order {
		order[i] = byMinor[place]
	}
	return order, ends
}

// Inverse returns where each number stands in order.
func Inverse(order []uint32) []uint32 {
	places := make([]uint32, len(order))
	for place, i := range order {
		places[i] = uint32(place)
	}
	return places
}
