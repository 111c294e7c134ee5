// Package random is a small seeded generator for the procedures whose results must be reproducible.
//
// It uses integer arithmetic only, so it gives the same numbers natively and in WebAssembly. A
// procedure that runs many trials gives each its own stream, New(seed, trial): the result then does
// not depend on which thread ran which trial.
//
// The algorithm is xoshiro256** (Blackman and Vigna 2021), seeded through SplitMix64. It is not
// meant for secrets.
package random

import "math/bits"

// Source is one stream of random numbers. Make it with New. It is not safe for concurrent use.
type Source struct {
	a, b, c, d uint64
}

// golden is 2^64 divided by the golden ratio, the step of SplitMix64.
const golden = 0x9e3779b97f4a7c15

// New returns the stream with the given number under a seed. No two pairs of seed and stream start
// from the same state. It takes a few nanoseconds and does not allocate.
func New(seed, stream uint64) Source {
	// Mixing is one-to-one, so a gives back the seed, and a and b together give back the stream.
	a := mix(seed + golden)
	b := mix(a + mix(stream+golden))
	c := mix(b + golden)
	d := mix(c + golden)
	return Source{a: a, b: b, c: c, d: d}
}

// mix is the output function of SplitMix64: each bit of x changes about half the bits of the result.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uint64 returns 64 random bits.
//
// One step of xoshiro mixes the four words of the state by xor, shift and rotate, which give it its
// name. The result is the old b, scrambled by two products, which are the ** of the name. The step is
// written as one assignment so that it is small enough to be inlined.
func (s *Source) Uint64() uint64 {
	a, b := s.a, s.b
	c, d := s.c^a, s.d^b
	*s = Source{a: a ^ d, b: b ^ c, c: c ^ b<<17, d: bits.RotateLeft64(d, 45)}
	return bits.RotateLeft64(b*5, 7) * 9
}

// IntN returns one of 0, 1, ..., n-1, each equally likely. It panics unless n is positive.
func (s *Source) IntN(n int) int {
	if n <= 0 {
		panic("random: IntN needs a positive bound")
	}
	bound := uint64(n)
	if bound >= 1<<32 {
		return int(s.belowLarge(bound))
	}
	// Lemire's method (2019) multiplies 32 random bits by the bound, and takes the high half of the
	// product. That alone would favour some numbers, since 2^32 draws cannot be shared out evenly. The
	// 2^32 mod bound draws that are too many are those with the smallest low halves, and are made again.
	const lowHalf = 1<<32 - 1
	product := (s.Uint64() >> 32) * bound
	if product&lowHalf < bound { // seldom true, which spares nearly all calls the division
		surplus := (1 << 32) % bound
		for product&lowHalf < surplus {
			product = (s.Uint64() >> 32) * bound
		}
	}
	return int(product >> 32)
}

// belowLarge is IntN for bounds whose product with 32 random bits would overflow. It draws as many
// bits as the bound has, until they make a number below it.
func (s *Source) belowLarge(bound uint64) uint64 {
	for {
		if x := s.Uint64() >> bits.LeadingZeros64(bound); x < bound {
			return x
		}
	}
}

// Shuffle puts items in a random order, each order equally likely (Fisher and Yates).
func Shuffle[T any](s *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.IntN(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
