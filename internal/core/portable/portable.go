// Package portable has the exponential and the logarithm with the same last bits
// on every processor, which those of package math do not have.
//
// They use only operations that IEEE 754 defines exactly, and are good to about
// 15 digits. Here and in their callers, float64(a*b) keeps the compiler from
// fusing a product with a sum, which some processors round differently.
package portable

import "math"

// Exp returns e^x, for x ≤ 700.
func Exp(x float64) float64 {
	if x < -700 {
		return 0
	}
	twos := math.Round(x / math.Ln2)
	rest := x - float64(twos*math.Ln2) // within ±0.35, where Taylor's series is short
	sum := 1.0
	for k := 13.0; k >= 1; k-- {
		sum = 1 + float64(sum*(rest/k))
	}
	return math.Ldexp(sum, int(twos))
}

// Log returns the natural logarithm of x > 0.
func Log(x float64) float64 {
	fraction, twos := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, twos = fraction+fraction, twos-1
	}
	// ln f = 2 (z + z³/3 + z⁵/5 + ...), where z = (f-1)/(f+1) is within ±0.18.
	z, sum := (fraction-1)/(fraction+1), 0.0
	for k := 21.0; k >= 1; k -= 2 {
		sum = 1/k + float64(sum*z*z)
	}
	return float64(2*z*sum) + float64(float64(twos)*math.Ln2)
}
