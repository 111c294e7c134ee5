package align

// A prior favours links near the diagonal (Dyer et al. 2013). Word i of m and
// word j of n, placed between 0 and 1 in their sentences, have the weight
//
//	exp(−tension · |place(i, m) − place(j, n)|)
//
// That is a product of a factor for i and one for j, so a table of factors for
// each sentence length spares the exponentials.
type prior struct {
	rising  [][]float32 // by length, exp(tension · place); nil for lengths that do not occur
	falling [][]float32 // the inverses
}

// newPrior returns the prior for the lengths of the given sentences. A tension
// of 0 gives Model 1's even prior.
func newPrior(pairs []pair, tension float64) *prior {
	longest := 0
	for _, s := range pairs {
		longest = max(longest, len(s[0]), len(s[1]))
	}
	p := &prior{make([][]float32, longest+1), make([][]float32, longest+1)}
	for _, s := range pairs {
		for _, n := range []int{len(s[0]), len(s[1])} {
			for i := len(p.rising[n]); i < n; i++ {
				factor := float32(expMinus(tension * float64(place(i, n))))
				p.falling[n], p.rising[n] = append(p.falling[n], factor), append(p.rising[n], 1/factor)
			}
		}
	}
	return p
}

// place returns where the middle of word i of n lies, between 0 and 1.
func place(i, n int) float32 { return (float32(i) + 0.5) / float32(n) }

// weights returns, in buf, the weight of each j for word i, and their sum.
func (p *prior) weights(buf []float32, i, m, n int) (_ []float32, sum float32) {
	if cap(buf) < n {
		buf = make([]float32, 2*n)
	}
	before := ((2*i+1)*n + m) / (2 * m) // so many places j are at or before that of i
	for j, factor := range p.rising[n][:before] {
		buf[:n][j] = float32(factor * p.falling[m][i])
	}
	for j, factor := range p.falling[n][before:] {
		buf[before:n][j] = float32(factor * p.rising[m][i])
	}
	for _, weight := range buf[:n] {
		sum += weight
	}
	return buf[:n], sum
}

// expMinus returns about e^−x for x ≥ 0, within a part in 10,000 up to x = 40.
// It is the 256th power of a short series. math.Exp differs between platforms
// in its last bits, and a link could hang on them.
func expMinus(x float64) float64 {
	if x > 60 {
		return 1e-26
	}
	y := x / 256
	e := 1 / (1 + float64(y*(1+float64(y*(1.0/2+float64(y*(1.0/6+float64(y*(1.0/24+y/120)))))))))
	for range 8 {
		e = float64(e * e)
	}
	return e
}

// expDigamma returns about exp ψ(x) for x > 0. That is close to x − ½ for large
// x, and far below x for small. It uses ψ(x) = ψ(x+2) − 1/x − 1/(x+1).
func expDigamma(x float64) float64 {
	z := x + 1.5
	return (z + 1/(24*z)) * expMinus((float64(2*x)+1)/(x*(x+1)))
}
