// Package hashing has quick hashes that are the same on every platform and in every
// release. Keys that the page has stored are made of them, so they must never change.
package hashing

import "encoding/binary"

// Bytes returns 64 bits that stand for s, the same on every platform. Among ten
// million strings, the chance that any two share them is about 3 in a million.
//
// Stored data is filed under hashes, so the values of Bytes and Extend must never change.
func Bytes(s []byte) uint64 {
	h := uint64(len(s))
	for ; len(s) > 8; s = s[8:] {
		h = scramble(h) ^ binary.LittleEndian.Uint64(s)
	}
	var last uint64 // the remaining bytes, at most eight
	for _, c := range s {
		last = last<<8 | uint64(c)
	}
	return scramble(scramble(h) ^ last)
}

// Numbers is Bytes for a list of numbers.
func Numbers[T ~uint32](list []T) uint64 {
	h := uint64(len(list))
	for _, n := range list {
		h = scramble(h) ^ uint64(n)
	}
	return scramble(h)
}

// Pair is Bytes for two numbers. No two pairs share its result.
func Pair(a, b uint32) uint64 { return scramble(uint64(a)<<32 | uint64(b)) }

// Extend returns the hash of a list, given that of all but its last item (0 for
// none) and that of the last.
func Extend(list, last uint64) uint64 {
	rotated := list<<1 | list>>63 // so that the order of the items matters
	return scramble(rotated + last)
}

// scramble is a one-to-one map in which every bit of x affects every bit of
// the result: the output function of the SplitMix64 generator.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
