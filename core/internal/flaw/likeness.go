package flaw

import (
	"math"
	"math/bits"
)

// A sketch stands for the runs of five bytes in a line: each sets one bit, chosen by its hash. Lines
// that share words share bits, in any script, and comparing two takes a few instructions.
type sketch struct {
	bits [sketchBits / 64]uint64
	ones int
}

const (
	sketchBits = 1024
	runLength  = 5
	// sketchedBytes keeps a long paragraph from setting nearly all bits.
	sketchedBytes = 300
)

func sketchOf(line string) sketch {
	const (
		runMask      = 1<<(8*runLength) - 1
		lowerCase    = 0x20               // the bit that sets a small ASCII letter apart from its capital
		goldenRatio  = 0x9e3779b97f4a7c15 // a product with it spreads any input over the high bits
		bitsOfAPlace = 10
	)
	var s sketch
	var run uint64
	for i := range min(len(line), sketchedBytes) {
		run = (run<<8 | uint64(line[i]|lowerCase)) & runMask
		if i >= runLength-1 {
			place := run * goldenRatio >> (64 - bitsOfAPlace)
			s.bits[place/64] |= 1 << (place % 64)
		}
	}
	for _, word := range s.bits {
		s.ones += bits.OnesCount64(word)
	}
	return s
}

func sketchesOf(lines []string) []sketch {
	sketches := make([]sketch, len(lines))
	for i, line := range lines {
		sketches[i] = sketchOf(line)
	}
	return sketches
}

// likeness is 1 for equal lines, about 0.5 for two fair translations of one sentence, and about 0
// for unrelated ones. It is the cosine of the sketches, less the bits that they would share by chance.
func likeness(a, b *sketch) float64 {
	if a.ones == 0 || b.ones == 0 {
		return 0
	}
	shared := 0
	for i := range a.bits {
		shared += bits.OnesCount64(a.bits[i] & b.bits[i])
	}
	product := float64(a.ones * b.ones)
	byChance := product / sketchBits
	return (float64(shared) - byChance) / (math.Sqrt(product) - byChance)
}

// isTelling reports whether a line is long enough for its likeness to another to be no accident.
func (s *sketch) isTelling() bool { return s.ones >= 20 }
