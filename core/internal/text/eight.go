package text

import "encoding/binary"

// This file tests eight bytes at once, as the eight lanes of one uint64. The trick
// is known as SWAR, SIMD within a register. It serves the loops that see every
// byte of a file, surveyByEights and Words.Split, and the check of a table's scores.
//
// To compare all lanes with a number, add something to their low seven bits that
// carries into the high bit just if they are large enough. No carry can leave its lane.

const (
	eachByte = 0x0101010101010101 // times a byte, it has that byte in every lane
	highBits = 0x80 * eachByte
	lowBits  = 0x7f * eachByte
)

// equalLanes returns 1 in each lane in which x has c, and 0 in the others.
func equalLanes(x uint64, c byte) uint64 {
	x ^= uint64(c) * eachByte                // now the lanes that had c are zero
	nonzero := ((x & lowBits) + lowBits) | x // in the high bit of each lane
	return (^nonzero >> 7) & eachByte
}

// sumLanes returns the sum of the lanes of x, which must be below 256. The
// product adds them all up in the highest lane.
func sumLanes(x uint64) uint64 { return (x * eachByte) >> 56 }

// lanesAbove sets bit i if lane i of x is above c, which is ASCII.
func lanesAbove(x uint64, c byte) uint64 {
	// A product with this moves the high bit of lane i to bit 56+i.
	const gatherHighBits = 0x0002040810204081
	carryIfAbove := uint64(0x7f-c) * eachByte
	above := (((x & lowBits) + carryIfAbove) | x) & highBits
	return (above * gatherHighBits) >> 56
}

// aboveSpace sets bit i if p[i] > ' ', for i below 8.
func aboveSpace(p []byte) uint64 { return lanesAbove(binary.LittleEndian.Uint64(p), ' ') }

// DigitsWithin is how many bytes NonDigits looks at.
const DigitsWithin = 16

// NonDigits sets bit i if p[i] is no digit.
func NonDigits(p []byte) uint64 {
	const zeros = '0' * eachByte // an exclusive or with it takes the digits, and no other bytes, to 0…9
	low := binary.LittleEndian.Uint64(p) ^ zeros
	high := binary.LittleEndian.Uint64(p[8:]) ^ zeros
	return lanesAbove(low, 9) | lanesAbove(high, 9)<<8
}
