package sigtest_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/sigtest"
	"phraselab/internal/testkit"
)

func total(sum []int64) float64 { return float64(sum[0]) }

// winsAndLosses returns two systems that score 0 or 1 on each segment.
func winsAndLosses(wins, ties, losses int) (x, y sigtest.Rows) {
	one, zero := sigtest.Rows{{1}}, sigtest.Rows{{0}}
	x = slices.Concat(slices.Repeat(one, wins+ties), slices.Repeat(zero, losses))
	y = slices.Concat(slices.Repeat(zero, wins), slices.Repeat(one, ties+losses))
	return x, y
}

// binomial returns the chance of k successes in n tries.
func binomial(n, k int, p float64) float64 {
	chance := math.Pow(p, float64(k)) * math.Pow(1-p, float64(n-k))
	for i := range k {
		chance *= float64(n-i) / float64(i+1)
	}
	return chance
}

func nearP(t *testing.T, got sigtest.Result, low, high float64) {
	t.Helper()
	margin := 4 * math.Sqrt(high*(1-high)/float64(len(got.Differences)))
	if got.P < low-margin || got.P > high+margin {
		t.Errorf("p = %v, want %v to %v, give or take %v", got.P, low, high, margin)
	}
}

// With scores of 0 and 1, randomization is the sign test.
func TestRandomizationAgainstTheSignTest(t *testing.T) {
	x, y := winsAndLosses(45, 10, 30)
	got, err := sigtest.Test{Score: total, Trials: 20_000, Seed: 1}.Randomize(x, y)
	testkit.Check(t, err)
	want := 0.0
	for wins := 45; wins <= 75; wins++ {
		want += 2 * binomial(75, wins, 0.5)
	}
	nearP(t, got, want, want)
	testkit.Equal(t, got.Scores, sigtest.Scores{X: 55, Y: 40})
	testkit.Equal(t, got.P, float64(got.Extreme+1)/20_001)
}

// The number of wins in a bootstrap sample is binomial. The difference is 10 here, so a
// sample is extreme if its wins are 5 or more from their mean of 30. That mean is only
// estimated, and so just one of the two counts at a distance of exactly 5 is extreme.
func TestBootstrapAgainstTheBinomialDistribution(t *testing.T) {
	x, y := winsAndLosses(30, 0, 20)
	got, err := sigtest.Test{Score: total, Trials: 20_000, Seed: 1}.Bootstrap(x, y)
	testkit.Check(t, err)
	beyond := 1.0
	for wins := 25; wins <= 35; wins++ {
		beyond -= binomial(50, wins, 0.6)
	}
	nearP(t, got, beyond+binomial(50, 25, 0.6), beyond+binomial(50, 35, 0.6))
}

func bothTests(test sigtest.Test) []func(x, y sigtest.Rows) (sigtest.Result, error) {
	return []func(x, y sigtest.Rows) (sigtest.Result, error){test.Randomize, test.Bootstrap}
}

func TestIdenticalSystemsGetOne(t *testing.T) {
	x, _ := winsAndLosses(3, 2, 1)
	for _, run := range bothTests(sigtest.Test{Score: total, Trials: 50}) {
		got, err := run(x, x)
		testkit.Check(t, err)
		testkit.Equal(t, got.P, 1)
	}
}

func TestTheOrderOfTheSystemsChangesOnlyTheSign(t *testing.T) {
	x, y := winsAndLosses(12, 3, 7)
	for _, run := range bothTests(sigtest.Test{Score: total, Trials: 200, Seed: 3}) {
		there, err := run(x, y)
		testkit.Check(t, err)
		back, err := run(y, x)
		testkit.Check(t, err)
		opposite := slices.EqualFunc(there.Differences, back.Differences, func(a, b float64) bool { return a == -b })
		if !opposite || there.P != back.P {
			t.Errorf("%+v one way, and %+v the other", there, back)
		}
	}
}

func TestFaultyInputIsRefused(t *testing.T) {
	good, one := sigtest.Test{Score: total, Trials: 1}, sigtest.Rows{{1}}
	for _, c := range []struct {
		want string
		test sigtest.Test
		x, y sigtest.Rows
	}{
		{"no Score function", sigtest.Test{Trials: 1}, one, one},
		{"trials cannot be 0", sigtest.Test{Score: total}, one, one},
		{"has 1 rows, and the other has 0", good, one, nil},
		{"no rows", good, nil, nil},
		{"index 1 have 1 and 2 counts", good, sigtest.Rows{{1}, {1}}, sigtest.Rows{{1}, {1, 2}}},
	} {
		for _, run := range bothTests(c.test) {
			if _, err := run(c.x, c.y); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("error %v, want %q", err, c.want)
			}
		}
	}
}

func TestRoundingIsNoDifference(t *testing.T) {
	tenth, fifth := 0.1, 0.2
	testkit.Equal(t, sigtest.Scores{X: tenth + fifth, Y: 0.3}.Difference(), 0)
	apart := sigtest.Scores{X: 0, Y: tenth + fifth}
	if apart.Threshold() > 0.3 || apart.Threshold() < 0.2999 || !sigtest.Rejects(tenth+fifth, 0.3) {
		t.Error("0.3 does not count as 0.1 + 0.2")
	}
}

func TestExperimentwise(t *testing.T) {
	if got := sigtest.Experimentwise(0.05, 105); math.Abs(got-0.9954) > 5e-5 {
		t.Errorf("15 systems have an experimentwise error of %v; the paper has 0.9954", got)
	}
	if got := sigtest.Experimentwise(1e-20, 3); math.Abs(got/3e-20-1) > 1e-12 {
		t.Errorf("three tests at 1e-20 have an experimentwise error of %v", got)
	}
}

// Each correction is a rule for which hypotheses to reject. Its corrected p-values must reject the same ones.
func TestCorrectionsAgainstTheirRules(t *testing.T) {
	const alpha = 0.0505 // no p below lies on a border
	testkit.Property(t, func(t *rapid.T) {
		thousandths := rapid.Map(rapid.IntRange(0, 70), func(n int) float64 { return float64(n) / 1000 })
		ps := rapid.SliceOfN(thousandths, 0, 8).Draw(t, "ps")
		k := float64(len(ps))

		// Holm rejects from the smallest p up to the first that fails; Benjamini–Hochberg up to the last that passes.
		holmLimit, hochbergLimit, failed := -1.0, -1.0, false
		for rank, p := range slices.Sorted(slices.Values(ps)) {
			failed = failed || p > alpha/(k-float64(rank))
			if !failed {
				holmLimit = p
			}
			if p <= alpha*float64(rank+1)/k {
				hochbergLimit = p
			}
		}
		for name, c := range map[string]struct {
			corrected []float64
			limit     float64
		}{
			"Bonferroni":        {sigtest.Bonferroni(ps), alpha / k},
			"Sidak":             {sigtest.Sidak(ps), 1 - math.Pow(1-alpha, 1/k)},
			"Holm":              {sigtest.Holm(ps), holmLimit},
			"BenjaminiHochberg": {sigtest.BenjaminiHochberg(ps), hochbergLimit},
		} {
			for i, p := range ps {
				if sigtest.Rejects(c.corrected[i], alpha) != (p <= c.limit) {
					t.Fatalf("%s gives %v, but rejects up to %v", name, c.corrected, c.limit)
				}
			}
		}
	})
}
