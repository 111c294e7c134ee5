package cli_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/internal/testkit"
)

func TestKeepingWordsFollowsItsDefinition(t *testing.T) {
	type entry struct {
		source []string
		first  float64 // its score in the first column
		p      float64
	}
	scores := rapid.SampledFrom([]float64{0.125, 0.25, 0.5, 1})
	drawEntry := rapid.Custom(func(t *rapid.T) entry {
		words := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c", "d"}), 1, 3).Draw(t, "source")
		return entry{words, scores.Draw(t, "first"), scores.Draw(t, "p")}
	})
	testkit.Property(t, func(t *rapid.T) {
		entries := rapid.SliceOfN(drawEntry, 1, 12).Draw(t, "entries")
		passes := func(e entry) bool { return e.p >= 0.5 }
		needed := map[int]bool{}
		for _, word := range []string{"a", "b", "c", "d"} {
			if slices.ContainsFunc(entries, func(e entry) bool { return passes(e) && slices.Equal(e.source, []string{word}) }) {
				continue
			}
			best := -1
			for i, e := range entries {
				if slices.Contains(e.source, word) && (best < 0 || len(e.source) < len(entries[best].source) ||
					len(e.source) == len(entries[best].source) && e.first*e.p > entries[best].first*entries[best].p) {
					best = i
				}
			}
			needed[best] = true
		}
		var table, want string
		for i, e := range entries {
			line := fmt.Sprintf("%s ||| x%d ||| %v 1 %v 1\n", strings.Join(e.source, " "), i, e.first, e.p)
			table += line
			if passes(e) || needed[i] {
				want += line
			}
		}
		r := run("prune --probability 0.5 --keep-words", table)
		testkit.Equal(t, r.status, 0)
		testkit.Equal(t, r.out, want)
	})
}

func TestAThresholdThatLooksLikeAPValue(t *testing.T) {
	inFolder(t)
	const prune = "prune -f fr -e en table -l "
	testkit.Mentions(t, succeed(t, prune+"0.05", "").said, "taken for a score", "p up to 0.951", "give p=0.05")
	testkit.Equal(t, succeed(t, prune+"p=0.1", "").out, testkit.Kept) // these entries have just that p
	testkit.Equal(t, succeed(t, prune+"p<=9.9e-2", "").out, "")
	fail(t, prune+"p=0", 2, "not a p-value")
	fail(t, prune+"p=1.5", 2, "not a p-value")
}
