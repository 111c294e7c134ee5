package flat

import (
	"syscall"
	"unsafe"
)

// askForHugePages asks Linux to back a long list with pages of 2 MB, not of 4 kB. The processor
// remembers where only a few thousand pages are, so with small ones nearly every jump in such a
// list must first look its page up. The request changes no value, and may be ignored.
func askForHugePages[T any](list []T) {
	const (
		hugePage   = 2 << 20
		worthwhile = 2 * hugePage
	)
	var item T
	size := cap(list) * int(unsafe.Sizeof(item))
	if size < worthwhile {
		return
	}
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), size)
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
}
