// Package portable has the exponential and the logarithm with the same last bits
// on every processor, which those of package math do not have.
//
// They use only operations that IEEE 754 defines exactly. Here and in their callers,
// float64(a*b) keeps the compiler from fusing a product with a sum, which some
// processors round differently.
//
// Both work by range reduction: they split off a power of two, which is exact in
// binary, and are left with a number for which a short series is enough.
package portable

import "math"

// Exp returns e^x, for x ≤ 700. Below −700 it returns 0. It is good to about 15
// digits near 0, and to about 13 at the ends of its range.
func Exp(x float64) float64 {
	if x < -700 {
		return 0
	}
	// e^x = 2^twos · e^rest, where rest is within ±0.35.
	twos := math.Round(x / math.Ln2)
	rest := x - float64(twos*math.Ln2)

	// Taylor's series by Horner's rule: e^r = 1 + r/1 (1 + r/2 (1 + r/3 (...))).
	const lastPower = 13.0
	sum := 1.0
	for k := lastPower; k >= 1; k-- {
		sum = 1 + float64(sum*(rest/k))
	}
	return math.Ldexp(sum, int(twos))
}

// Log returns the natural logarithm of x > 0, to about 15 digits.
func Log(x float64) float64 {
	// x = 2^twos · fraction, where fraction is between √½ and √2.
	fraction, twos := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction += fraction
		twos--
	}

	// ln f = 2z (1 + z²/3 + z⁴/5 + ...), where z = (f−1)/(f+1) is within ±0.18.
	// The sum is again by Horner's rule.
	const lastDivisor = 21.0
	z := (fraction - 1) / (fraction + 1)
	sum := 0.0
	for k := lastDivisor; k >= 1; k -= 2 {
		sum = 1/k + float64(sum*z*z)
	}
	return float64(2*z*sum) + float64(float64(twos)*math.Ln2)
}
