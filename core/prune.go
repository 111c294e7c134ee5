package core

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"

	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
)

// A Criterion is a reason to keep entries. Any criterion that the command sweep has a flag
// for can be named.
type Criterion string

// The criteria.
const (
	PValue      Criterion = "p-value"     // one threshold for −ln p: a number, "a+e" or "a-e"
	Noise       Criterion = "noise"       // a threshold for each class, from a share of chance pairs
	FDR         Criterion = "fdr"         // likewise, from a false discovery rate
	Entropy     Criterion = "entropy"     // a cut-off for relative entropy
	Count       Criterion = "count"       // a cut-off for c(s,t)
	Probability Criterion = "probability" // a cut-off for p(t|s)
)

// PruneOptions say which entries are kept, and what is written.
type PruneOptions struct {
	// Levels has at most one of PValue, Noise and FDR, and at most one cut-off. An entry must
	// pass both. Each level is a value of its criterion, or the share of the table to keep,
	// such as "10%". Without any, a dataset with a corpus is pruned by PValue at "a+e".
	// PValue at "0" keeps everything, which is the way to get a table that the dataset builds.
	Levels map[Criterion]string
	// Chance is for Noise and FDR.
	Chance Chance
	// EntropyFloor is ln p′ of a pair that shorter entries cannot compose; by default −10.
	EntropyFloor *float64

	// Top, if above 0, first keeps only so many translations of each source phrase.
	Top int
	// Column is the table's score that Top ranks by and that cut-offs take for p(t|s), counted
	// from 0. By default it is where Moses writes p(t|s), also in a table with flexibility scores.
	Column *int
	// DropSingletons also removes the entries whose phrases share only one sentence pair.
	DropSingletons bool
	// KeepWords afterwards gives back one entry to each source word that has lost all of its own.
	// The table is then read twice.
	KeepWords bool

	Removed      bool // write the removed entries instead of the kept ones
	AppendCounts bool // append “||| C(s,t) C(s) C(t)” to each line
	AppendScore  bool // append “||| score”
	ScoreFeature bool // add a score column from which a decoder gets −ln p as a feature
}

// A PruneResult says what [Dataset.Prune] did.
type PruneResult struct {
	Entries int // of the whole table
	Kept    int
	// Levels has the value that each criterion pruned at, also where a share was asked for.
	Levels map[Criterion]string
	// Thresholds are those that Noise or FDR gives each class: a score, "a+e", "a-e" or "never".
	Thresholds []string
	Notices    []Message
}

// Prune writes the lines of the table that are kept, unchanged and in order. The table
// streams through, so it may be larger than memory. A share, Noise, FDR and Entropy first
// read all of it, and hold from a few bytes for each entry to a few times its size.
//
// After an error, part of the result may have been written.
func (d *Dataset) Prune(ctx context.Context, w io.Writer, options PruneOptions) (*PruneResult, error) {
	pruning, err := options.pruning(d.job.HasCorpus())
	if err != nil {
		return nil, errorOf(err)
	}
	c := d.begin(ctx)
	pruned, err := d.job.Prune(c.Env, pruning, job.Output{
		To:      w,
		Removed: options.Removed,
		Extras:  recipe.Extras{Counts: options.AppendCounts, Score: options.AppendScore, Feature: options.ScoreFeature},
	})
	if err != nil {
		return nil, errorOf(err)
	}

	result := &PruneResult{
		Entries:    pruned.Summary.Entries,
		Kept:       pruned.Tally.Kept(),
		Levels:     map[Criterion]string{},
		Thresholds: stringsOf(pruned.ClassThresholds()),
		Notices:    messagesOf(d.notices, c.notices, pruned.Summary.Notices),
	}
	if cut := pruned.Significance; cut.By != "" {
		result.Levels[Criterion(cut.By)] = cut.Level
	}
	if cut := pruned.Cutoff; cut.By != "" {
		result.Levels[Criterion(cut.By)] = cut.Level
	}
	return result, nil
}

func (o PruneOptions) pruning(hasCorpus bool) (recipe.Pruning, error) {
	column := valueOr(o.Column, recipe.UsualColumn)
	p := recipe.Pruning{
		Simulation:        o.Chance.simulation(),
		Top:               o.Top,
		TopColumn:         column,
		ProbabilityColumn: column,
		DropSingles:       o.DropSingletons,
		KeepWords:         o.KeepWords,
	}
	if o.Top < 0 || valueOr(o.Column, 0) < 0 {
		return p, Message{Problem: "Top or Column is negative", Remedy: "Give numbers from 0 up"}
	}
	if err := p.Simulation.Check(); err != nil {
		return p, err
	}
	stepOptions := stepOptionsOf(o.Chance.Classes, o.EntropyFloor)
	if err := stepOptions.Check(); err != nil {
		return p, err
	}

	for _, by := range slices.Sorted(maps.Keys(o.Levels)) {
		step, err := recipe.ParseStep(recipe.Criterion(by), o.Levels[by], stepOptions)
		if err != nil {
			return p, err
		}
		place := &p.Significance
		if step.By.IsCutoff() {
			place = &p.Cutoff
		}
		if place.By != "" {
			return p, Message{
				Problem: "the criteria " + string(place.By) + " and " + string(by) + " do not go together",
				Remedy:  "Give at most one cut-off, and at most one other criterion",
			}
		}
		*place = step
	}
	isTopAlone := o.Top > 0 && !hasCorpus
	if len(o.Levels) == 0 && !isTopAlone {
		p.Significance = recipe.DefaultStep()
	}
	return p, nil
}

func stepOptionsOf(classes string, floor *float64) recipe.StepOptions {
	return recipe.StepOptions{Classes: recipe.Classes(classes), Floor: valueOr(floor, recipe.DefaultEntropyFloor)}
}

// Chance says how a table is split into complexity classes, and how the pairs that chance
// would give are counted (Tomeh et al. 2009).
type Chance struct {
	// Classes is "cepts", "source-length", "longer-side", "gaps" or "none". By default it is
	// the first for a table with alignment links, and else the second.
	Classes string
	// Null is "exact" by default, or one that is simulated: "sentences", "words" or "rebuild".
	Null string
	Runs int     // of a simulated null; by default 10
	Seed *uint64 // of those runs; by default 1
}

func (c Chance) simulation() recipe.Simulation {
	usual := recipe.DefaultSimulation()
	return recipe.Simulation{
		Null: cmp.Or(recipe.Null(c.Null), usual.Null),
		Runs: cmp.Or(c.Runs, usual.Runs),
		Seed: valueOr(c.Seed, usual.Seed),
	}
}

func stringsOf(thresholds []recipe.Threshold) []string {
	var written []string
	for _, threshold := range thresholds {
		written = append(written, string(threshold))
	}
	return written
}
