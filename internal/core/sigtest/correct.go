package sigtest

import (
	"cmp"
	"slices"
)

// A Correction raises p-values to allow for the number of comparisons.
type Correction string

// The corrections. The first three bound the chance of any false finding;
// Benjamini–Hochberg bounds the expected share of false ones among the findings.
const (
	Holm              Correction = "holm"
	Bonferroni        Correction = "bonferroni"
	Sidak             Correction = "sidak"
	BenjaminiHochberg Correction = "bh"
	Uncorrected       Correction = "none"
)

// Corrections lists the corrections, the default first.
func Corrections() []Correction {
	return []Correction{Holm, Bonferroni, Sidak, BenjaminiHochberg, Uncorrected}
}

// Label returns the name of the correction, as it stands inside a sentence.
func (c Correction) Label() string {
	switch c {
	case Holm:
		return "Holm’s correction"
	case Bonferroni:
		return "Bonferroni’s correction"
	case Sidak:
		return "Šidák’s correction"
	case BenjaminiHochberg:
		return "the Benjamini–Hochberg correction"
	}
	return "no correction"
}

// Experimentwise returns 1 - (1-p)^k: the chance that at least one of k
// independent tests at level p rejects a true null hypothesis.
func Experimentwise(p float64, k int) float64 {
	chance := 0.0
	for range k {
		chance += float64(p * (1 - chance)) // unlike the power, this is accurate for tiny p
	}
	return chance
}

// Apply returns the corrected p-values of a family of comparisons, in their order.
func (c Correction) Apply(ps []float64) []float64 {
	k, corrected := len(ps), slices.Clone(ps)
	rising := make([]int, k)
	for i := range rising {
		rising[i] = i
	}
	slices.SortFunc(rising, func(i, j int) int { return cmp.Compare(ps[i], ps[j]) })
	switch c {
	case Bonferroni:
		for i, p := range ps {
			corrected[i] = min(1, p*float64(k))
		}
	case Sidak:
		for i, p := range ps {
			corrected[i] = Experimentwise(p, k)
		}
	case Holm: // the smallest is multiplied by k, the next by k-1, and so on; none may overtake another
		floor := 0.0
		for rank, i := range rising {
			floor = max(floor, min(1, ps[i]*float64(k-rank)))
			corrected[i] = floor
		}
	case BenjaminiHochberg:
		ceiling := 1.0
		for rank, i := range slices.Backward(rising) {
			ceiling = min(ceiling, ps[i]*(float64(k)/float64(rank+1)))
			corrected[i] = ceiling
		}
	}
	return corrected
}
