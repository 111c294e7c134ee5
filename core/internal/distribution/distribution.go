// Package distribution has the tails of the distributions behind the classical tests:
// Student's t, Fisher's F, and the studentized range.
//
// Each function returns a p-value, rounded to six significant digits. The functions of package
// math differ in their last bits from one platform to the next, and rounding hides that.
package distribution

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/mathext"
)

// LeastP is the smallest p that is returned. Anything smaller would claim more than the
// assumption of normality can bear.
const LeastP = 1e-9

func rounded(p float64) float64 {
	p = min(1, max(LeastP, p))
	p, _ = strconv.ParseFloat(strconv.FormatFloat(p, 'g', 6, 64), 64) // it reads what it wrote
	return p
}

// BothTailsOfT returns P(|T| ≥ |t|) for Student's t with ν > 0 degrees of freedom. ν may be infinite.
func BothTailsOfT(t, nu float64) float64 {
	const asGoodAsNormal = 1e7
	if nu > asGoodAsNormal {
		return rounded(2 * normalBelow(-math.Abs(t)))
	}
	return TailOfF(t*t, 1, nu) // the square of t follows F(1, ν)
}

// TailOfF returns P(F ≥ f) with d1 and d2 degrees of freedom.
func TailOfF(f, d1, d2 float64) float64 {
	return rounded(mathext.RegIncBeta(d2/2, d1/2, d2/(d2+d1*f)))
}

// TailOfRange returns P(Q ≥ q) for the studentized range of k ≥ 2 means.
//
// Q = W / S. W is the largest less the smallest of k standard normal values, and S is an
// independent estimate of their standard deviation, with ν ≥ 1 degrees of freedom. So the tail
// is the mean, over S, of P(W ≥ q·S).
//
// That mean is a sum over even steps of u = ln S, whose density is proportional to
// exp(ν·u − ν·S²/2). For a smooth curve that dies out at both ends, such a plain sum is as good
// as any rule of integration. Dividing by the sum of the weights saves the density's constant.
func TailOfRange(q float64, k int, nu float64) float64 {
	spread := 1 / math.Sqrt(2*nu) // of u
	step := min(spread/2, 0.05)
	lowest := -9*spread - 25/nu // with a small ν, the left tail falls only as exp(ν·u)
	highest := 9 * spread

	var tail, weights float64
	for u := lowest; u <= highest; u += step {
		s := math.Exp(u)
		weight := math.Exp(nu * (u - (s*s-1)/2))
		tail += weight * tailOfNormalRange(q*s, k)
		weights += weight
	}
	return rounded(tail / weights)
}

// tailOfNormalRange returns P(W ≥ w). Any of the k values may be the largest, z. The range then
// reaches w if the others are all below z, but not all above z − w.
func tailOfNormalRange(w float64, k int) float64 {
	const step, farthest = 0.125, 9
	others := float64(k - 1)
	sum := 0.0
	for z := float64(-farthest); z <= farthest; z += step {
		below := normalBelow(z)
		within := below - normalBelow(z-w)
		sum += normalDensity(z) * (math.Pow(below, others) - math.Pow(within, others))
	}
	return float64(k) * sum * step
}

func normalDensity(z float64) float64 { return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) }

func normalBelow(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }
