package entropy_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/entropy"
	"phraselab/core/internal/table"
	"phraselab/internal/testkit"
)

type entry struct {
	source, target []string
	count, p       float64
}

func scores(t testkit.Failer, entries []entry, floor float64) []float64 {
	var all entropy.Scorer
	for _, e := range entries {
		var parsed table.Entry
		_, fault := parsed.Parse([]byte(strings.Join(slices.Concat(e.source, []string{"|||"}, e.target), " ") + " ||| 1"))
		testkit.Equal(t, fault, nil)
		all.Add(&parsed, e.count, e.p)
	}
	found, err := all.Scores(floor, 2, enginetest.Quiet)
	testkit.Check(t, err)
	return found
}

// compose tries every entry of at most so many source words at every place.
// Target words that are used up are blanked.
func compose(entries []entry, source, target []string, longest int) (best float64) {
	if len(source) == 0 && strings.Join(target, "") == "" {
		return 1
	}
	for _, e := range entries {
		for at := 0; len(e.source) <= min(longest, len(source)) && at+len(e.target) <= len(target); at++ {
			if slices.Equal(e.source, source[:len(e.source)]) && slices.Equal(e.target, target[at:at+len(e.target)]) {
				rest := slices.Clone(target)
				clear(rest[at : at+len(e.target)])
				best = max(best, e.p*compose(entries, source[len(e.source):], rest, longest))
			}
		}
	}
	return best
}

func TestAgainstBruteForce(t *testing.T) {
	composed := 0
	testkit.Property(t, func(t *rapid.T) {
		var entries []entry
		total := 0.0
		for i := range rapid.IntRange(1, 30).Draw(t, "entries") {
			longest := 1 + i/6
			e := entry{
				strings.Fields(testkit.Words("ab", 1, longest).Draw(t, "source")), strings.Fields(testkit.Words("xy", 1, longest).Draw(t, "target")),
				float64(rapid.IntRange(1, 9).Draw(t, "count")), float64(rapid.IntRange(1, 100).Draw(t, "p")) / 100,
			}
			entries, total = append(entries, e), total+e.count
		}
		for i, got := range scores(t, entries, -7) {
			e, log := entries[i], -7.0
			if p := compose(entries, e.source, e.target, len(e.source)-1); p > 0 {
				log, composed = math.Log(p), composed+1
			}
			if want := e.count / total * (math.Log(e.p) - log); math.Abs(got-want) > 1e-8 {
				t.Fatalf("%v scores %v, not %v", e, got, want)
			}
		}
	})
	if composed < 50 {
		t.Errorf("only %d entries could be composed", composed)
	}
}

func TestTheLongestSidesWithEveryWordAlike(t *testing.T) {
	long := func(n int) entry {
		return entry{slices.Repeat([]string{"a"}, n), slices.Repeat([]string{"x"}, n), 1, 1}
	}
	got := scores(t, []entry{long(1), long(entropy.MaxWords), long(entropy.MaxWords + 1), long(2)}, -8)
	testkit.Equal(t, [4]float64(got), [4]float64{2, 0, 2, 0})
}
