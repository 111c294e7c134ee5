package cli_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func compared(t *testing.T, args string) *report.Comparison {
	t.Helper()
	var r report.Comparison
	testkit.Check(t, json.Unmarshal([]byte(succeed(t, "compare --format json "+args, "").out), &r))
	return &r
}

// The oracle is NumPy, with 200,000 shuffles.
func TestGroupedTestsAgainstTheReference(t *testing.T) {
	runs := func(system string) string {
		start := testkit.Shared(t, "data/multeval") + "/" + system
		return " " + start + ".run0.en," + start + ".run1.en," + start + ".run2.en"
	}
	results := map[string]*report.Comparison{
		"wmt22-ja-en":    compared(t, "-m bleu --all-pairs "+testkit.Shared(t, "data/wmt22-ja-en/all.xml.gz")),
		"mqm-2020-en-de": compared(t, "--all-pairs "+testkit.Shared(t, "data/mqm-2020-en-de/scores.tsv.gz")),
		"multeval":       compared(t, "-m bleu --tokenize none -r "+testkit.Shared(t, "data/multeval/reference.en")+runs("baseline")+runs("sys1")),
	}
	place := func(r *report.Comparison, name string) int {
		return slices.IndexFunc(r.Systems, func(system string) bool { return strings.TrimSuffix(system, ".en") == name })
	}
	rows := testkit.Lines(testkit.ReadShared(t, "reference/grouped-tests.tsv"))[1:]
	testkit.Equal(t, len(rows), 10)
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		r, unit, difference, want := results[cells[0]], cells[4], number(t, cells[5]), number(t, cells[6])
		test, _ := r.Metrics[0].Find(place(r, cells[1]), place(r, cells[2]))
		p := test.P
		switch unit {
		case "document":
			p = test.Documents.P
		case "segments and runs":
			p = test.Runs.P
		}
		tolerance := 3.5 * math.Sqrt(want*(1-want)/10_000)
		if math.Abs(p-want) > tolerance || math.Abs(math.Abs(test.Difference)-math.Abs(difference)) > 6e-5 || test.Caveat != "" {
			t.Errorf("%s: the difference is %v, p = %v, with the caveat %q", row, test.Difference, p, test.Caveat)
		}
	}

	for data, published := range map[string]map[string]float64{
		"mqm-2020-en-de": {"Human-B.0": -0.75, "OPPO.1535": -2.25, "Online-A.1574": -2.99},
		"wmt22-ja-en":    {"NT5": 26.63, "Online-W": 27.76},
	} {
		r := results[data]
		for system, want := range published {
			testkit.Equal(t, math.Round(100*r.Metrics[0].Scores[place(r, system)].Score)/100, want)
		}
	}
	// Only one of these real systems is taken for flawed, and its BLEU is 0.06.
	wmt := results["wmt22-ja-en"]
	testkit.Equal(t, len(wmt.Metrics[0].Ranking), len(wmt.Systems)-1)
	testkit.Mentions(t, wmt.Metrics[0].Scores[place(wmt, "AIST")].Caveat, "next to nothing in common")
	testkit.Equal(t, wmt.Documents, 321)
}

func TestFlagsOfDocumentsAreChecked(t *testing.T) {
	inFolder(t, "docs", "a\na\nb\nb\nc\n", "short", "a\nb\n", "gap", "a\n\nb\nb\nc\n", "words", "the\na\n")
	const files = " -r en en fr"
	fail(t, "compare --unit document"+files, 1, "--documents")
	fail(t, "compare --unit page"+files, 2, "segment or document")
	fail(t, "compare --documents docs --by-domain"+files, 1, "two domains")
	fail(t, "compare --documents short"+files, 1, "short: this file has 2 lines, but en has 5 segments")
	fail(t, "compare --documents gap"+files, 1, "gap, line 2")
	fail(t, "compare --test tukey --correction holm"+files, 2, "takes no --correction")
	fail(t, "compare --function-words words"+files, 2, "meteor")
	fail(t, "compare --column output"+files, 2, "output=output")

	first := compared(t, "-m meteor --function-words words --documents docs --unit document"+files)
	again := "--signature " + first.Signature + " --documents docs"
	testkit.Equal(t, compared(t, again+" --function-words words"+files).Signature, first.Signature)
	testkit.Mentions(t, succeed(t, "compare "+again+files, "").said, "other function words")
	testkit.Mentions(t, succeed(t, "compare -m chrf --source fr --differences 1"+files, "").out, "  source  ")
	testkit.Mentions(t, succeed(t, "compare -m chrf --documents docs --unit document --power --experiments 5"+files, "").out, "a test set of 6 documents")
}
