package resample

import (
	"context"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// ratio is a metric that, like BLEU, is not a mean over segments.
func ratio(sum []int64) float64 { return float64(sum[0]+sum[2]>>30) / float64(sum[1]) }

func tester(trials int) Tester { return Tester{Score: ratio, Trials: trials, Seed: 7} }

// noisy returns rows with negative cells, and too wide for one word.
func noisy(seed uint64, segments int, bonus int64) scoring.Rows {
	source, rows := random.New(seed, 0), scoring.NewRows(segments, 3)
	for i := range segments {
		copy(rows.At(i), []int64{int64(source.IntN(40)) - 10 + bonus, 1 + int64(source.IntN(30)), int64(source.IntN(1 << 32))})
	}
	return rows
}

func run(t testkit.Failer, with Tester, test recipe.Test, a, b System) Outcome {
	t.Helper()
	outcome, err := with.Run(context.Background(), test, a, b)
	testkit.Check(t, err)
	return outcome
}

// swapped returns the difference after swapping the chosen segments, the slow way.
func swapped(a, b scoring.Rows, chosen func(i int) bool) float64 {
	x, y := scoring.NewRows(a.Len(), a.Width), scoring.NewRows(a.Len(), a.Width)
	for i := range a.Len() {
		from := [2]scoring.Rows{a, b}
		if chosen(i) {
			from = [2]scoring.Rows{b, a}
		}
		copy(x.At(i), from[0].At(i))
		copy(y.At(i), from[1].At(i))
	}
	return ratio(y.Sum()) - ratio(x.Sum())
}

func TestExactRandomizationAgainstBruteForce(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 9).Draw(t, "segments")
		a, b := scoring.NewRows(n, 3), scoring.NewRows(n, 3)
		for i := range n {
			for _, rows := range []scoring.Rows{a, b} { // small numbers make ties, and segments that do not differ
				copy(rows.At(i), []int64{rapid.Int64Range(-1, 2).Draw(t, "hits"), rapid.Int64Range(1, 2).Draw(t, "length")})
			}
		}
		observed, extreme := swapped(a, b, func(int) bool { return false }), 0
		for coins := range 1 << n {
			if math.Abs(swapped(a, b, func(i int) bool { return coins>>i&1 == 1 })) >= math.Abs(observed)-1e-9 {
				extreme++
			}
		}
		got := run(t, tester(10), recipe.Randomization, System{a}, System{b})
		if want := float64(extreme) / float64(int(1)<<n); got.P != want || !got.Exact || got.Error != 0 {
			t.Fatalf("p = %v ± %v, exact %v; want %v", got.P, got.Error, got.Exact, want)
		}
	})
}

func TestSampledTrialsAgainstBruteForce(t *testing.T) {
	const segments, trials = 150, swapsPerBatch + 50
	a, b := noisy(1, segments, 0), noisy(2, segments, 1)
	got := run(t, tester(trials), recipe.Randomization, System{a}, System{b})
	resampled, err := tester(trials).Resample(t.Context(), System{a})
	testkit.Check(t, err)
	extreme := 0
	for trial := range trials {
		source := random.New(7, shuffleStreams+uint64(trial))
		coins := []uint64{source.Uint64(), source.Uint64(), source.Uint64()}
		want := swapped(a, b, func(i int) bool { return coins[i/64]>>(i%64)&1 == 1 })
		if math.Abs(want) >= math.Abs(got.Observed) {
			extreme++
		}
		source = random.New(7, resampleStreams+uint64(trial))
		drawn := scoring.NewRows(segments, 3)
		for i := range segments {
			copy(drawn.At(i), a.At(source.IntN(segments)))
		}
		if got.Null[trial] != want || resampled[0].Scores[trial] != ratio(drawn.Sum()) {
			t.Fatalf("trial %d: shuffle %v, want %v; resample %v, want %v", trial, got.Null[trial], want, resampled[0].Scores[trial], ratio(drawn.Sum()))
		}
	}
	if p := float64(extreme+1) / (trials + 1); got.P != p || got.Exact || math.Abs(got.Error-math.Sqrt(p*(1-p)/trials)) > 1e-15 {
		t.Errorf("p = %v ± %v, want %v", got.P, got.Error, p)
	}
}

func TestExactUpToTwentySegments(t *testing.T) {
	for differing, want := range map[int]float64{0: 1, 1: 1, 2: 0.5, 20: 2.0 / (1 << 20), 21: 1.0 / 100} {
		a, b := noisy(1, 500, 0), noisy(1, 500, 0)
		for i := range differing {
			b.At(20 * i)[0]++
		}
		if got := run(t, tester(99), recipe.Randomization, System{a}, System{b}); got.P != want || got.Exact != (differing <= 20) {
			t.Errorf("%d segments differ: p = %v, want %v; exact %v", differing, got.P, want, got.Exact)
		}
	}
}

func TestIdenticalSystemsGetOneFromEveryTest(t *testing.T) {
	one, three := System{noisy(1, 50, 0)}, System{noisy(1, 50, 0), noisy(2, 50, 0), noisy(3, 50, 0)}
	for _, test := range recipe.Tests() {
		for _, pair := range [][2]System{{one, one}, {three, three}, {one, slices.Repeat(one, 3)}} {
			if got := run(t, tester(200), test, pair[0], pair[1]); got.P != 1 {
				t.Errorf("%s, %d and %d runs: p = %v", test, len(pair[0]), len(pair[1]), got.P)
			}
		}
	}
}

// With one run against two, each segment has 3! deals, so five have 6^5.
func TestMultEvalsTestAgainstBruteForce(t *testing.T) {
	runs := System{noisy(1, 6, 0), noisy(2, 6, 6), noisy(3, 6, 9)}
	for _, r := range runs {
		copy(r.At(5), runs[0].At(5))
	}
	orders := [6][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}
	difference := func(deal int) float64 {
		dealt := System{scoring.NewRows(6, 3), scoring.NewRows(6, 3), scoring.NewRows(6, 3)}
		for i := range 6 {
			for r, from := range orders[deal%6] {
				copy(dealt[r].At(i), runs[from].At(i))
			}
			deal /= 6
		}
		return math.Abs((ratio(dealt[1].Sum())+ratio(dealt[2].Sum()))/2 - ratio(dealt[0].Sum()))
	}
	const deals = 6 * 6 * 6 * 6 * 6
	want, observed := 0.0, difference(0)
	for deal := range deals {
		if difference(deal) >= observed-1e-9 {
			want += 1.0 / deals
		}
	}
	if got := run(t, tester(50_000), recipe.MultEval, runs[:1], runs[1:]); math.Abs(got.P-want) > 4*got.Error || want < 0.01 || want > 0.9 {
		t.Errorf("p = %v ± %v, want %v", got.P, got.Error, want)
	}
}

func TestBootstrapTests(t *testing.T) {
	differences := []float64{-3, 0, 1, 2, 2, 3, 3, 4, 6} // mean 2; their absolute values have mean 8/3
	for test, extreme := range map[recipe.Test]float64{recipe.ShiftBootstrap: 4, recipe.KoehnBootstrap: 2, recipe.SacreBLEUBootstrap: 1} {
		for _, sign := range []float64{1, -1} {
			signed := slices.Clone(differences)
			for i := range signed {
				signed[i] *= sign
			}
			got := FromResamples(test, sigtest.Scores{X: 10 + 2*sign, Y: 10}, signed)
			h, all, tail := got.Histogram(), 0, 0
			for bin := range h.Counts {
				all, tail = all+h.Counts[bin], tail+h.Extreme[bin]
			}
			if got.P != (extreme+1)/10 || all != 9 || tail != int(extreme) {
				t.Errorf("%s, sign %v: p = %v, and %d of %d in the histogram's tail; want %v", test, sign, got.P, tail, all, extreme)
			}
		}
	}
}

func TestRandomizationRejectsOneTrueNullInTwenty(t *testing.T) {
	const experiments = 2000
	rejected := 0
	for e := range uint64(experiments) {
		with := Tester{Score: ratio, Trials: 199, Seed: e}
		if sigtest.Rejects(run(t, with, recipe.Randomization, System{noisy(2*e, 60, 0)}, System{noisy(2*e+1, 60, 0)}).P, 0.05) {
			rejected++
		}
	}
	if rejected < 75 || rejected > 125 { // 100, with a standard deviation of 10
		t.Errorf("%d of %d true nulls rejected", rejected, experiments)
	}
}

func TestCalibrationShowsWhichTestsAreFair(t *testing.T) {
	const experiments = 1000
	ps, err := tester(199).Calibrate(t.Context(), noisy(1, 400, 0), noisy(2, 400, 5), 200, experiments)
	testkit.Check(t, err)
	for k, bounds := range [][2]int{{32, 68}, {32, 72}, {75, 130}, {85, 150}} {
		if n := len(slices.DeleteFunc(ps[k], func(p float64) bool { return !sigtest.Rejects(p, 0.05) })); n < bounds[0] || n > bounds[1] {
			t.Errorf("%s rejects %d of %d, want %v", recipe.Tests()[k], n, experiments, bounds)
		}
	}
}

// Differences of +1 in 60% of the segments and -1 in the rest have mean 0.2 and variance 0.96.
func TestPowerFollowsTheNormalApproximation(t *testing.T) {
	a, b := scoring.NewRows(100, 3), scoring.NewRows(100, 3)
	for i := range 100 {
		a.At(i)[1], b.At(i)[1], b.At(i)[0] = 1, 1, -1
		if i < 60 {
			b.At(i)[0] = 1
		}
	}
	for _, size := range []int{100, 300} {
		got, err := tester(499).Power(t.Context(), recipe.Randomization, System{a}, System{b}, 0.05, size, 500)
		testkit.Check(t, err)
		n := float64(size)
		z := (0.2*n - 1.96*math.Sqrt(n) - 1) / math.Sqrt(0.96*n)
		if want := math.Erfc(-z/math.Sqrt2) / 2; math.Abs(got.Share-want) > 0.06 {
			t.Errorf("power at %d is %v, want about %.2f", size, got.Share, want)
		}
	}
}

func TestThreadsDoNotChangeResults(t *testing.T) {
	a, b, c := noisy(1, 300, 0), noisy(2, 300, 0), noisy(3, 300, 0)
	results := func(threads int) (all []any) {
		with := tester(5000)
		with.Runner.Threads = threads
		all = append(all, run(t, with, recipe.Randomization, System{a}, System{b}).Null,
			run(t, with, recipe.Randomization, System{a}, System{b, c}).Null, run(t, with, recipe.ShiftBootstrap, System{a}, System{b, c}).Null)
		with.Trials = 50
		ps, err := with.Calibrate(t.Context(), a, b, 100, 20)
		testkit.Check(t, err)
		power, err := with.Power(t.Context(), recipe.ShiftBootstrap, System{a}, System{b}, 0.5, 100, 50)
		testkit.Check(t, err)
		return append(all, ps, power)
	}
	if !reflect.DeepEqual(results(1), results(3)) {
		t.Error("one thread and three give different results")
	}
}

func TestMemoryDoesNotGrowWithSegmentsTimesTrials(t *testing.T) {
	const segments, trials = 8000, 8000
	a, b := System{noisy(1, segments, 0)}, System{noisy(2, segments, 0)}
	for _, test := range []recipe.Test{recipe.Randomization, recipe.ShiftBootstrap} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		run(t, tester(trials), test, a, b)
		runtime.ReadMemStats(&after)
		// One bit for each segment and trial would be 8 MB.
		if used := after.TotalAlloc - before.TotalAlloc; used > 80*(segments+trials) {
			t.Errorf("%s allocates %d bytes", test, used)
		}
	}
}

func TestPercentiles(t *testing.T) {
	values := make([]float64, 1000)
	for i := range values {
		values[i] = float64(i * 7 % 1000)
	}
	for confidence, want := range map[float64]report.Interval{0.95: {Low: 25, High: 974}, 0.9: {Low: 50, High: 949}, 0.99999: {Low: 0, High: 999}, 1e-12: {Low: 499, High: 500}} {
		if got := Percentiles(values, confidence); got != want {
			t.Errorf("at %v: %v, want %v", confidence, got, want)
		}
	}
}
