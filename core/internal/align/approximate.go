package align

// math.Exp differs between platforms in its last bits, and a link could hang on
// them. These functions use only the four basic operations, which give the same
// bits everywhere. The conversions keep products from being fused with sums.

// expMinus returns about e^−x for x ≥ 0, within a part in 10,000 up to x = 40.
//
// It scales and squares: e^−x is the 256th power of 1/e^y for y = x/256, and for
// so small a y, a few terms of the Taylor series give e^y.
func expMinus(x float64) float64 {
	if x > 60 {
		return 1e-26
	}
	y := x / 256
	// 1 + y + y²/2 + y³/6 + y⁴/24 + y⁵/120, by Horner's rule.
	series := 1.0/24 + y/120
	series = 1.0/6 + float64(y*series)
	series = 1.0/2 + float64(y*series)
	series = 1 + float64(y*series)
	series = 1 + float64(y*series)
	power := 1 / series
	for range 8 {
		power = float64(power * power)
	}
	return power
}

// expDigamma returns about exp ψ(x) for x > 0. That is close to x − ½ for large
// x, and far below x for small.
//
// With z = x − ½, exp ψ(x) is nearly z + 1/(24z), but only if x is not small. So
// that is used at x + 2, with ψ(x) = ψ(x+2) − (1/x + 1/(x+1)).
func expDigamma(x float64) float64 {
	z := x + 1.5
	twoAbove := z + 1/(24*z)
	twoSteps := (float64(2*x) + 1) / (x * (x + 1))
	return twoAbove * expMinus(twoSteps)
}
