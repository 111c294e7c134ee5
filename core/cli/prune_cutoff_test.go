package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

var counted = []string{
	"a ||| x ||| 1 1 0.5 1 ||| 0-0 ||| 4 8 4\n",
	"a ||| z ||| 1 1 0.5 1 ||| 0-0 ||| 4 8 4\n",
	"a b ||| y x ||| 1 1 0.25 1 ||| 0-1 1-0 ||| 5 20 5\n", // just what its parts say
	"a b ||| z y ||| 1 1 0.75 1 ||| 0-0 1-1 ||| 1 20 1\n", // ln 3 more, in 1 of 16 extractions
	"b ||| y ||| 1 1 0.5 1 ||| 0-0 ||| 2 4 2\n",
	"<s> [X] ||| <s> [S] ||| 1\n",
}

func TestCutoffs(t *testing.T) {
	table := strings.Join(counted, "")
	inFolder(t, "counted", table)
	for flags, kept := range map[string][]int{
		"--count 4":                           {0, 1, 2, 5},
		"--count 33%":                         {2, 5},
		"--count 2 -n 1":                      {0, 4, 5},
		"--probability 0.5":                   {0, 1, 3, 4, 5},
		"--probability 0.5 -i 0":              {0, 1, 2, 3, 4, 5},
		"--entropy 0":                         {0, 1, 2, 3, 4, 5},
		"--entropy 0.068":                     {0, 1, 3, 4, 5},
		"--entropy 0.069":                     {0, 1, 4, 5},
		"--entropy 50%":                       {0, 1, 5},
		"--entropy 1e-9 --entropy-floor -0.5": {3, 5},
	} {
		want := ""
		for _, i := range kept {
			want += counted[i]
		}
		testkit.Equal(t, flags+"\n"+succeed(t, "prune counted "+flags, "").out, flags+"\n"+want)
		testkit.Equal(t, succeed(t, "prune "+flags, table).out, want)
	}
	testkit.Mentions(t, succeed(t, "prune --count 4 counted", "").said, "Kept 4 of 6", "2  removed: count below 4")

	r := succeed(t, "prune -f fr -e en --count 2 table", "")
	testkit.Mentions(t, r.said, "stands for c(s,t)", "Kept 3 of 5")
	testkit.Equal(t, succeed(t, "prune -f fr -e en --count 2 -l a+e table", "").out, testkit.Kept)
	fail(t, "prune --count 2 table", 1, "table: the table has no counts", "Give the corpus")
	fail(t, "prune --probability 0.1 -i 7 table", 1, "line 1", "no score in column 7")
	fail(t, "prune --entropy 1 -h counted", 1, "hierarchical")
	fail(t, "prune --entropy 1 --count 1 counted", 2, "only one of")
	fail(t, "prune --count many counted", 2, "not a level")
}

func TestScoreAsAFeature(t *testing.T) {
	inFolder(t, "one", "chat|||cat|||0.5 f=1|||0-0\n")
	// The score is ln 10.
	testkit.Equal(t, strings.Join(strings.Fields(succeed(t, "prune -f fr -e en --score-feature -p one", "").out), " "), "chat ||| cat ||| 0.5 f=1 1.02329 ||| 0-0 ||| 2.302585")
}

func TestReorderingTable(t *testing.T) {
	inFolder(t, "both", "dort  ||| sleeps ||| 1 2 3\r\nchat ||| the ||| 4 5 6\r\nchat ||| cat ||| 7 8 9\r\n", "source", "chat ||| 1 2 3\nchien ||| 4 5 6\n", "other", "x ||| y ||| 1\n")
	const prune = "prune -f fr -e en table -o kept --reordering-output filtered.gz --reordering "
	testkit.Mentions(t, succeed(t, prune+"both", "").said, "Kept 2 of the reordering table's 3 entries")
	testkit.Equal(t, content(t, "kept")+content(t, "filtered.gz"), testkit.Kept+"dort  ||| sleeps ||| 1 2 3\nchat ||| cat ||| 7 8 9\n")
	testkit.Mentions(t, succeed(t, prune+"both -l 0", "").said, "both: the reordering table lacks 2 of the kept pairs")
	succeed(t, prune+"source", "")
	fail(t, prune+"other", 1, "other: the reordering table has none of the kept pairs")
	fail(t, prune+"short", 1, "short: cannot be read")
	testkit.Equal(t, content(t, "filtered.gz"), "chat ||| 1 2 3\n")
	fail(t, "prune -f fr -e en table --reordering both", 2, "--reordering-output")
	fail(t, "prune -f fr -e en table --reordering both --reordering-output fr", 2, "overwrite")
}

func TestRemovedEntries(t *testing.T) {
	inFolder(t, "reordering", "chat ||| cat ||| 1 2 3\nchat ||| the ||| 4 5 6\n")
	const removed = "café ||| coffee ||| 1 1 1 1\nchat ||| the ||| 1 1 0.1 1\nchien ||| dog ||| 1 1 1 1\n"
	r := succeed(t, "prune -f fr -e en --removed table --reordering reordering --reordering-output filtered", "")
	testkit.Equal(t, r.out, removed)
	testkit.Mentions(t, r.said, "Kept 2 of 5 entries")
	testkit.Equal(t, content(t, "filtered"), "chat ||| the ||| 4 5 6\n")
	testkit.Equal(t, succeed(t, "prune -n 1 --removed", testkit.Table).out, "chat ||| the ||| 1 1 0.1 1\n")
	testkit.Mentions(t, succeed(t, "prune -f fr -e en --removed -c table", "").out, "chat ||| the ||| 1 1 0.1 1 ||| 2 2 3\n")
}

func TestEachCriterionTakesASize(t *testing.T) {
	inSmallExample(t)
	succeed(t, "extract -f dev.fr -e dev.en --max-length 3 -o table", "")
	table := content(t, "table")
	entries := float64(strings.Count(table, "\n"))
	for _, by := range recipe.Criteria() {
		prune := "prune -f dev.fr -e dev.en --" + strings.Replace(string(by), string(recipe.PValue), "threshold", 1)
		share := 0.05
		if by == recipe.Probability { // most entries have p(t|s) = 1
			share = 0.8
		}
		size := fmt.Sprintf(" %g%%", 100*share)
		kept := succeed(t, prune+size+" table", "").out
		if got := float64(strings.Count(kept, "\n")) / entries; got < 0.7*share || got > 1.3*share {
			t.Errorf("%s%s keeps the share %.3f", by, size, got)
		}
		testkit.Equal(t, succeed(t, prune+size, table).out, kept) // a pipe is read twice too
		fail(t, prune+" 0% table", 2, "not a level")
	}
	fail(t, "prune -l 10% table", 2, "-f SOURCE and -e TARGET")
}
