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

// Cells returns the four cells: both phrases, the source alone, the target
// alone, and neither.
func (t Table) Cells() [4]int {
	return [4]int{t.Both, t.Source - t.Both, t.Target - t.Both, t.N - t.Source - t.Target + t.Both}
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
	c := t.Cells()
	if float64(t.Both) > t.Mean() {
		return max(0, -t.LogProbability()-math.Log(tailRatio(c[1], c[2], c[0], c[3])))
	}
	// Up to the mean, the terms would grow and could overflow. Sum the other
	// tail, P(X < Both), whose terms shrink.
	t.Both--
	c = t.Cells()
	return -math.Log1p(-math.Exp(t.LogProbability()) * tailRatio(c[0], c[3], c[1], c[2]))
}

// tailRatio returns a tail's sum divided by its first term. Each step along
// the tail takes one from cells a and b, and gives one to cells c and d.
func tailRatio(a, b, c, d int) float64 {
	sum, term := 1.0, 1.0
	for ; a > 0 && b > 0 && term > sum*1e-17; a, b = a-1, b-1 {
		c, d = c+1, d+1
		term *= float64(a) * float64(b) / (float64(c) * float64(d))
		sum += term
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
	rows := [2]int{t.Source, t.N - t.Source}
	columns := [2]int{t.Target, t.N - t.Target}
	sum := rest(rows[0]) + rest(rows[1]) + rest(columns[0]) + rest(columns[1]) - rest(t.N)
	for i, observed := range t.Cells() {
		if observed > 0 {
			margins := int64(rows[i/2]) * int64(columns[i%2])
			excess := float64(int64(observed)*int64(t.N)-margins) / float64(margins)
			sum -= float64(observed)*math.Log1p(excess) + rest(observed)
		}
	}
	return sum
}

// rest returns ln n! − (n ln n − n): by Stirling's series, or for small n from
// the factorial itself.
func rest(n int) float64 {
	if n < len(smallRests) {
		return smallRests[n]
	}
	x := float64(n)
	y := 1 / (x * x)
	return math.Log(2*math.Pi*x)/2 + (1.0/12-y*(1.0/360-y*(1.0/1260-y/1680)))/x
}

var smallRests = func() (rests [32]float64) {
	factorial := 1.0
	for n := 1; n < len(rests); n++ {
		x := float64(n)
		factorial *= x
		rests[n] = math.Log(factorial) - x*math.Log(x) + x
	}
	return rests
}()
