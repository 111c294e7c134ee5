package prune_test

import (
	"math"
	"strings"
	"testing"

	"phraselab/core/fisher"
	"phraselab/core/prune"
	"phraselab/internal/testkit"
)

func TestWhatCountsAsHoldingAPhrase(t *testing.T) {
	words := strings.Fields
	corpus := []prune.SentencePair{
		{Source: words("a b a b"), Target: words("x x")},
		{Source: words("a c b"), Target: words("x y")},
		{Source: words("c ab a"), Target: words("y")},
		{Source: words("b"), Target: nil},
	}
	for _, c := range []struct {
		why, source, target string
		want                fisher.Table
	}{
		{"a sentence counts once", "a", "x", fisher.Table{Both: 2, Source: 3, Target: 2, N: 4}},
		{"words stand in a row, in one sentence", "a b", "x y", fisher.Table{Both: 0, Source: 1, Target: 1, N: 4}},
		{"words are whole, and end a sentence too", "b", "y", fisher.Table{Both: 1, Source: 3, Target: 2, N: 4}},
		{"sides and letter case are kept apart", "x", "X", fisher.Table{N: 4}},
		{"every sentence holds no words", "b", "", fisher.Table{Both: 3, Source: 3, Target: 4, N: 4}},
	} {
		if got := prune.Count(corpus, prune.PhrasePair{Source: words(c.source), Target: words(c.target)}); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.why, got, c.want)
		}
	}
}

func TestAnEmptyCorpusScoresEverythingZero(t *testing.T) {
	entries := []prune.PhrasePair{{Source: []string{"a"}, Target: []string{"x"}}}
	testkit.Equal(t, len(prune.Keep(nil, entries, 0)), 1)
	testkit.Equal(t, len(prune.Keep(nil, entries, prune.Epsilon)), 0)
}

// Section 2.4: of all pairs that meet once, α − ε keeps just the 1-1-1 pairs, and α + ε none.
func TestAlphaSetsTheOneOneOnePairsApart(t *testing.T) {
	for n := 2; n <= 60; n++ {
		for source := 1; source <= n; source++ {
			for target := 1; source+target <= n+1; target++ {
				counts := fisher.Table{Both: 1, Source: source, Target: target, N: n}
				below := prune.Reaches(counts.Score(), prune.Alpha(n)-prune.Epsilon)
				above := prune.Reaches(counts.Score(), prune.Alpha(n)+prune.Epsilon)
				if below != prune.IsOneOneOne(counts) || above {
					t.Fatalf("%+v: kept at α − ε: %v, at α + ε: %v", counts, below, above)
				}
			}
		}
	}
}

func TestOnlyRoundingIsForgiven(t *testing.T) {
	testkit.Equal(t, prune.Reaches(20-9e-10, 20), true)
	testkit.Equal(t, prune.Reaches(20-2e-9, 20), false)
	testkit.Equal(t, prune.Reaches(math.MaxFloat64, math.Inf(1)), false)
}
