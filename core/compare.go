package core

import (
	"cmp"
	"context"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A System is the outputs of a translation system.
type System struct {
	// Runs has the path of one output, or of one for each run of the system's optimizer. A
	// single file in SGML or XML may instead hold several systems, which then keep their own names.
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

	Test       string  // "randomization" by default, "bootstrap", "koehn" or "sacrebleu"
	Trials     int     // of each test; by default 10,000
	Seed       *uint64 // by default 12345
	Alpha      float64 // the significance level; by default 0.05
	Confidence float64 // the level of the intervals; by default 0.95
	AllPairs   bool    // test every two systems, not only each against the first
	Correction string  // for many tests: "holm" by default, "bonferroni", "sidak", "bh" or "none"
}

// A CompareResult is the scores of some systems, and the tests of their differences.
type CompareResult struct {
	Systems   []string // their names; all else refers to them by index
	Segments  int
	Metrics   []MetricResult
	Signature string // with which the command compare repeats the result
	Notices   []Message
}

// A MetricResult is the part of a CompareResult that belongs to one metric.
type MetricResult struct {
	Metric  string
	Scores  []Score // by system
	Tests   []Test
	Verdict string // in words
}

// An Interval is a confidence interval, from bootstrap resamples of the test set.
type Interval struct{ Low, High float64 }

// A Score is a system's score, or the mean score of its runs.
type Score struct {
	Score    float64
	Interval Interval
}

// A Test is the significance test of the difference between two systems.
type Test struct {
	Baseline, System int      // by index
	Difference       float64  // the system's score less the baseline's
	Interval         Interval // of the difference, without a correction
	P                float64
	Corrected        float64 // P, corrected for all tests under this metric
	Significant      bool    // by Corrected
}

// Compare scores systems against the references at some paths, and tests each system's
// difference from the first (Riezler and Maxwell 2005). Files of per-segment scores need no
// references. All files are held in memory.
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
	if err := compare.Check(settings); err != nil {
		return nil, err
	}
	input := recipe.InputOptions{Kind: recipe.InputKind(o.Input), Column: o.ScoreColumn}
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
	listed := job.Systems{References: files.Files(references)}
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
	s.Correction = cmp.Or(recipe.Correction(o.Correction), s.Correction)
	return s
}

func compareResultOf(compared *report.Comparison) *CompareResult {
	result := &CompareResult{
		Systems:   compared.Systems,
		Segments:  compared.Segments,
		Signature: compared.Signature,
		Notices:   messagesOf(compared.Notices),
	}
	for i, scored := range compared.Metrics {
		metric := MetricResult{Metric: scored.Metric, Verdict: compared.Verdict[i]}
		for _, score := range scored.Scores {
			metric.Scores = append(metric.Scores, Score{Score: score.Score, Interval: Interval(score.Interval)})
		}
		for _, test := range scored.Comparisons {
			metric.Tests = append(metric.Tests, Test{
				Baseline:    test.Baseline,
				System:      test.System,
				Difference:  test.Difference,
				Interval:    Interval(test.Interval),
				P:           test.P,
				Corrected:   test.Corrected,
				Significant: test.Significant,
			})
		}
		result.Metrics = append(result.Metrics, metric)
	}
	return result
}
