package random

import (
	"math"
	"math/bits"
	"testing"
)

// The first outputs of xoshiro256** from the state 1, 2, 3, 4, as its authors' program gives them.
func TestGeneratorIsXoshiro(t *testing.T) {
	s := Source{a: 1, b: 2, c: 3, d: 4}
	for i, want := range []uint64{11520, 0, 1509978240, 1215971899390074240} {
		if got := s.Uint64(); got != want {
			t.Errorf("output %d is %d, want %d", i, got, want)
		}
	}
}

// checkShare fails unless hits is within five standard deviations of its expectation.
func checkShare(t *testing.T, what string, hits, draws int, chance float64) {
	t.Helper()
	want := float64(draws) * chance
	if math.Abs(float64(hits)-want) > 5*math.Sqrt(want*(1-chance)) {
		t.Errorf("%s: %d of %d, want about %.0f", what, hits, draws, want)
	}
}

func TestNeighbouringStreamsAndSeedsAreUnrelated(t *testing.T) {
	const streams = 20000
	var byStream, bySeed int
	for i := range uint64(streams) {
		here, nextStream, nextSeed := New(7, i), New(7, i+1), New(8, i)
		first := here.Uint64()
		byStream += bits.OnesCount64(first ^ nextStream.Uint64())
		bySeed += bits.OnesCount64(first ^ nextSeed.Uint64())
	}
	checkShare(t, "bits that differ between streams", byStream, 64*streams, 0.5)
	checkShare(t, "bits that differ between seeds", bySeed, 64*streams, 0.5)
}

func TestIntNIsUnbiased(t *testing.T) {
	const draws = 60000
	s := New(1, 0)
	// Without rejection, half of all draws below 3·2^30 would be multiples of three.
	for _, n := range []int{3, 3 << 30, 3 << 40} {
		var multiples, low int
		for range draws {
			x := s.IntN(n)
			if x < 0 || x >= n {
				t.Fatalf("IntN(%d) = %d", n, x)
			}
			if x%3 == 0 {
				multiples++
			}
			if x < n/3 {
				low++
			}
		}
		checkShare(t, "multiples of three", multiples, draws, 1.0/3)
		checkShare(t, "lowest third", low, draws, 1.0/3)
	}
}

func TestShuffleMakesEveryOrderEquallyOften(t *testing.T) {
	const draws = 48000
	seen := map[[4]byte]int{}
	for trial := range uint64(draws) {
		s, order := New(3, trial), [4]byte{'a', 'b', 'c', 'd'}
		Shuffle(&s, order[:])
		seen[order]++
	}
	if len(seen) != 24 {
		t.Fatalf("%d orders, want 24", len(seen))
	}
	for order, hits := range seen {
		checkShare(t, string(order[:]), hits, draws, 1.0/24)
	}
}
