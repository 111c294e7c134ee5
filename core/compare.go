package core

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A System is the outputs of a translation system.
type System struct {
	// Runs has the path of one output, or of one for each run of the system's optimizer. A
	// single test set or table may instead hold several systems, which then keep their own names.
	Runs []string
	Name string // by default the names of its files
}

// CompareOptions say how systems are scored and tested. docs/compare.md explains them.
type CompareOptions struct {
	Resources

	Metrics       []string // by default "bleu" and "chrf" for text
	Tokenizer     string   // "13a" by default, "intl", "char", "zh" or "none"
	Lowercase     bool     // ignore letter case, as TER does anyway
	TERCase       bool     // make TER distinguish upper case from lower
	Normalize     bool     // compose accents (Unicode's NFC) first
	Input         string   // what the files hold: "text", "conllu" or "scores"; by default detected
	ScoreColumn   string   // of a table of scores: its heading, or its number from 1
	LowerIsBetter bool     // such scores measure errors
	FunctionWords []string // that METEOR gives less weight

	Source    string // the path of the source text, by which a copy of it among the outputs is known
	Documents string // the path of a file with each segment's document, or its domain and its document
	// Columns says what the columns of tables hold, where that is not to be detected. It has a role,
	// such as "output" or "id", for a heading or a number from 1.
	Columns        map[string]string
	Sheet          string // of a workbook; by default the first with content
	CommonSegments bool   // use only the ids that every file has
	Clean          bool   // remove leftovers, such as subword marks, before scoring

	// Test is "randomization" by default, or "bootstrap", "koehn", "sacrebleu", "multeval",
	// "randomized-tukey", "tukey" or "scheffe".
	Test       string
	Unit       string  // what a test swaps or draws: "segment" by default, or "document"
	ByDomain   bool    // also score and test each domain by itself
	Trials     int     // of each test; by default 10,000
	Seed       *uint64 // by default 12345
	Alpha      float64 // the significance level; by default 0.05
	Confidence float64 // the level of the intervals; by default 0.95
	AllPairs   bool    // test every two systems, not only each against the first
	Correction string  // for many tests: "holm" by default, "bonferroni", "sidak", "bh" or "none"
}

// A CompareResult is the scores of some systems, and the tests of their differences.
type CompareResult struct {
	Systems      []string // their names; all else refers to them by index
	Segments     int
	Metrics      []MetricResult
	Disagreement string // says where the metrics lead to different verdicts, if they do
	Signature    string // with which the command compare repeats the result
	Notices      []Message
}

// A MetricResult is the part of a CompareResult that belongs to one metric.
type MetricResult struct {
	Metric  string
	Scores  []Score // by system
	Tests   []Test
	Verdict string         // in words
	Domains []DomainResult // if they were asked for
}

// A DomainResult is the part of a MetricResult that belongs to one domain.
type DomainResult struct {
	Domain string
	Scores []Score
	Tests  []Test
}

// An Interval is a confidence interval, from bootstrap resamples of the test set.
type Interval struct{ Low, High float64 }

// A Score is a system's score, or the mean score of its runs.
type Score struct {
	Score    float64
	Interval Interval
	// Caveat is a known problem that keeps the score from meaning what it seems to, or "".
	Caveat string
	// Groups are letters, if all pairs were tested. Systems that share one cannot be told apart.
	Groups []string
}

// A Test is the significance test of the difference between two systems.
type Test struct {
	Baseline, System int      // by index
	Difference       float64  // the system's score less the baseline's
	Interval         Interval // of the difference, without a correction
	P                float64
	Corrected        float64 // P, corrected for all tests under this metric
	// PRuns also allows for the variation between runs, and PDocuments is from swapping whole
	// documents. Both are uncorrected, and 0 if there are no runs or no documents.
	PRuns, PDocuments float64
	Significant       bool // by Corrected, and by the corrected PRuns
	// Caveat is the reason why the verdict is withheld, or "". Look at it before you trust Significant.
	Caveat string
}

// Compare scores systems against the references at some paths, and tests each system's
// difference from the first (Riezler and Maxwell 2005). Files of per-segment scores need no
// references, nor do files that hold their own. All files are held in memory.
func Compare(
	ctx context.Context, references []string, systems []System, options CompareOptions,
) (*CompareResult, error) {
	result, err := compareFiles(ctx, references, systems, options)
	return result, errorOf(err)
}

func compareFiles(
	ctx context.Context, references []string, systems []System, o CompareOptions,
) (*CompareResult, error) {
	settings := o.settings()
	var err error
	if settings.Unit, err = recipe.ParseUnit(o.Unit); err != nil {
		return nil, err
	}
	if err := compare.Check(settings); err != nil {
		return nil, err
	}
	input := o.input()
	if err := input.Check(); err != nil {
		return nil, err
	}
	files, err := o.open()
	if err != nil {
		return nil, err
	}
	defer files.Close()

	var paths [][]string
	for _, system := range systems {
		if len(system.Runs) == 0 {
			return nil, Message{Problem: "a system has no output", Remedy: "Give each at least one path in Runs"}
		}
		paths = append(paths, system.Runs)
	}
	listed := job.Systems{
		References: files.Files(references),
		Source:     files.File(o.Source),
		Documents:  files.File(o.Documents),
	}
	for _, system := range systems {
		name := cmp.Or(system.Name, job.ShortName(system.Runs, paths))
		listed.Outputs = append(listed.Outputs, job.Runs{Name: name, Files: files.Files(system.Runs)})
	}

	c := o.serialized().begin(ctx, files)
	set, err := job.OpenSystems(c.Env, listed, input)
	if err != nil {
		return nil, err
	}
	compared, err := set.Compare(c.Env, settings)
	if err != nil {
		return nil, err
	}
	return compareResultOf(compared), nil
}

func (o CompareOptions) input() recipe.InputOptions {
	input := recipe.InputOptions{
		Kind:   recipe.InputKind(o.Input),
		Column: o.ScoreColumn,
		Sheet:  o.Sheet,
		Clean:  o.Clean,
		Common: o.CommonSegments,
	}
	for _, name := range slices.Sorted(maps.Keys(o.Columns)) {
		input.Columns = input.Columns.With(recipe.ColumnRole(o.Columns[name]), name)
	}
	return input
}

func (o CompareOptions) settings() recipe.Comparison {
	s := recipe.DefaultComparison()
	s.Metrics = o.Metrics
	s.Tokenizer = cmp.Or(recipe.Tokenizer(o.Tokenizer), s.Tokenizer)
	s.Lowercase = o.Lowercase
	s.TERCase = o.TERCase
	s.Normalize = o.Normalize
	s.LowerIsBetter = o.LowerIsBetter
	s.Test = cmp.Or(recipe.Test(o.Test), s.Test)
	s.Trials = cmp.Or(o.Trials, s.Trials)
	s.Seed = valueOr(o.Seed, s.Seed)
	s.Alpha = cmp.Or(o.Alpha, s.Alpha)
	s.Confidence = cmp.Or(o.Confidence, s.Confidence)
	s.AllPairs = o.AllPairs
	s.ByDomain = o.ByDomain
	s.FunctionWords = strings.Join(o.FunctionWords, "\n")
	s.Correction = cmp.Or(recipe.Correction(o.Correction), s.Correction)
	return s
}

func compareResultOf(compared *report.Comparison) *CompareResult {
	result := &CompareResult{
		Systems:      compared.Systems,
		Segments:     compared.Segments,
		Disagreement: compared.Disagreement,
		Signature:    compared.Signature,
		Notices:      messagesOf(compared.Notices),
	}
	for i, scored := range compared.Metrics {
		metric := MetricResult{Metric: scored.Metric, Verdict: compared.Verdict[i]}
		metric.Scores, metric.Tests = scoresAndTestsOf(scored)
		for _, domain := range scored.Domains {
			scores, tests := scoresAndTestsOf(scored.In(domain))
			metric.Domains = append(metric.Domains, DomainResult{Domain: domain.Domain, Scores: scores, Tests: tests})
		}
		result.Metrics = append(result.Metrics, metric)
	}
	return result
}

func scoresAndTestsOf(scored report.MetricResult) (scores []Score, tests []Test) {
	for _, score := range scored.Scores {
		scores = append(scores, Score{Score: score.Score, Interval: Interval(score.Interval), Caveat: score.Caveat})
	}
	for _, rank := range scored.Ranking {
		scores[rank.System].Groups = rank.Groups
	}
	for _, test := range scored.Comparisons {
		tests = append(tests, Test{
			Baseline:    test.Baseline,
			System:      test.System,
			Difference:  test.Difference,
			Interval:    Interval(test.Interval),
			P:           test.P,
			Corrected:   test.Corrected,
			PRuns:       valueOr(test.Runs, report.FurtherTest{}).P,
			PDocuments:  valueOr(test.Documents, report.FurtherTest{}).P,
			Significant: test.Significant,
			Caveat:      test.Caveat,
		})
	}
	return scores, tests
}
