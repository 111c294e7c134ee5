package lm

import (
	"math"
	"strconv"
)

// powersOfTen are all exact, and so is a whole number of no more digits than they have zeros.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseFloat32 is strconv.ParseFloat for 32 bits, with a short cut for numbers such
// as -1.234567, which nearly all in a file are.
//
// That one is 1234567 / 10⁶. A float64 holds both exactly, so their quotient is
// the float64 nearest to it (Clinger 1990). Rounding again, to 32 bits, can go the
// wrong way only if the first rounding ended just halfway between two float32s.
func parseFloat32(field []byte) (float64, error) {
	const (
		droppedBits = 1<<29 - 1 // those of a float64 that a float32 lacks
		halfway     = 1 << 28
	)
	isShortDecimal := len(field) > 3 && len(field) <= len(powersOfTen) && field[0] == '-' && field[2] == '.'
	if !isShortDecimal {
		return strconv.ParseFloat(string(field), 32)
	}
	decimals := field[3:]
	highest := field[1] - '0' // a byte that is no digit gives more than 9
	whole := int64(highest)
	for _, c := range decimals {
		digit := c - '0'
		highest = max(highest, digit)
		whole = 10*whole + int64(digit)
	}
	quotient := float64(whole) / powersOfTen[len(decimals)]
	if highest > 9 || math.Float64bits(quotient)&droppedBits == halfway {
		return strconv.ParseFloat(string(field), 32)
	}
	return -float64(float32(quotient)), nil
}
