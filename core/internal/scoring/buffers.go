package scoring

import "slices"

// A counter goes through many segments, so it reuses its slices in place of making new ones.

// zeros returns n zeros, in the memory of s if it has room.
func zeros[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// resized returns s with length n. Its elements keep their old values, and so their own memory.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		s = append(s[:cap(s)], make([]T, n-cap(s))...)
	}
	return s[:n]
}
