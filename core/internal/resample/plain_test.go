package resample

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// scramble is a metric that any change to any column of a sum is all but sure to move.
func scramble(sum []int64) float64 {
	var hash uint64
	for _, cell := range sum {
		source := random.New(hash, uint64(cell))
		hash = source.Uint64()
	}
	return float64(hash>>11) / (1 << 53)
}

func plainRows(rows scoring.Rows) sigtest.Rows {
	plain := make(sigtest.Rows, rows.Len())
	for i := range plain {
		plain[i] = rows.At(i)
	}
	return plain
}

// drawPair returns two systems with columns of all widths and both signs. They differ on
// too many segments for an exact test, and agree on about a third of the further ones.
func drawPair(t *rapid.T) (a, b scoring.Rows) {
	segments := rapid.IntRange(MostExact+1, 3*blockSize+10).Draw(t, "segments")
	bitsOfColumn := rapid.SliceOfN(rapid.IntRange(0, 45), 1, 12).Draw(t, "bits")
	source := random.New(rapid.Uint64().Draw(t, "content"), 0)
	a = scoring.NewRows(segments, len(bitsOfColumn))
	b = scoring.NewRows(segments, len(bitsOfColumn))
	for i := range segments {
		for column, bits := range bitsOfColumn {
			a.At(i)[column] = int64(source.IntN(1<<bits) - 1<<bits/4)
			b.At(i)[column] = int64(source.IntN(1<<bits) - 1<<bits/4)
		}
		mustDiffer := i >= segments-MostExact-1
		if mustDiffer && slices.Equal(a.At(i), b.At(i)) {
			b.At(i)[0]++
		}
		if !mustDiffer && source.IntN(3) == 0 {
			copy(b.At(i), a.At(i))
		}
	}
	return a, b
}

// sameAsPlain runs both tests in their fast and their plain form, and compares every trial.
func sameAsPlain(t testkit.Failer, fast Tester, a, b scoring.Rows) {
	t.Helper()
	plain := sigtest.Test{Score: fast.Score, Trials: fast.Trials, Seed: fast.Seed}

	want, err := plain.Randomize(plainRows(b), plainRows(a))
	testkit.Check(t, err)
	got := run(t, fast, recipe.Randomization, System{a}, System{b})
	if !slices.Equal(got.Null, want.Differences) || got.P != want.P || got.Observed != want.Scores.Difference() {
		t.Fatalf("randomization: p = %v from %v, want %v from %v", got.P, got.Null, want.P, want.Differences)
	}

	last := fast.Trials - 1
	if toss := fast.Toss(a, b, last); toss.ScoreB-toss.ScoreA != want.Differences[last] {
		t.Fatalf("the toss that is shown gives %v, and its trial %v", toss.ScoreB-toss.ScoreA, want.Differences[last])
	}

	want, err = plain.Bootstrap(plainRows(b), plainRows(a))
	testkit.Check(t, err)
	got = run(t, fast, recipe.ShiftBootstrap, System{a}, System{b})
	shiftToMeanZero(want.Differences)
	if !slices.Equal(got.Null, want.Differences) || got.P != want.P {
		t.Fatalf("bootstrap: p = %v from %v, want %v from %v", got.P, got.Null, want.P, want.Differences)
	}
}

func TestEveryTrialEqualsThatOfThePlainLoop(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		a, b := drawPair(t)
		fast := Tester{
			Score:  scramble,
			Trials: rapid.IntRange(1, 40).Draw(t, "trials"),
			Seed:   rapid.Uint64().Draw(t, "seed"),
		}
		sameAsPlain(t, fast, a, b)
	})
}

func TestTrialsOfLaterBatchesEqualThoseOfThePlainLoop(t *testing.T) {
	fast := tester(2*swapsPerBatch + 50)
	fast.Runner.Threads = 2
	sameAsPlain(t, fast, noisy(1, 150, 0), noisy(2, 150, 1))
}
