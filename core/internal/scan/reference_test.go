package scan_test

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/scan"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func collect(t testing.TB, ix *cooc.Index, table string) *scan.Columns {
	c := scan.NewCollector()
	_, err := scan.Read(t.Context(), enginetest.Reader(t, "table", table), ix, scan.Options{Threads: 2, AllowMissing: true}, scan.Needs{Sources: true},
		func(b *scan.Batch) error { c.Add(b); return nil })
	testkit.Check(t, err)
	return c.Columns(ix.Corpus.Len())
}

func checkCounts(t *testing.T, columns *scan.Columns, reference string) {
	want := testkit.Lines(testkit.ReadShared(t, reference))
	if len(columns.ScoreNumbers) != len(want) {
		t.Fatalf("%d entries, want %d", len(columns.ScoreNumbers), len(want))
	}
	for i := range want {
		if r := columns.Of(i); fmt.Sprint(r.Both, r.Source, r.Target) != want[i] {
			t.Fatalf("line %d: got %+v, want %s", i+1, r, want[i])
		}
	}
}

func TestEuroparl(t *testing.T) {
	source, target := testkit.Europarl(t)
	ix, table := enginetest.Index(t, source, target), testkit.ReadShared(t, "data/europarl/phrase-table.gz")
	columns := collect(t, ix, table)
	checkCounts(t, columns, "reference/europarl-counts.txt.gz")

	curve := columns.Curve(recipe.Filters{}, scan.Standings{})
	for threshold, want := range map[recipe.Threshold]int{
		"0": 756_882, "5": 673_611, "a-e": 490_307, "a+e": 53_408, "10": 51_079, "15": 35_736,
		"20": 20_519, "25": 15_272, "50": 5_951, "100": 2_279, "1000": 48,
	} {
		if got := curve.At(threshold.Value(columns.N)).Kept; got != want {
			t.Errorf("at %s: kept %d, want %d", threshold, got, want)
		}
	}

	job := scan.Stream{Rule: recipe.Rule{Threshold: recipe.AboveAlpha, Filters: recipe.Filters{Top: 30, Column: 2}}, Extras: recipe.Extras{Counts: true, Score: true}}
	one := run(t, job, ix, table)
	if job.Threads = 5; run(t, job, ix, table).out != one.out || strings.Count(one.out, "\n") != 51_575 {
		t.Errorf("top 30 and a+e: %d lines, want 51,575 on any number of threads", strings.Count(one.out, "\n"))
	}
	if one.tally.Kept()+one.tally.Removed() != 756_882 || len(one.summary.Notices) > 0 {
		t.Errorf("tally %v, notices %v", one.tally, one.summary.Notices)
	}
}

func TestHierarchicalRules(t *testing.T) {
	source, target := testkit.Europarl(t)
	ix := enginetest.Index(t, testkit.Head(source, 300), testkit.Head(target, 300))
	columns := collect(t, ix, testkit.ReadShared(t, "reference/first300-rules-flexibility.gz"))
	checkCounts(t, columns, "reference/first300-rules-flexibility-counts.txt.gz")
	if got := columns.Curve(recipe.Filters{}, scan.Standings{}).At(recipe.AboveAlpha.Value(300)).Kept; got != 19_768 {
		t.Errorf("kept %d, want 19,768", got)
	}
}

func TestCausesOfMissingPhrases(t *testing.T) {
	source, target := testkit.Europarl(t)
	source, target = testkit.Head(source, 300), testkit.Head(target, 300)
	table := testkit.ReadShared(t, "reference/first300-good-turing.gz")
	keywords := []string{"swapped", "Letter case", "escapes", "factors", "untokenized", "Check that this is the corpus"}
	factored := func(s string) string { return regexp.MustCompile(`\S+`).ReplaceAllString(s, "$0|X") }
	raw := strings.NewReplacer(" ,", ",", " .", ".", "' ", "'", " ?", "?").Replace
	for _, c := range []struct {
		source, target, want string
		stops                bool
	}{
		{target, source, "swapped", true},
		{strings.ToUpper(source), target, "Letter case", true},
		{source, factored(target), "factors", true},
		{html.EscapeString(source), html.EscapeString(target), "escapes", false},
		{raw(source), raw(target), "untokenized", true},
		{"uno\ndos\n", "eins\nzwei\n", "Check that this is the corpus", true},
	} {
		r := try(t, scan.Stream{}, enginetest.Index(t, c.source, c.target), table)
		said := testkit.Notices(r.summary.Notices)
		if r.err != nil {
			said = r.err.Error()
		}
		for _, keyword := range keywords {
			if strings.Contains(said, keyword) != (keyword == c.want) || (r.err != nil) != c.stops {
				t.Fatalf("want only %q and stop = %v; got error %v and %s", c.want, c.stops, r.err != nil, said)
			}
		}
	}
}

func TestCorpusOutOfStepIsNoticed(t *testing.T) {
	source, target := testkit.Europarl(t)
	ix := enginetest.Index(t, testkit.Head(source, 301), "extra\n"+testkit.Head(target, 300))
	r := run(t, scan.Stream{}, ix, testkit.ReadShared(t, "reference/first300-good-turing.gz"))
	testkit.Mentions(t, testkit.Notices(r.summary.Notices), "in step")
}
