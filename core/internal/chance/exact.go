package chance

import (
	"math"

	"phraselab/core/fisher"
	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// expectExactly sets the expected counts to the mean over all shuffles of the target
// sentences. After a shuffle C(s,t) is hypergeometric, whatever other phrases do. So
// the mean is a sum over pairs of strata, as the paper's footnote 5 suspects:
//
//	expected(β) = Σ #{s: C(s) = a} · #{t: C(t) = b} · P(score ≥ β | a, b)
//
// Its plain form is noise.Margins.Expected. This one serves all β at once. Each class
// is summed by one thread in a fixed order, so threads cannot change the rounding.
func (m *Model) expectExactly(curves *report.NoiseCurves, threads int, progress parallel.Progress) error {
	tails := newTailTable(curves.Grid)
	return parallel.Each(threads, len(m.classes), func() func(int) error {
		return func(i int) error {
			sources := m.classes[i].sources.strata
			targets := m.classes[i].targets.strata
			sum := newExactSum(tails, m.n)
			for stratum, source := range sources {
				done := i*len(sources) + stratum
				if err := progress("Summing what chance would give", done, len(m.classes)*len(sources)); err != nil {
					return err
				}
				for t := range targets {
					sum.add(&source, &targets[t])
				}
			}
			curves.Classes[i].Expected = sum.expected.reaching()
			return nil
		}
	})
}

// An exactSum adds up the expected counts of one class.
type exactSum struct {
	tails      *tailTable
	n          int     // sentence pairs
	negligible float64 // a probability
	expected   histogram

	masses []float64 // the memory for one distribution
}

func newExactSum(tails *tailTable, n int) *exactSum {
	// The least p-value that matters is e^−β at the top of the grid. What is e^25 times
	// less likely than that changes no count in its ninth digit.
	const margin = 25
	grid := tails.grid
	top := grid.Values[len(grid.Values)-1]
	return &exactSum{tails: tails, n: n, negligible: math.Exp(-top - margin), expected: newHistogram(grid)}
}

// add adds the pairs of two strata. For each value k of C(s,t), the share P(X = k) of
// them is expected to have the score −ln P(X ≥ k).
func (s *exactSum) add(source, target *stratum) {
	margins := fisher.Table{Source: source.count, Target: target.count, N: s.n}
	masses := appendDistribution(s.masses[:0], margins, s.negligible)
	s.masses = masses
	pairs := float64(source.phrases) * float64(target.phrases)

	// Going down from the highest k, P(X ≥ k) is a running sum. So a score needs no
	// test of its own. The lowest k scores 0, and is left out.
	tail := 0.0
	for i := len(masses) - 1; i > 0; i-- {
		tail += masses[i]
		s.expected[s.tails.reachedBy(tail)] += pairs * masses[i]
	}
}

// appendDistribution appends P(X = k) for consecutive values k of C(s,t), given C(s),
// C(t) and N. It starts far below the mean, and goes on until they are negligible.
func appendDistribution(masses []float64, t fisher.Table, negligible float64) []float64 {
	least, greatest := t.Support()
	mean := t.Mean()
	// This is the standard deviation, but for a factor near 1. Eight of them below the
	// mean, P(X ≥ k) is all but 1. The 4 more are for small deviations.
	deviation := math.Sqrt(mean * float64(t.N-t.Source) / float64(t.N) * float64(t.N-t.Target) / float64(t.N))
	t.Both = max(least, int(mean-8*deviation-4))

	mass := math.Exp(t.LogProbability())
	for k := t.Both; k <= greatest; k++ {
		if mass <= negligible && float64(k) > mean {
			break
		}
		masses = append(masses, mass)

		// The hypergeometric recurrence gives P(X = k + 1) from the cells at k.
		sourceOnly := t.Source - k
		targetOnly := t.Target - k
		neither := t.N - t.Source - t.Target + k
		mass *= float64(sourceOnly) * float64(targetOnly) / (float64(k+1) * float64(neither+1))
	}
	return masses
}
