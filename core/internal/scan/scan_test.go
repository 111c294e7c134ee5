package scan_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/scan"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

const (
	french  = "le chat dort\nle chat ne mange pas\nle chien ne dort pas\nun café\n"
	english = "the cat sleeps\nthe cat does not eat\nthe dog does not sleep\na coffee\n"
)

type outcome struct {
	out     string
	summary report.TableSummary
	tally   report.Tally
	err     error
}

func try(t testkit.Failer, job scan.Stream, ix *cooc.Index, table string) (o outcome) {
	var out strings.Builder
	o.summary, o.tally, o.err = job.Run(context.Background(), enginetest.Reader(t, "table", table), ix, &out)
	o.out = out.String()
	return o
}

func run(t testkit.Failer, job scan.Stream, ix *cooc.Index, table string) outcome {
	t.Helper()
	o := try(t, job, ix, table)
	testkit.Check(t, o.err)
	return o
}

// The scores are ln 6, ln 4, ln 4, ln 6, ln 2 and 0, worked out from the definition.
func TestCountsAndScoresAreAppended(t *testing.T) {
	table := "chat ||| cat ||| 1\r\n\r\nle  ||| the ||| 1 |||\ncafe\u0301 ||| coffee ||| 1\nne ◇ pas ||| does <gap> ⋄ ||| 1\nchien ||| not ||| 1\nloup ||| dog ||| 1"
	want := `chat ||| cat ||| 1 ||| 2 2 2 ||| 1.791759
le  ||| the ||| 1 ||| ||| 3 3 3 ||| 1.386294
` + "cafe\u0301" + ` ||| coffee ||| 1 ||| 1 1 1 ||| 1.386294
ne ◇ pas ||| does <gap> ⋄ ||| 1 ||| 2 2 2 ||| 1.791759
chien ||| not ||| 1 ||| 1 1 2 ||| 0.693147
loup ||| dog ||| 1 ||| 0 0 1 ||| 0
`
	o := run(t, scan.Stream{Extras: recipe.Extras{Counts: true, Score: true}}, enginetest.Index(t, french, english), table)
	if o.out != want {
		t.Errorf("got\n%s", o.out)
	}
	testkit.Mentions(t, testkit.Notices(o.summary.Notices), "1 of 6 entries", "“loup” (line 7)")
}

func TestThresholdsAroundAlpha(t *testing.T) {
	ix := enginetest.Index(t, french, english)
	for threshold, want := range map[recipe.Threshold]int{
		recipe.BelowAlpha: 1, recipe.AboveAlpha: 0, recipe.ThresholdAt(math.Log(4) + 9e-10): 1, recipe.ThresholdAt(math.Log(4) + 2e-9): 0,
	} {
		if got := run(t, scan.Stream{Rule: recipe.Rule{Threshold: threshold}}, ix, "café ||| coffee ||| 1\n").tally.Kept(); got != want {
			t.Errorf("at %s: kept %d, want %d", threshold, got, want)
		}
	}
}

func TestParseThreshold(t *testing.T) {
	for typed, want := range map[string]recipe.Threshold{
		"a+e": "a+e", "α − ε": "a-e", "A+E": "a+e", " 20.50 ": "20.5", "1e2": "100", "-0": "0",
		"": "", "a": "", "-1": "", "NaN": "", "inf": "", "1,5": "", "2 0": "",
	} {
		if got, err := recipe.ParseThreshold(typed); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q, %v", typed, got, err)
		}
	}
}

func TestGlueRulesAreKeptAndCountedApart(t *testing.T) {
	glue := "<s> [X] ||| <s> [S] ||| 1\n[X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| 2.718\n"
	job := scan.Stream{Rule: recipe.Rule{Threshold: "1000", Filters: recipe.Filters{Top: 1, Column: 2}}}
	o := run(t, job, enginetest.Index(t, french, english), glue+"pas [X][X] le [X] ||| not [X][X] [VP] ||| 1 1 1\n")
	if o.out != glue || o.summary.Untestable != 2 || !o.summary.Rules || o.summary.Missing != 0 || len(o.summary.Notices) > 0 {
		t.Errorf("got %+v", o)
	}
}

func TestBadTables(t *testing.T) {
	ix := enginetest.Index(t, french, english)
	good := strings.Repeat("chat ||| cat ||| 1 1 1\n", 30_000) // several blocks
	bad := good + "chat ||| cat ||| nan\n" + good + "oops\n"
	for threads := range 4 {
		o := try(t, scan.Stream{Options: scan.Options{Threads: threads}}, ix, bad)
		if testkit.Fails(t, o.err, "table, line 30001"); !errors.As(o.err, new(scan.BadLineError)) {
			t.Errorf("%T is not a BadLineError", o.err)
		}
	}
	o := run(t, scan.Stream{Options: scan.Options{SkipBad: true}}, ix, bad)
	if o.out != good+good || o.summary.Skipped != 2 {
		t.Errorf("skipped %d lines", o.summary.Skipped)
	}
	testkit.Mentions(t, testkit.Notices(o.summary.Notices), "2 malformed lines", "line 30001", "line 60002")

	testkit.Fails(t, try(t, scan.Stream{}, ix, "\n\n").err, "no entries")
	top := scan.Stream{Rule: recipe.Rule{Filters: recipe.Filters{Top: 1, Column: 3}}}
	testkit.Fails(t, try(t, top, nil, good).err, "line 1", "only 3 scores")
	testkit.Mentions(t, testkit.Notices(run(t, scan.Stream{}, ix, good+"chat ||| cat ||| 1 0.").summary.Notices), "line 30001", "2 scores")
	if o := try(t, scan.Stream{}, ix, "cat ||| chat ||| 1\nle ||| the ||| 1\ndog ||| chien ||| 1\n"); o.out != "" || o.err == nil {
		t.Errorf("a small swapped table gave %+v", o)
	}
}

func TestTopOnAnUngroupedStreamIsRefused(t *testing.T) {
	job := scan.Stream{Rule: recipe.Rule{Filters: recipe.Filters{Top: 1}}}
	testkit.Fails(t, try(t, job, nil, "a b ||| x ||| 1\nc ||| x ||| 1\na  b ||| y ||| 2\n").err, "line 3", "LC_ALL=C sort")
}

func TestIsSorted(t *testing.T) {
	for table, want := range map[string]bool{
		"a b ||| x ||| 1\na ||| y ||| 1\na ||| x ||| 1\né ||| x ||| 1\n": true,
		"a ||| x ||| 1\na b ||| x ||| 1\n":                               false,
		"e\u0301 ||| x ||| 1\nf ||| x ||| 1\né ||| x ||| 1\n":            false,
	} {
		if got, err := scan.IsSorted(enginetest.Reader(t, "table", table)); got != want || err != nil {
			t.Errorf("%q: got %v, %v", table, got, err)
		}
	}
}

// Every way of applying a rule must equal its definition: streaming with and
// without ranks, and the curve that the page draws.
func TestRulesEqualBruteForce(outer *testing.T) {
	ix := enginetest.Index(outer, french, english)
	type entry struct {
		source, target string
		value          int
	}
	anEntry := rapid.Custom(func(t *rapid.T) entry {
		return entry{
			rapid.SampledFrom([]string{"le", "le chat", "chat", "café", "ne", ""}).Draw(t, "source"),
			rapid.SampledFrom([]string{"the", "cat", "not", "coffee"}).Draw(t, "target"),
			rapid.IntRange(-1, 2).Draw(t, "value"),
		}
	})
	testkit.Property(outer, func(t *rapid.T) {
		entries := rapid.SliceOfN(anEntry, 1, 40).Draw(t, "entries")
		grouped := rapid.Bool().Draw(t, "grouped")
		if grouped {
			slices.SortStableFunc(entries, func(a, b entry) int { return strings.Compare(b.source, a.source) })
		}
		job := scan.Stream{Rule: recipe.Rule{
			Threshold: rapid.SampledFrom([]recipe.Threshold{"0", "0.5", "a-e", "a+e"}).Draw(t, "threshold"),
			Filters:   recipe.Filters{Top: rapid.IntRange(0, 3).Draw(t, "top"), Column: 1, DropSingles: rapid.Bool().Draw(t, "singles")},
		}}
		var lines []string
		for i, e := range entries {
			lines = append(lines, fmt.Sprintf("%s ||| %s ||| %d %d\n", e.source, e.target, i, e.value))
		}
		table := strings.Join(lines, "")
		job.Classes = rapid.SliceOfN(rapid.Uint8Range(0, 3), len(entries), len(entries)).Draw(t, "classes")
		job.Rule.ByClass = [4]recipe.Threshold{2: "1", 3: recipe.Never}
		columns, threshold := collect(outer, ix, table), job.Rule.Threshold.Value(4)

		want, sources := "", map[string]bool{"": true}
		for i, e := range entries {
			better := 0
			for k, rival := range entries {
				if rival.source == e.source && (rival.value > e.value || rival.value == e.value && k < i) {
					better++
				}
			}
			r := columns.Of(i)
			if e.source == "" || (job.Rule.Top == 0 || better < job.Rule.Top) && r.Score >= max(threshold, []float64{0, 0, 1, 99}[job.Classes[i]]) && (!job.Rule.DropSingles || r.Both != 1) {
				want, sources[e.source] = want+lines[i], true
			}
		}

		if grouped {
			if got := run(t, job, ix, table).out; got != want {
				t.Fatalf("streamed:\n%swant:\n%s", got, want)
			}
		}
		var err error
		job.Ranks, err = scan.ReadRanks(context.Background(), enginetest.Reader(t, "table", table), scan.Options{}, 1)
		testkit.Check(t, err)
		if o := run(t, job, ix, table); o.out != want || o.tally.Kept()+o.tally.Removed() != len(entries) {
			t.Fatalf("ranked %v:\n%swant:\n%s", o.tally, o.out, want)
		}
		if size := columns.Curve(job.Rule.Filters, job.Standings).At(threshold); size.Kept != strings.Count(want, "\n") || size.Sources != len(sources)-1 {
			t.Fatalf("the curve has %+v for:\n%s", size, want)
		}
	})
}
