package extract

import (
	"math"
	"strconv"
)

// appendNumber appends a space, and a whole number or six significant digits.
func appendNumber(dst []byte, v float64) []byte {
	dst = append(dst, ' ')
	if v == math.Trunc(v) {
		return strconv.AppendInt(dst, int64(v), 10)
	}
	if digits, zeros, ok := sixDigits(v); ok {
		return appendFraction(dst, digits, zeros)
	}
	return strconv.AppendFloat(dst, v, 'g', 6, 64)
}

// The rest of this file writes what strconv does, for the fractions that a table is full of, in a
// third of the time.

// scales[zeros] takes a number with so many zeros after its point to one with six digits before it.
var scales = func() (scales [60]float64) {
	for zeros := range scales {
		scales[zeros] = math.Pow10(zeros + 6)
	}
	return scales
}()

// sixDigits returns the first six digits of a number between 0 and 1, rounded, and how many zeros
// stand between them and the point. It gives up on any other number, and wherever the error of its
// own arithmetic could decide the rounding.
func sixDigits(v float64) (digits uint32, zeros int, ok bool) {
	const (
		least, most = 100_000, 999_999
		doubt       = 1e-6 // the error is below 1e-9
	)
	if !(1e-50 < v && v < 1) {
		return 0, 0, false
	}
	// The binary exponent times log₁₀ 2, which is just over 0.301, gives the zeros or one too few.
	binaryZeros := 1022 - int(math.Float64bits(v)>>52)
	zeros = binaryZeros * 301 / 1000
	if v*scales[zeros] < least {
		zeros++
	}
	scaled := v * scales[zeros]
	rounded := math.Floor(scaled + 0.5)
	isClear := least+doubt < scaled && scaled < most && math.Abs(scaled-rounded) < 0.5-doubt
	return uint32(rounded), zeros, isClear
}

// appendFraction writes 0.00123 up to three zeros, and 1.23e-05 beyond, as the format %g does.
func appendFraction(dst []byte, digits uint32, zeros int) []byte {
	var written [6]byte
	for i := len(written) - 1; i >= 0; i-- {
		written[i] = byte('0' + digits%10)
		digits /= 10
	}
	length := len(written)
	for written[length-1] == '0' {
		length--
	}

	const plainStart = "0.000"
	if start := len("0.") + zeros; start <= len(plainStart) {
		dst = append(dst, plainStart[:start]...)
		return append(dst, written[:length]...)
	}
	dst = append(dst, written[0])
	if length > 1 {
		dst = append(dst, '.')
		dst = append(dst, written[1:length]...)
	}
	exponent := zeros + 1
	return append(dst, 'e', '-', byte('0'+exponent/10), byte('0'+exponent%10))
}
