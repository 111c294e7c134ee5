package resample

import (
	"math"
	"slices"
	"testing"

	"phraselab/core/internal/distribution"
	"phraselab/core/internal/scoring"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Two runs meet three, on four documents. One coin swaps all that a document has in all runs.
func TestRunsAndDocumentsAreSwappedWhole(t *testing.T) {
	a := System{noisy(1, 9, 0), noisy(2, 9, 1)}
	b := System{noisy(3, 9, 6), noisy(4, 9, 2), noisy(5, 9, 4)}
	documents := Units{{0, 8}, {1, 2, 3}, {4}, {5, 6, 7}}
	difference := func(coins int) (mean float64) {
		isSwapped := func(i int) bool {
			return coins>>slices.IndexFunc(documents, func(d []int) bool { return slices.Contains(d, i) })&1 == 1
		}
		for _, runOfA := range a {
			for _, runOfB := range b {
				mean += swapped(runOfA, runOfB, isSwapped) / 6
			}
		}
		return mean
	}
	got := run(t, tester(10), recipe.Randomization, documents.Sum(a), documents.Sum(b))
	testkit.Equal(t, got.Exact && len(got.Null) == 16, true)
	for coins, value := range got.Null {
		if want := difference(coins); math.Abs(value-want) > 1e-12 {
			t.Errorf("coins %04b: %v, want %v", coins, value, want)
		}
	}
}

// The variances are V = 4, s²ₐ/nₐ = 1/3 and s²ᵦ/nᵦ = 4.
func TestPAllowingForRunsByHand(t *testing.T) {
	variance := 4 + 1.0/3 + 4
	nu := variance * variance / (1.0/9/2 + 16.0/1)
	got := PAllowingForRuns(-6, []float64{-2, 0, 2}, []float64{1, 2, 3}, []float64{5, 9})
	testkit.Equal(t, got, distribution.BothTailsOfT(6/math.Sqrt(variance), nu))
	testkit.Equal(t, PAllowingForRuns(1, []float64{1, 1}, []float64{1, 1}, []float64{2}), distribution.LeastP)
}

func meansOf(scores ...[]float64) (Tester, []System) {
	statistics := scoring.Mean(scores)
	var systems []System
	for _, rows := range statistics.Outputs {
		systems = append(systems, System{rows})
	}
	return Tester{Score: statistics.Score, Trials: 50_000, Seed: 3}, systems
}

// Student's own data on sleep, for which the paired t-test gives p = 0.002833.
func TestForTwoSystemsTheClassicalTestsAreThePairedTTest(t *testing.T) {
	with, systems := meansOf(
		[]float64{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}, []float64{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4})
	for _, test := range []recipe.Test{recipe.Tukey, recipe.Scheffe} {
		if p := run(t, with, test, systems[0], systems[1]).P; math.Abs(p-0.002833) > 1e-6 {
			t.Errorf("%s: p = %v", test, p)
		}
	}
}

func TestThreeSystemsByHandAndByBruteForce(t *testing.T) {
	scores := [][]float64{{1, 4, 2, 5}, {2, 4, 5, 5}, {6, 7, 5, 6}}
	with, systems := meansOf(scores...)
	p := func(test recipe.Test) Outcome {
		outcomeOf, err := with.Simultaneous(t.Context(), test, systems)
		testkit.Check(t, err)
		return outcomeOf(0, 2)
	}
	// Of the total sum of squares, 36⅔, the systems have 18⅔ and the segments 10.
	const d, mse = 3, 8.0 / 6
	testkit.Equal(t, p(recipe.Tukey).P, distribution.TailOfRange(d/math.Sqrt(mse/4), 3, 6))
	testkit.Equal(t, p(recipe.Scheffe).P, distribution.TailOfF(4*d*d/(2*2*mse), 2, 6))

	orders := [6][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}
	const deals = 6 * 6 * 6 * 6
	want := 0.0
	for deal := range deals {
		sums := make([]float64, 3)
		for i := range 4 {
			for s, from := range orders[deal%6] {
				sums[s] += scores[from][i]
			}
			deal /= 6
		}
		if slices.Max(sums)-slices.Min(sums) >= 4*d {
			want += 1.0 / deals
		}
	}
	if got := p(recipe.RandomizedTukey); math.Abs(got.P-want) > 4*got.Error {
		t.Errorf("p = %v ± %v, want %v", got.P, got.Error, want)
	}
}

func TestTheJackknifeLeavesOneOut(t *testing.T) {
	rows := noisy(1, 7, 0)
	for i, got := range jackknife(ratio, rows) {
		rest := scoring.Rows{Width: 3, Cells: slices.Delete(slices.Clone(rows.Cells), 3*i, 3*i+3)}
		if want := 7*ratio(rows.Sum()) - 6*ratio(rest.Sum()); math.Abs(got-want) > 1e-12 {
			t.Errorf("segment %d: %v, want %v", i, got, want)
		}
	}
}

func TestCalibrationByDocumentExposesTheTestBySegment(t *testing.T) {
	a, b := noisy(1, 200, 0), noisy(2, 200, 0)
	documents := make(Units, 25)
	for i := range 200 {
		documents[i/8] = append(documents[i/8], i)
		b.At(i)[0] += int64(i/8%5-2) * 10
	}
	ps, err := tester(199).CalibrateByDocument(t.Context(), a, b, documents, 20, 400)
	testkit.Check(t, err)
	rejected := func(ps []float64) int { return len(slices.DeleteFunc(ps, func(p float64) bool { return p > 0.05 })) }
	if byDocument, bySegment := rejected(ps[0]), rejected(ps[len(ps)-1]); byDocument < 8 || byDocument > 32 || bySegment < 60 {
		t.Errorf("of 400, %d by document and %d by segment", byDocument, bySegment)
	}
}
