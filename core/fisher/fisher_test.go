package fisher_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/fisher"
	"phraselab/internal/testkit"
)

// distance is relative above 1 and absolute below.
func distance(got, want float64) float64 { return math.Abs(got-want) / max(1, want) }

// The reference was computed with mpmath to 60 digits. make test also runs
// this as WebAssembly.
func TestReferenceScores(t *testing.T) {
	rows := testkit.Lines(testkit.ReadShared(t, "reference/fisher.tsv"))[1:]
	worst := 0.0
	for _, row := range rows {
		var table fisher.Table
		var want float64
		_, err := fmt.Sscan(row, &table.Both, &table.Source, &table.Target, &table.N, &want)
		testkit.Check(t, err)
		got := table.Score()
		if worst = max(worst, distance(got, want)); !(worst <= 1e-11) {
			t.Fatalf("%+v: got %v, want %v", table, got, want)
		}
	}
	if len(rows) != 400 {
		t.Errorf("checked %d tables, want 400", len(rows))
	}
	t.Logf("worst error: %.2g", worst)
}

func choose(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

func TestEverySmallTableAgainstExactFractions(t *testing.T) {
	for n := 1; n <= 36; n++ {
		for s := range n + 1 {
			for target := range n + 1 {
				table := fisher.Table{Source: s, Target: target, N: n}
				least, greatest := table.Support()
				tail := new(big.Int)
				for table.Both = greatest; table.Both >= least; table.Both-- {
					ways := new(big.Int).Mul(choose(s, table.Both), choose(n-s, target-table.Both))
					point, _ := new(big.Rat).SetFrac(ways, choose(n, target)).Float64()
					p, _ := new(big.Rat).SetFrac(tail.Add(tail, ways), choose(n, target)).Float64()
					if !(distance(table.Score(), -math.Log(p)) < 1e-12 && distance(-table.LogProbability(), -math.Log(point)) < 1e-12) {
						t.Fatalf("%+v: got %v and %v, want %v and %v", table, table.Score(), table.LogProbability(), -math.Log(p), math.Log(point))
					}
				}
			}
		}
	}
}

func TestOneOneOneScoresAlpha(t *testing.T) {
	for _, n := range []int{1, 2, 10_000, 688_031, 4_979_345, 2_000_000_000} {
		if got := (fisher.Table{Both: 1, Source: 1, Target: 1, N: n}).Score(); math.Abs(got-math.Log(float64(n))) > 1e-12 {
			t.Errorf("N = %d: got %v, want ln N", n, got)
		}
	}
}

func TestScoresAreFiniteSymmetricAndRising(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		table := fisher.Table{N: rapid.IntRange(1, 50_000_000).Draw(t, "n")}
		table.Source, table.Target = rapid.IntRange(0, table.N).Draw(t, "s"), rapid.IntRange(0, table.N).Draw(t, "t")
		least, greatest := table.Support()
		table.Both = rapid.IntRange(least, greatest).Draw(t, "both")
		score := table.Score()
		if !(score >= 0) || math.IsInf(score, 0) {
			t.Fatalf("the score is %v", score)
		}
		table.Source, table.Target = table.Target, table.Source
		if distance(table.Score(), score) > 1e-9 {
			t.Fatalf("%v one way, %v the other", score, table.Score())
		}
		if table.Both++; table.Both <= greatest && table.Score() < score-1e-9 {
			t.Fatalf("falls from %v to %v", score, table.Score())
		}
	})
}
