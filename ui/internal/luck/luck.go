// Package luck has the small simulations that lessons let a student watch. Each run has a number,
// which alone decides its outcome, so that a link shows what its maker saw.
package luck

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"

	"phraselab/core/fisher"
)

func randomFor(run int) *rand.Rand {
	const seed = 2007
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(run))
	return rand.New(rand.NewChaCha8(key))
}

// A Deal says of each sentence pair whether it has the source phrase, and the target phrase.
type Deal struct{ HasSource, HasTarget []bool }

// NewDeal gives each phrase of a table as many sentence pairs as it has there, at random.
func NewDeal(t fisher.Table, run int) Deal {
	random := randomFor(run)
	choose := func(count int) []bool {
		has := make([]bool, t.N)
		for _, sentence := range random.Perm(t.N)[:count] {
			has[sentence] = true
		}
		return has
	}
	return Deal{HasSource: choose(t.Source), HasTarget: choose(t.Target)}
}

// Both counts the sentence pairs that have both phrases.
func (d Deal) Both() int {
	both := 0
	for sentence, hasSource := range d.HasSource {
		if hasSource && d.HasTarget[sentence] {
			both++
		}
	}
	return both
}

// EqualScores returns the scores of equally good systems on one test set, in standard errors from
// their true score.
func EqualScores(systems, run int) []float64 {
	random := randomFor(run)
	scores := make([]float64, systems)
	for i := range scores {
		scores[i] = random.NormFloat64()
	}
	return scores
}

// LeastGap returns how far apart two such scores must be for a two-sided test at a level to call them
// different. A difference has √2 standard errors of its own.
func LeastGap(level float64) float64 {
	z := math.Sqrt2 * math.Erfinv(1-level)
	return math.Sqrt2 * z
}

// RaisesAlarm reports whether any two of some scores differ significantly. Then so do the outermost.
func RaisesAlarm(scores []float64, level float64) bool {
	return slices.Max(scores)-slices.Min(scores) > LeastGap(level)
}

// AlarmRisk returns the chance that RaisesAlarm is true of EqualScores. The tests share their systems,
// so it is lower than for as many independent ones.
//
// There is no alarm if, for the lowest score x, all others lie from x to x + gap. Any system may be the
// lowest. This is the distribution of the range, which Tukey's test uses.
func AlarmRisk(systems int, level float64) float64 {
	const reach, step = 8, 0.02 // of the sum that stands for the integral over x
	below := func(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }
	gap := LeastGap(level)
	calm := 0.0
	for x := -float64(reach); x < reach; x += step {
		density := math.Exp(-x*x/2) / math.Sqrt(2*math.Pi)
		others := math.Pow(below(x+gap)-below(x), float64(systems-1))
		calm += float64(systems) * density * others * step
	}
	return 1 - calm
}
