package extract

import (
	"math"

	"phraselab/internal/message"
)

// A smoother turns counts into phrase probabilities, as Moses does after
// Foster et al. (2006).
type smoother struct {
	*Built
	factors   [9]float64 // Good–Turing's, by count
	discounts [4]float64 // Kneser–Ney's, for counts 1, 2, and 3 or more
}

// wholeCount rounds a fractional count up, but not for a rounding error.
func wholeCount(count float64) int { return max(1, int(math.Ceil(count-2e-5))) }

func newSmoother(t *Built) *smoother {
	s := &smoother{Built: t}
	var n [10]float64 // entries, by count
	for i := range t.entries {
		if c := wholeCount(t.entries[i].count); c < len(n) {
			n[c]++
		}
	}
	// Factors are kept below 1, and from falling as counts rise.
	s.factors[0] = 0.01
	for c := 1; c < len(s.factors); c++ {
		s.factors[c] = max(s.factors[c-1], min(1, float64(c+1)/float64(c)*(n[c+1]+0.1)/(n[c]+0.1)))
	}
	valid := true
	for c := 1; c < len(s.discounts); c++ {
		d := float64(c) - float64(float64(c+1)*n[1]/(n[1]+2*n[2])*n[c+1]/n[c])
		s.discounts[c], valid = min(d, float64(c)-0.1), valid && d > 0
	}
	if !valid && t.settings.Smoothing == KneserNey {
		s.discounts = [4]float64{0, 0.5, 1, 1.5}
		t.Notices = append(t.Notices, message.Message{Problem: "The corpus is too small to estimate Kneser-Ney discounts, so 0.5, 1 and 1.5 were used"})
	}
	return s
}

// probability returns p(s|t) for side 0, and p(t|s) for side 1.
func (s *smoother) probability(e *entry, side int) float64 {
	own, given := s.margins[side][e.phrase[side]], s.margins[1-side][e.phrase[1-side]]
	switch c := wholeCount(e.count); {
	case s.settings.Smoothing == GoodTuring && c < len(s.factors):
		return e.count * s.factors[c] / given.count
	case s.settings.Smoothing == KneserNey:
		d := s.discounts[max(1, min(3, int(e.count+2e-5)))]
		if d > e.count { // a rule's count can be a small fraction
			d = max(e.count-0.01, e.count/2)
		}
		// What is taken off goes to phrases by how many partners they have.
		return (e.count - d + d*float64(given.partners)*float64(own.partners)/float64(len(s.entries))) / given.count
	}
	return e.count / given.count
}
