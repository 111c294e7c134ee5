package flat

// A Fetcher brings values into the processor's cache before they are needed. It changes no result.
// The zero value is ready to use, by one goroutine.
//
// A jump to a far place in a long list waits as long as a thousand instructions take. The processor
// can wait for dozens of places at once, but only if it meets them within a few hundred
// instructions, and need not know one value to find out which comes next. So work that branches on
// each value is quicker if a tight loop first reads the places of its next few steps.
type Fetcher[T ~uint32 | ~uint64] struct {
	wanted []*T
	sum    T // Go drops a read whose value is not used
}

// Want notes a place, without reading it.
func (f *Fetcher[T]) Want(place *T) { f.wanted = append(f.wanted, place) }

// Fetch reads the places that were noted since its last call.
func (f *Fetcher[T]) Fetch() {
	var sum T
	for _, place := range f.wanted {
		sum += *place
	}
	f.sum = sum
	f.wanted = f.wanted[:0]
}
