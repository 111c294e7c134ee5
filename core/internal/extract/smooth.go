package extract

import (
	"math"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A smoother turns counts into phrase probabilities, as Moses does after Foster
// et al. (2006). With c = c(s,t), and n(c) the number of entries that have that
// count, p(s|t) is
//
//	unsmoothed    c / c(t)
//	Good–Turing   c · factor(c) / c(t)
//	Kneser–Ney    (c − D(c) + D(c) · N(t) · N(s) / N) / c(t)
//
// N(s) and N(t) are the numbers of entries that have s and that have t, and N is
// the number of all. For p(t|s), the two sides change places.
type smoother struct {
	table     *Built
	factors   goodTuringFactors
	discounts kneserNeyDiscounts
}

const (
	maxGoodTuringCount = 8 // higher counts are left as they are
	maxDiscountCount   = 3 // higher counts have the discount of this one

	// countError is how far rounding may have moved the count of a rule, which is
	// a sum of fractions.
	countError = 2e-5
)

// These lists are indexed by count.
type (
	countsOfCounts     [maxGoodTuringCount + 2]float64 // n(c)
	goodTuringFactors  [maxGoodTuringCount + 1]float64
	kneserNeyDiscounts [maxDiscountCount + 1]float64
)

// newSmoother estimates what the table's smoothing needs, and returns notices
// about that.
func newSmoother(t *Built) (*smoother, []message.Message) {
	s := &smoother{table: t}
	switch t.settings.Smoothing {
	case recipe.GoodTuring:
		s.factors = t.counts.goodTuring()
	case recipe.KneserNey:
		discounts, valid := t.counts.kneserNey()
		if !valid {
			s.discounts = kneserNeyDiscounts{1: 0.5, 2: 1, 3: 1.5}
			problem := "The corpus is too small to estimate Kneser-Ney discounts, so 0.5, 1 and 1.5 were used"
			return s, []message.Message{{Problem: problem}}
		}
		s.discounts = discounts
	}
	return s, nil
}

// roundedUp returns a fractional count as a whole one, from 1.
func roundedUp(count float64) int { return max(1, int(math.Ceil(count-countError))) }

// roundedDown returns a fractional count as a whole one, from 1.
func roundedDown(count float64) int { return max(1, int(count+countError)) }

// add counts an entry that has a count.
func (n *countsOfCounts) add(count float64) {
	if c := roundedUp(count); c < len(n) {
		n[c]++
	}
}

func (n *countsOfCounts) merge(other *countsOfCounts) {
	for c := range n {
		n[c] += other[c]
	}
}

// goodTuring returns
//
//	factor(c) = (c+1)/c · n(c+1)/n(c)
//
// with 0.1 added to each n, which may be 0. Factors are kept from 0.01 to 1, and
// from falling as counts rise.
func (n *countsOfCounts) goodTuring() goodTuringFactors {
	factors := goodTuringFactors{0: 0.01}
	for c := 1; c <= maxGoodTuringCount; c++ {
		factor := float64(c+1) / float64(c) * (n[c+1] + 0.1) / (n[c] + 0.1)
		factors[c] = max(factors[c-1], min(1, factor))
	}
	return factors
}

// kneserNey returns
//
//	D(c) = c − (c+1) · n(1)/(n(1) + 2·n(2)) · n(c+1)/n(c)
//
// but at most c − 0.1. The discounts are valid if all are above 0.
func (n *countsOfCounts) kneserNey() (discounts kneserNeyDiscounts, valid bool) {
	valid = true
	for c := 1; c <= maxDiscountCount; c++ {
		kept := float64(float64(c+1) * n[1] / (n[1] + 2*n[2]) * n[c+1] / n[c])
		discount := float64(c) - kept
		valid = valid && discount > 0 // which is false for 0/0 too
		discounts[c] = min(discount, float64(c)-0.1)
	}
	return discounts, valid
}

// probability returns that of an entry's phrase on one side, given the other:
// p(s|t) for the source, and p(t|s) for the target.
func (s *smoother) probability(e *entry, side int) float64 {
	otherSide := corpus.OtherSide(side)
	given := &e.margins[otherSide]
	switch s.table.settings.Smoothing {
	case recipe.GoodTuring:
		if c := roundedUp(e.count); c <= maxGoodTuringCount {
			return e.count * s.factors[c] / given.count
		}
	case recipe.KneserNey:
		discount := s.discounts[min(roundedDown(e.count), maxDiscountCount)]
		if discount > e.count { // a rule's count can be a small fraction
			discount = max(e.count-0.01, e.count/2)
		}
		// What is taken off goes to phrases by how many translations they have.
		own := &e.margins[side]
		givenBack := discount * float64(given.translations) * float64(own.translations) / float64(s.table.Len())
		return (e.count - discount + givenBack) / given.count
	}
	return e.count / given.count
}
