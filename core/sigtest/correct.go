package sigtest

import (
	"cmp"
	"slices"
)

// Experimentwise returns the chance that at least one of k independent tests at
// the level p rejects a null hypothesis that is true (section 4.4 of the paper):
//
//	1 − (1 − p)^k
//
// It takes k steps, and is 0 if k is not positive.
func Experimentwise(p float64, k int) float64 {
	// Each test adds the chance that it is the first to err. Unlike the power, this
	// sum stays accurate for a tiny p, and has the same bits on every platform.
	anyError := 0.0
	for range k {
		anyError += float64(p * (1 - anyError)) // the conversion rules out a fused multiply-add
	}
	return anyError
}

// Bonferroni corrects the p-values of k comparisons by multiplying each by k.
// Rejecting where a corrected p is at most α keeps the chance of any false finding
// at or below α.
//
// Like the other corrections, it takes p-values from 0 to 1 and leaves them as they
// are. It returns the corrected ones in the same order, and none is above 1.
func Bonferroni(ps []float64) []float64 {
	k := len(ps)
	corrected := make([]float64, k)
	for i, p := range ps {
		corrected[i] = min(1, p*float64(k))
	}
	return corrected
}

// Sidak corrects the p-values of k comparisons by replacing each with its
// Experimentwise error. It gives Bonferroni's guarantee if the tests are
// independent. It takes k² steps.
func Sidak(ps []float64) []float64 {
	k := len(ps)
	corrected := make([]float64, k)
	for i, p := range ps {
		corrected[i] = Experimentwise(p, k)
	}
	return corrected
}

// Holm corrects the p-values of k comparisons by multiplying the smallest by k,
// the next by k − 1, and so on. It gives Bonferroni's guarantee, and finds at
// least as many differences.
func Holm(ps []float64) []float64 {
	k := len(ps)
	corrected := make([]float64, k)
	floor := 0.0 // no corrected p may fall below that of a smaller p
	for rank, i := range risingOrder(ps) {
		floor = max(floor, min(1, ps[i]*float64(k-rank)))
		corrected[i] = floor
	}
	return corrected
}

// BenjaminiHochberg corrects the p-values of k comparisons by multiplying the
// j-th smallest by k / j. If the tests are independent, rejecting where a corrected
// p is at most α keeps the expected share of false ones among the findings at or below α.
func BenjaminiHochberg(ps []float64) []float64 {
	k := len(ps)
	corrected := make([]float64, k)
	ceiling := 1.0 // no corrected p may rise above that of a larger p
	for rank, i := range slices.Backward(risingOrder(ps)) {
		factor := float64(k) / float64(rank+1)
		ceiling = min(ceiling, ps[i]*factor)
		corrected[i] = ceiling
	}
	return corrected
}

// risingOrder returns the indexes of the p-values, that of the smallest first.
func risingOrder(ps []float64) []int {
	order := make([]int, len(ps))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(ps[i], ps[j]) })
	return order
}
