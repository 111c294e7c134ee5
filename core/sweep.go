package core

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// SweepOptions say what [Dataset.Sweep] translates, and with which pruned tables.
type SweepOptions struct {
	// The test set is the paths of a source and its references, or else so many sentence
	// pairs that are held out of the corpus. The table and the language model are then made
	// from the other pairs, even if the dataset has a table of its own.
	TestSource     string
	TestReferences []string
	HoldOut        int
	Seed           *uint64 // of that draw, and of the tests; by default 1

	// Levels has the levels of each criterion, with commas between: its values, or shares of
	// the table such as "10%". The word "match" stands for the sizes that PValue's levels give.
	// By default, and for "match", those are "a-e, a+e, 20, 50, 100".
	Levels       map[Criterion]string
	Classes      string   // as in Chance; the null is always the exact one
	EntropyFloor *float64 // as in PruneOptions
	KeepWords    bool     // likewise

	LanguageModel string // the path of an ARPA file; by default one is estimated from the corpus
	Order         int    // of that estimate; by default 4
	Weights       string // the path of a file of weights; by default Moses' untuned ones

	Stack           int  // hypotheses in each stack; by default 100
	DistortionLimit *int // the longest jump, in words; by default 6
	Translations    int  // tried for each source phrase; by default 30
}

// A SweepResult is the quality of translations with each table of a sweep.
type SweepResult struct {
	Points  []SweepPoint // the unpruned table's first, and then by criterion, the largest first
	Verdict string       // in words
	Notices []Message
}

// A SweepPoint is one table of a sweep.
type SweepPoint struct {
	Criterion  Criterion // "" for the unpruned table
	Level      string    // the criterion's value, also where a share was asked for
	Thresholds []string  // as in PruneResult
	Entries    int
	Outputs    []string // by sentence of the test set

	BLEU, NIST Score
	// These are tests against the unpruned table, corrected for all points by Holm's method.
	BLEUTest, NISTTest Test
}

// Sweep prunes the table at each level, translates a test set, and tests each result against
// that of the unpruned table. The table must have contiguous phrases. Most of the time goes
// to translating, once for each point.
func (d *Dataset) Sweep(ctx context.Context, options SweepOptions) (*SweepResult, error) {
	steps, err := options.steps()
	if err != nil {
		return nil, errorOf(err)
	}
	test, setup, err := d.experimentOf(options)
	if err != nil {
		return nil, errorOf(err)
	}
	c := d.begin(ctx)
	if options.HoldOut != 0 {
		// The table of the other sentences serves no later call, so it goes when this one ends.
		scratch, err := d.resources.open()
		if err != nil {
			return nil, errorOf(err)
		}
		defer scratch.Close()
		c.Scratch = scratch.Env(ctx).Scratch
	}
	swept, err := d.job.Sweep(c.Env, test, setup, steps)
	if err != nil {
		return nil, errorOf(err)
	}

	result := &SweepResult{
		Verdict: swept.Report.Verdict(),
		Notices: messagesOf(d.notices, c.notices, swept.Report.Notices),
	}
	for i, row := range swept.Report.Rows {
		point := SweepPoint{
			Criterion:  Criterion(row.Criterion),
			Level:      row.Level,
			Thresholds: stringsOf(row.Thresholds),
			Entries:    row.Entries,
			Outputs:    swept.Points[i].Outputs,
		}
		point.BLEU, point.BLEUTest = splitScore(row.BLEU, i)
		point.NIST, point.NISTTest = splitScore(row.NIST, i)
		result.Points = append(result.Points, point)
	}
	return result, nil
}

func (o SweepOptions) steps() ([]recipe.Step, error) {
	plan := recipe.Plan{StepOptions: stepOptionsOf(o.Classes, o.EntropyFloor)}
	plan.KeepWords = o.KeepWords
	for _, name := range slices.Sorted(maps.Keys(o.Levels)) { // so that the same fault is always the first
		by := recipe.Criterion(name)
		if err := by.Check(); err != nil {
			return nil, err
		}
		*plan.Levels(by) = o.Levels[name]
	}
	return plan.WithUsualLevels().Steps()
}

func (d *Dataset) experimentOf(o SweepOptions) (job.TestData, job.Setup, error) {
	const usualSeed = 1
	usual := recipe.DefaultSearch()
	test := job.TestData{
		Source:     d.disk.File(o.TestSource),
		References: d.disk.Files(o.TestReferences),
		HoldOut:    o.HoldOut,
		Seed:       valueOr(o.Seed, usualSeed),
	}
	setup := job.Setup{
		Search: recipe.Search{
			Stack:      cmp.Or(o.Stack, usual.Stack),
			Distortion: valueOr(o.DistortionLimit, usual.Distortion),
			Options:    cmp.Or(o.Translations, usual.Options),
		},
		Model:       d.disk.File(o.LanguageModel),
		Order:       cmp.Or(o.Order, recipe.DefaultOrder),
		WeightsFile: d.disk.File(o.Weights),
	}

	hasSource := o.TestSource != ""
	if hasSource == (o.HoldOut != 0) || hasSource != (len(o.TestReferences) > 0) {
		return test, setup, Message{
			Problem: "a sweep needs one test set",
			Remedy:  "Give TestSource and TestReferences, or else HoldOut",
		}
	}
	if err := recipe.CheckOrder(setup.Order); err != nil {
		return test, setup, err
	}
	return test, setup, setup.Search.Check()
}

// splitScore returns the score of the point with an index, and its test against the first.
func splitScore(s report.SweepScore, point int) (Score, Test) {
	test := Test{
		System:      point,
		Difference:  s.Difference,
		Interval:    Interval(s.Change),
		P:           s.P,
		Corrected:   s.Corrected,
		Significant: s.Significant,
	}
	return Score{Score: s.Score, Interval: Interval(s.Interval)}, test
}
