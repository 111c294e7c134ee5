//go:build !linux

package flat

// askForHugePages does nothing on systems that take no such request.
func askForHugePages[T any]([]T) {}
