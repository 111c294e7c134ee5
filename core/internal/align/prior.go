package align

// diagonalTension says how strongly Model 2 favours the diagonal.
const diagonalTension = 6

// A prior favours links near the diagonal (Dyer et al. 2013). Word i of m and
// word j of n, placed at x and y between 0 and 1 in their sentences, have the weight
//
//	exp(−tension · |x − y|)
//
// That is a product of a factor for each word:
//
//	exp(tension · y) · exp(−tension · x)    if y ≤ x
//	exp(−tension · y) · exp(tension · x)    if y > x
//
// So lists of those factors, for each sentence length, spare the exponentials.
type prior struct {
	// By sentence length and then by word; nil for lengths that do not occur.
	rising  [][]float32 // exp(tension · place)
	falling [][]float32 // exp(−tension · place)
}

// newPrior returns the prior for the lengths of the given sentences. A tension
// of 0 gives Model 1's even prior.
func newPrior(pairs []pair, tension float64) *prior {
	longest := 0
	for _, sentences := range pairs {
		for _, sentence := range sentences {
			longest = max(longest, len(sentence))
		}
	}
	p := &prior{rising: make([][]float32, longest+1), falling: make([][]float32, longest+1)}
	for _, sentences := range pairs {
		for _, sentence := range sentences {
			if p.rising[len(sentence)] == nil {
				p.addLength(len(sentence), tension)
			}
		}
	}
	return p
}

func (p *prior) addLength(n int, tension float64) {
	p.rising[n] = make([]float32, n)
	p.falling[n] = make([]float32, n)
	for i := range n {
		factor := float32(expMinus(tension * float64(place(i, n))))
		p.falling[n][i] = factor
		p.rising[n][i] = 1 / factor
	}
}

// place returns where the middle of word i of n lies, between 0 and 1.
func place(i, n int) float32 { return (float32(i) + 0.5) / float32(n) }

// weights returns the weight of each word j of n for word i of m, and their sum.
// It overwrites buf.
func (p *prior) weights(buf []float32, i, m, n int) (weights []float32, sum float32) {
	if cap(buf) < n {
		buf = make([]float32, 2*n)
	}
	weights = buf[:n]
	// So many j have (j + ½)/n ≤ (i + ½)/m, worked out in whole numbers.
	before := ((2*i+1)*n + m) / (2 * m)
	ownFalling, ownRising := p.falling[m][i], p.rising[m][i]
	for j, rising := range p.rising[n][:before] {
		weights[j] = float32(rising * ownFalling)
	}
	after := weights[before:]
	for k, falling := range p.falling[n][before:] {
		after[k] = float32(falling * ownRising)
	}
	for _, weight := range weights {
		sum += weight
	}
	return weights, sum
}
