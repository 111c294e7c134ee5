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

// A run is the prior weights of some neighbouring words j: own times each of the factors.
type run struct {
	factors []float32
	own     float32
}

// runs returns the weights of the words j of n for word i of m: of those with y ≤ x, and of the rest.
func (p *prior) runs(i, m, n int) (before, after run) {
	// So many j have (j + ½)/n ≤ (i + ½)/m, worked out in whole numbers.
	split := uint32((2*i+1)*n+m) / uint32(2*m)
	before = run{factors: p.rising[n][:split], own: p.falling[m][i]}
	after = run{factors: p.falling[n][split:], own: p.rising[m][i]}
	return before, after
}

// ofNull returns the weight of NULL for word i of m, beside n words. Their weights are not scaled
// to sum to 1 − nullShare. Scaling NULL's to match them gives the same shares with less work.
func (p *prior) ofNull(i, m, n int) float32 {
	before, after := p.runs(i, m, n)
	var sum float32
	for _, factor := range before.factors {
		sum += float32(factor * before.own)
	}
	for _, factor := range after.factors {
		sum += float32(factor * after.own)
	}
	return sum * nullShare / (1 - nullShare)
}
