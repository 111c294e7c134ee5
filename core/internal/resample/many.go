package resample

import (
	"context"
	"math"

	"phraselab/core/internal/distribution"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
)

// Simultaneous runs a test that covers all pairs of some systems at once, so that its p-values
// need no correction. Section 4.4 of Riezler and Maxwell names those of Tukey and Scheffé. It
// returns a function that gives the outcome for two of the systems, by their indexes.
func (t Tester) Simultaneous(ctx context.Context, test recipe.Test, systems []System) (func(a, b int) Outcome, error) {
	if test == recipe.RandomizedTukey {
		return t.randomizedTukey(ctx, systems)
	}
	values := make([][]float64, len(systems))
	for s, system := range systems {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		wide, rows := t.sideBySide(system)
		values[s] = jackknife(wide.Score, rows[0])
	}
	table := analyseVariance(values)
	return func(a, b int) Outcome {
		return Outcome{P: table.p(test, a, b), Observed: t.Observe(systems[a], systems[b]).Difference()}
	}, nil
}

// randomizedTukey asks how far apart chance would put the best and the worst of all systems. Each
// trial permutes each segment's rows among the systems, and notes the range of their scores. A
// pair's p is the share of trials whose range reaches its difference.
func (t Tester) randomizedTukey(ctx context.Context, systems []System) (func(a, b int) Outcome, error) {
	results, err := t.runSeries(ctx, permutations{Systems: systems, Tukey: true})
	ranges := results[0]
	return func(a, b int) Outcome {
		outcome := twoSided(t.Observe(systems[a], systems[b]), ranges)
		outcome.Observed = math.Abs(outcome.Observed)
		return outcome.withP()
	}, err
}

// jackknife gives each segment a value of its own under a metric M that scores only whole test sets:
//
//	n·M − (n − 1)·M(without the segment)
//
// If M is a mean, that is the segment's own score.
func jackknife(score func(sum []int64) float64, rows scoring.Rows) []float64 {
	n := float64(rows.Len())
	sum := rows.Sum()
	whole := score(sum)
	rest := make([]int64, rows.Width)
	values := make([]float64, rows.Len())
	for i := range values {
		for column, cell := range rows.At(i) {
			rest[column] = sum[column] - cell
		}
		values[i] = whole + float64((n-1)*(whole-score(rest))) // the same, without two large terms that cancel
	}
	return values
}

// A varianceTable is a two-way analysis of variance, of k systems by n segments.
type varianceTable struct {
	means []float64 // by system
	k, n  float64
	nu    float64 // the degrees of freedom of the error, (k − 1)(n − 1)
	mse   float64 // the mean square of the error
}

// analyseVariance takes values by system and segment. A value's error is what is left once the
// level of its system and the difficulty of its segment are taken out.
func analyseVariance(values [][]float64) varianceTable {
	table := varianceTable{k: float64(len(values)), n: float64(len(values[0]))}
	table.nu = (table.k - 1) * (table.n - 1)
	for _, ofSystem := range values {
		table.means = append(table.means, Mean(ofSystem))
	}

	squares := 0.0
	aboveOwnMean := make([]float64, len(values))
	for i := range values[0] {
		for s := range values {
			aboveOwnMean[s] = values[s][i] - table.means[s]
		}
		ofSegment := Mean(aboveOwnMean)
		for _, value := range aboveOwnMean {
			squares += square(value - ofSegment)
		}
	}
	table.mse = squares / max(table.nu, 1)
	return table
}

// p tests the difference d of two systems' means.
//
//	Tukey:   q = |d| / √(MSE / n)           follows the studentized range of k means
//	Scheffé: F = n·d² / (2·(k − 1)·MSE)     follows F(k − 1, ν)
func (v varianceTable) p(test recipe.Test, a, b int) float64 {
	d := sigtest.Scores{X: v.means[b], Y: v.means[a]}.Difference()
	if d == 0 || v.nu == 0 {
		return 1
	}
	if test == recipe.Scheffe {
		return distribution.TailOfF(v.n*d*d/(2*(v.k-1)*v.mse), v.k-1, v.nu)
	}
	return distribution.TailOfRange(math.Abs(d)/math.Sqrt(v.mse/v.n), int(v.k), v.nu)
}
