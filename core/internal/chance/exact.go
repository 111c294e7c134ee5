package chance

import (
	"math"

	"phraselab/core/fisher"
	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// expectExactly returns the mean of the counts over all permutations of the
// target sentences. Under a permutation C(s,t) is hypergeometric, so this is a
// sum over pairs of strata (Moore 2004):
//
//	expected(β) = Σ #{s: C(s) = a} · #{t: C(t) = b} · P(score ≥ β | a, b)
func (m *Model) expectExactly(g report.Grid, threads int, progress parallel.Progress) (report.NoiseCounts, error) {
	counts := make(report.NoiseCounts, len(m.classes))
	// What lies this far out changes no count in its ninth digit.
	negligible := math.Exp(-g.Values[len(g.Values)-1] - 25)
	err := parallel.Each(threads, len(m.classes), func() func(int) error {
		var masses []float64
		return func(i int) error {
			bins := newBins(g)
			sources, targets := strataOf(m.classes[i].bundles[0]), strataOf(m.classes[i].bundles[1])
			for k, s := range sources {
				if err := progress("Summing what chance would give", i*len(sources)+k, len(m.classes)*len(sources)); err != nil {
					return err
				}
				for _, t := range targets {
					masses = distribution(masses[:0], fisher.Table{Source: s.count, Target: t.count, N: m.n}, negligible)
					pairs, tail := float64(s.phrases)*float64(t.phrases), 0.0
					for j := len(masses) - 1; j > 0; j-- { // the least value scores 0
						tail += masses[j]
						bins[g.Reached(-math.Log(tail))] += pairs * masses[j]
					}
				}
			}
			counts[i] = accumulate(bins)
			return nil
		}
	})
	return counts, err
}

// distribution appends the probabilities of consecutive values of C(s,t), from
// far below the mean until they become negligible.
func distribution(masses []float64, t fisher.Table, negligible float64) []float64 {
	least, greatest := t.Support()
	mean := t.Mean()
	deviation := math.Sqrt(mean * float64(t.N-t.Source) / float64(t.N) * float64(t.N-t.Target) / float64(t.N))
	t.Both = max(least, int(mean-8*deviation-4))
	for mass := math.Exp(t.LogProbability()); t.Both <= greatest && (mass > negligible || float64(t.Both) <= mean); t.Both++ {
		masses = append(masses, mass)
		c := t.Cells()
		mass *= float64(c[1]) * float64(c[2]) / (float64(c[0]+1) * float64(c[3]+1))
	}
	return masses
}
