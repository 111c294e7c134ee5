package parity_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"phraselab/core"
	"phraselab/internal/example"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// A comparison is files and settings. What is zero is left to each door's default.
type comparison struct {
	protocol.CompareSettings
	allPairs          bool
	references        []string
	source, documents string
	systems           []core.System
}

// inExampleOutputs makes the working folder a new one with the example's outputs, and returns
// a comparison of them.
func inExampleOutputs(t *testing.T) comparison {
	t.Chdir(t.TempDir())
	names, contents := example.Outputs()
	c := comparison{references: names[:1]}
	for i, name := range names {
		write(t, name, string(contents[i]))
		if i > 0 {
			c.systems = append(c.systems, core.System{Runs: []string{name}})
		}
	}
	return c
}

// mix writes a file that has the lines of one, save that every so many are those of another.
func mix(t *testing.T, path, most, others string, every int) string {
	lines := testkit.Lines(read(t, most))
	for i, other := range testkit.Lines(read(t, others)) {
		if i%every == 0 {
			lines[i] = other
		}
	}
	write(t, path, strings.Join(lines, "\n")+"\n")
	return path
}

// resultOf returns the figures of a report as the API has them.
func resultOf(compared *report.Comparison) *core.CompareResult {
	result := &core.CompareResult{Systems: compared.Systems, Segments: compared.Segments, Signature: compared.Signature}
	result.Disagreement = compared.Disagreement
	for _, notice := range compared.Notices {
		result.Notices = append(result.Notices, core.Message(notice))
	}
	for i, m := range compared.Metrics {
		metric := core.MetricResult{Metric: m.Metric, Verdict: compared.Verdict[i]}
		for _, s := range m.Scores {
			metric.Scores = append(metric.Scores, core.Score{Score: s.Score, Interval: core.Interval(s.Interval), Caveat: s.Caveat})
		}
		for _, rank := range m.Ranking {
			metric.Scores[rank.System].Groups = rank.Groups
		}
		for _, test := range m.Comparisons {
			metric.Tests = append(metric.Tests, core.Test{
				Baseline:    test.Baseline,
				System:      test.System,
				Difference:  test.Difference,
				Interval:    core.Interval(test.Interval),
				P:           test.P,
				Corrected:   test.Corrected,
				PRuns:       pOf(test.Runs),
				PDocuments:  pOf(test.Documents),
				Significant: test.Significant,
				Caveat:      test.Caveat,
			})
		}
		for _, domain := range m.Domains {
			inDomain := resultOf(&report.Comparison{Metrics: []report.MetricResult{m.In(domain)}, Verdict: []string{""}}).Metrics[0]
			metric.Domains = append(metric.Domains, core.DomainResult{Domain: domain.Domain, Scores: inDomain.Scores, Tests: inDomain.Tests})
		}
		result.Metrics = append(result.Metrics, metric)
	}
	return result
}

func pOf(test *report.FurtherTest) float64 {
	if test == nil {
		return 0
	}
	return test.P
}

func compareAlike(t *testing.T, c comparison) *core.CompareResult {
	t.Helper()
	want, err := compareByAPI(t.Context(), c)
	testkit.Check(t, err)
	if tests := want.Metrics[0].Tests; len(tests) > 0 && tests[0].Difference == 0 {
		t.Fatal("the systems do not differ, and so this tests little")
	}
	fromCommand, err := compareByCommand(c)
	testkit.Check(t, err)
	agree(t, "the command", want, resultOf(fromCommand))

	openTestSet(t, c).beforeAndAfterReload(func(door string, page *page) {
		got, err := page.compare(c)
		testkit.Check(t, err)
		agree(t, door, want, resultOf(got))
		for i, metric := range fromCommand.Metrics { // these have figures that the API leaves out
			differences := cmp.Diff(metric.Scores, got.Metrics[i].Scores) +
				cmp.Diff(metric.Comparisons, got.Metrics[i].Comparisons, cmpopts.EquateEmpty())
			if differences != "" {
				t.Fatalf("(- the command, + %s)\n%.3000s", door, differences)
			}
		}
	})
	return want
}

func TestTheSettingsOfAComparison(t *testing.T) {
	plain := inExampleOutputs(t)
	compareAlike(t, plain)

	// So that case and the spelling of accents make a difference.
	write(t, "fluent.en", strings.Replace(read(t, "fluent.en"), " the ", " The cafe\u0301 ", 5))
	write(t, "reference.en", strings.Replace(read(t, "reference.en"), " the ", " the café ", 5))
	plain.Trials = 300
	plain.Metrics = "bleu,ter"
	before := compareAlike(t, plain)

	changes := map[string]func(*comparison){
		"metrics":    func(c *comparison) { c.Metrics = "nist,chrf++,length,meteor" },
		"lowercase":  func(c *comparison) { c.Options.Lowercase = true },
		"TER's case": func(c *comparison) { c.Options.TERCase = true },
		"normalize":  func(c *comparison) { c.Options.Normalize = true },
		"seed":       func(c *comparison) { c.Seed = 7 },
		"alpha":      func(c *comparison) { c.Alpha = 0.9 },
		"all pairs":  func(c *comparison) { c.allPairs = true },
	}
	for _, test := range recipe.Tests()[1:] { // the first of each list is the default
		changes["test "+string(test)] = func(c *comparison) { c.Test = test }
	}
	for _, correction := range recipe.Corrections()[1:] {
		changes["correction "+string(correction)] = func(c *comparison) { c.Correction = correction }
	}
	for _, tokenizer := range recipe.Tokenizers()[1:] {
		changes["tokenizer "+string(tokenizer)] = func(c *comparison) { c.Options.Tokenizer = tokenizer }
	}
	for name, change := range changes {
		t.Run(name, func(t *testing.T) {
			changed := plain
			change(&changed)
			if cmp.Equal(compareAlike(t, changed), before) {
				t.Fatal("the setting changes nothing, and so tests little")
			}
		})
	}
}

func TestSeveralRunsAndReferencesInAllPairs(t *testing.T) {
	c := inExampleOutputs(t)
	c.Trials = 300
	c.allPairs = true
	c.references = append(c.references, mix(t, "reference-2.en", "reference.en", "fluent.en", 2))
	for i, system := range c.systems {
		output := system.Runs[0]
		c.systems[i] = core.System{Name: output}
		for run := range 3 {
			path := strings.Replace(output, ".en", fmt.Sprintf(".run%d.en", run), 1)
			c.systems[i].Runs = append(c.systems[i].Runs, mix(t, path, output, "reference.en", 5+run))
		}
	}
	result := compareAlike(t, c)
	testkit.Equal(t, strings.Join(result.Systems, " "), "baseline.en tweaked.en fluent.en")
	testkit.Equal(t, len(result.Metrics[0].Tests), 3)
}

func TestAComparisonOfScores(t *testing.T) {
	t.Chdir(t.TempDir())
	var c comparison
	for system, name := range []string{"old.tsv", "new.tsv"} {
		rows := "length\terrors\n"
		for segment := range 30 {
			rows += fmt.Sprintf("%d\t%d\n", 10+segment, segment*7%(5-system))
		}
		write(t, name, rows)
		c.systems = append(c.systems, core.System{Runs: []string{name}})
	}
	c.Trials = 300
	c.Read = recipe.InputOptions{Kind: recipe.ScoreInput, Column: "errors"}
	higher := compareAlike(t, c)
	c.LowerIsBetter = true
	if cmp.Equal(compareAlike(t, c), higher) {
		t.Fatal("the direction changes nothing")
	}
}
