// Package fisher is Fisher's exact test of a 2×2 table, one-sided and in log
// space, as Johnson et al. (2007, section 2.2) apply it to phrase pairs.
//
// If the sentences that hold s and those that hold t were drawn independently,
// the number X that hold both would be hypergeometric:
//
//	P(X = k) = C(S, k) · C(N−S, T−k) / C(N, T)
//
// The score of a table is −ln P(X ≥ Both).
package fisher

import "math"

// A Table counts sentence pairs. It must be possible: no count negative, and
// Both within Support.
type Table struct {
	Both   int // C(s,t)
	Source int // C(s)
	Target int // C(t)
	N      int // all sentence pairs
}

// The cells, row by row as in the paper's Table 1:
//
//	           with t      without t
//	with s     both        sourceOnly
//	without s  targetOnly  neither
const (
	both = iota
	sourceOnly
	targetOnly
	neither
)

// Cells returns the four cells: both phrases, the source alone, the target
// alone, and neither.
func (t Table) Cells() [4]int {
	return [4]int{
		both:       t.Both,
		sourceOnly: t.Source - t.Both,
		targetOnly: t.Target - t.Both,
		neither:    t.N - t.Source - t.Target + t.Both,
	}
}

// Support returns the least and the greatest Both that the margins allow.
func (t Table) Support() (least, greatest int) {
	return max(0, t.Source+t.Target-t.N), min(t.Source, t.Target)
}

// Mean returns the value of Both that is expected by chance.
func (t Table) Mean() float64 {
	return float64(t.Source) * float64(t.Target) / float64(t.N)
}

// Score returns −ln P(X ≥ Both). It is finite and never negative. The cost is
// a few logarithms and a sum of at most a few standard deviations of terms.
func (t Table) Score() float64 {
	if least, _ := t.Support(); t.Both <= least {
		return 0
	}
	if float64(t.Both) > t.Mean() {
		// P(X ≥ Both) is P(X = Both) times a ratio, which is safe to take out of log space.
		c := t.Cells()
		ratio := tailRatio(c[sourceOnly], c[targetOnly], c[both], c[neither])
		return max(0, -t.LogProbability()-math.Log(ratio))
	}
	// Up to the mean, the terms would grow and could overflow. Sum the other
	// tail, P(X < Both), whose terms shrink.
	t.Both--
	c := t.Cells()
	ratio := tailRatio(c[both], c[neither], c[sourceOnly], c[targetOnly])
	lowerTail := math.Exp(t.LogProbability()) * ratio
	return -math.Log1p(-lowerTail)
}

// tailRatio returns a tail's sum divided by its first term. Each step along
// the tail takes one from cells a and b, and gives one to cells c and d. Each
// term follows from the one before, by the hypergeometric recurrence.
func tailRatio(a, b, c, d int) float64 {
	const negligible = 1e-17 // a smaller share of the sum is lost in rounding
	sum, term := 1.0, 1.0
	for a > 0 && b > 0 && term > sum*negligible {
		c++
		d++
		term *= float64(a) * float64(b) / (float64(c) * float64(d))
		sum += term
		a--
		b--
	}
	return sum
}

// LogProbability returns ln P(X = Both).
//
// It is a sum of nine log factorials, which for millions of sentences would
// cancel to eight digits. So each is split as ln n! = n ln n − n + rest(n).
// The large parts add up to −Σ O·ln(O/E) over the cells, where O is observed
// and E expected, and O/E − 1 is a ratio of exact integers.
func (t Table) LogProbability() float64 {
	if least, greatest := t.Support(); least == greatest {
		return 0
	}
	withS, withoutS := t.Source, t.N-t.Source
	withT, withoutT := t.Target, t.N-t.Target
	// A cell's E is its row's sum times its column's, divided by N.
	products := [4]int64{
		both:       int64(withS) * int64(withT),
		sourceOnly: int64(withS) * int64(withoutT),
		targetOnly: int64(withoutS) * int64(withT),
		neither:    int64(withoutS) * int64(withoutT),
	}
	sum := rest(withS) + rest(withoutS) + rest(withT) + rest(withoutT) - rest(t.N)
	for cell, observed := range t.Cells() {
		if observed > 0 {
			product := products[cell]
			excess := float64(int64(observed)*int64(t.N)-product) / float64(product) // O/E − 1
			sum -= float64(observed)*math.Log1p(excess) + rest(observed)
		}
	}
	return sum
}

// rest returns ln n! − (n ln n − n). Most counts are small, and theirs are listed.
func rest(n int) float64 {
	if n < len(smallRests) {
		return smallRests[n]
	}
	return stirlingRest(n)
}

// stirlingRest is rest by Stirling's series, which has all digits from n = 32 on.
func stirlingRest(n int) float64 {
	x := float64(n)
	y := 1 / (x * x)
	return math.Log(2*math.Pi*x)/2 + (1.0/12-y*(1.0/360-y*(1.0/1260-y/1680)))/x
}

var smallRests = func() (rests [4096]float64) {
	const firstByStirling = 32
	for n := firstByStirling; n < len(rests); n++ {
		rests[n] = stirlingRest(n)
	}
	factorial := 1.0
	for n := 1; n < firstByStirling; n++ {
		x := float64(n)
		factorial *= x
		rests[n] = math.Log(factorial) - x*math.Log(x) + x
	}
	return rests
}()
