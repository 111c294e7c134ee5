package flat

import "unsafe"

// An Arena hands out many short lists as stretches of a few long ones. That is quicker than making
// each by itself, and wastes no room between them. None is freed until all of a long list are
// unused. The zero value is ready to use, by one goroutine.
type Arena[T any] struct {
	free  []T
	taken int // items so far
}

// Take returns a new list of n zero values.
func (a *Arena[T]) Take(n int) []T {
	// Each long list is as long as all before it, so a small job takes little.
	const shortest, mostBytes = 1 << 10, 16 << 20
	if n > len(a.free) {
		var item T
		longest := mostBytes / int(unsafe.Sizeof(item))
		a.free = Make[T](max(n, shortest, min(a.taken, longest)))
	}
	list := a.free[:n:n]
	a.free = a.free[n:]
	a.taken += n
	return list
}

// Clone returns a copy of a list.
func (a *Arena[T]) Clone(list []T) []T {
	clone := a.Take(len(list))
	copy(clone, list)
	return clone
}
