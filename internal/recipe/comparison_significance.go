package recipe

import (
	"slices"

	"phraselab/core/sigtest"
)

// A Test is a significance test: a way to get a p-value for the difference between two systems.
type Test string

// The tests. The figures are those of Riezler and Maxwell (2005).
const (
	Randomization      Test = "randomization" // approximate randomization, Figure 1
	ShiftBootstrap     Test = "bootstrap"     // the shift method, Figure 2
	KoehnBootstrap     Test = "koehn"         // the paired bootstrap of Koehn (2004), which is one-sided
	SacreBLEUBootstrap Test = "sacrebleu"     // the bootstrap of sacreBLEU and Moses, which about halves p
)

// Tests lists the tests, the default first.
func Tests() []Test {
	return []Test{Randomization, ShiftBootstrap, KoehnBootstrap, SacreBLEUBootstrap}
}

// Label returns the name of the test, as it stands inside a sentence.
func (t Test) Label() string {
	switch t {
	case ShiftBootstrap:
		return "the shift bootstrap"
	case KoehnBootstrap:
		return "Koehn’s paired bootstrap"
	case SacreBLEUBootstrap:
		return "the sacreBLEU-compatible bootstrap"
	}
	return "approximate randomization"
}

// A Correction raises p-values to allow for the number of comparisons.
type Correction string

// The corrections, which package sigtest defines.
const (
	HolmCorrection              Correction = "holm"
	BonferroniCorrection        Correction = "bonferroni"
	SidakCorrection             Correction = "sidak"
	BenjaminiHochbergCorrection Correction = "bh"
	NoCorrection                Correction = "none"
)

// Corrections lists the corrections, the default first.
func Corrections() []Correction {
	return []Correction{
		HolmCorrection, BonferroniCorrection, SidakCorrection, BenjaminiHochbergCorrection, NoCorrection,
	}
}

// Label returns the name of the correction, as it stands inside a sentence.
func (c Correction) Label() string {
	switch c {
	case HolmCorrection:
		return "Holm’s correction"
	case BonferroniCorrection:
		return "Bonferroni’s correction"
	case SidakCorrection:
		return "Šidák’s correction"
	case BenjaminiHochbergCorrection:
		return "the Benjamini–Hochberg correction"
	}
	return "no correction"
}

// Apply returns the corrected p-values of a family of comparisons, in their order.
func (c Correction) Apply(ps []float64) []float64 {
	switch c {
	case HolmCorrection:
		return sigtest.Holm(ps)
	case BonferroniCorrection:
		return sigtest.Bonferroni(ps)
	case SidakCorrection:
		return sigtest.Sidak(ps)
	case BenjaminiHochbergCorrection:
		return sigtest.BenjaminiHochberg(ps)
	}
	return slices.Clone(ps)
}
