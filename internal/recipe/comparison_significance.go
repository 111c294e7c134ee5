package recipe

import (
	"cmp"
	"slices"

	"phraselab/core/sigtest"
	"phraselab/internal/message"
)

// A Test is a significance test: a way to get a p-value for the difference between two systems.
type Test string

// The tests. The figures are those of Riezler and Maxwell (2005).
const (
	Randomization      Test = "randomization" // approximate randomization, Figure 1
	ShiftBootstrap     Test = "bootstrap"     // the shift method, Figure 2
	KoehnBootstrap     Test = "koehn"         // the paired bootstrap of Koehn (2004), which is one-sided
	SacreBLEUBootstrap Test = "sacrebleu"     // the bootstrap of sacreBLEU and Moses, which about halves p
	MultEval           Test = "multeval"      // randomization that deals outputs among runs, and finds too much

	// These test all pairs of systems at once (section 4.4).
	RandomizedTukey Test = "randomized-tukey"
	Tukey           Test = "tukey"
	Scheffe         Test = "scheffe"
)

// Tests lists the tests, the default first.
func Tests() []Test {
	return append(CalibratedTests(), MultEval, RandomizedTukey, Tukey, Scheffe)
}

// CalibratedTests lists those that a calibration runs. On two single outputs, the others come
// to randomization or to the paired t-test.
func CalibratedTests() []Test {
	return []Test{Randomization, ShiftBootstrap, KoehnBootstrap, SacreBLEUBootstrap}
}

// IsBootstrap reports whether the test's trials are resamples.
func (t Test) IsBootstrap() bool {
	return t == ShiftBootstrap || t == KoehnBootstrap || t == SacreBLEUBootstrap
}

// IsSimultaneous reports whether the test allows for all pairs of systems, and so needs no correction.
func (t Test) IsSimultaneous() bool { return t == RandomizedTukey || t.IsClassical() }

// IsClassical reports whether p comes from a formula, and not from trials.
func (t Test) IsClassical() bool { return t == Tukey || t == Scheffe }

// A Unit is what a test swaps or draws as a whole.
type Unit string

// The units.
const (
	SegmentUnit  Unit = "" // users call it "segment"
	DocumentUnit Unit = "document"
)

// ParseUnit reads a unit as a user names it.
func ParseUnit(name string) (Unit, error) {
	if name == "segment" {
		return SegmentUnit, nil
	}
	return Unit(name), Unit(name).Check()
}

// Check returns an error for an unknown unit.
func (u Unit) Check() error { return CheckChoice("unit", u.String(), []string{"segment", "document"}) }

func (u Unit) String() string { return cmp.Or(string(u), "segment") }

// Count writes a number of units: "1 segment", "321 documents".
func (u Unit) Count(n int) string { return message.Count(n, u.String(), u.String()+"s") }

// Label returns the name of the test, as it stands inside a sentence.
func (t Test) Label() string {
	switch t {
	case ShiftBootstrap:
		return "the shift bootstrap"
	case KoehnBootstrap:
		return "Koehn’s paired bootstrap"
	case SacreBLEUBootstrap:
		return "the sacreBLEU-compatible bootstrap"
	case MultEval:
		return "MultEval’s randomization"
	case RandomizedTukey:
		return "the randomized Tukey test"
	case Tukey:
		return "Tukey’s test"
	case Scheffe:
		return "Scheffé’s test"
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
