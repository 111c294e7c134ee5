// Package flat has tools for the long, flat lists that the engine keeps its data in.
//
// A list of plain numbers takes far less memory than maps or structs with pointers,
// and the garbage collector need not look inside it. The package grows such lists
// (this file), sorts them by small keys (sort.go), and gives keys the consecutive
// numbers by which lists are indexed (numbers.go).
package flat

// Make is make([]T, n) for a list that may be long, and is read or written out of order.
func Make[T any](n int) []T {
	list := make([]T, n)
	askForHugePages(list)
	return list
}

// WithRoom returns list, or a copy of it, with a capacity of at least n. Unlike
// slices.Grow, it does not touch the spare memory, which then costs nothing until it
// is used.
func WithRoom[T any](list []T, n int) []T {
	if cap(list) >= n {
		return list
	}
	return append(Make[T](n)[:0], list...)
}

// Room returns list, or a copy of it, with room for n more items. It doubles a list
// that is too short. append grows a long one by only a quarter, and so copies it
// many more times.
func Room[T any](list []T, n int) []T {
	if len(list)+n > cap(list) {
		return WithRoom(list, 2*(len(list)+n))
	}
	return list
}

// Append is append, by way of Room.
func Append[T any](list []T, items ...T) []T { return append(Room(list, len(items)), items...) }
