package parity_test

import (
	"context"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// An api is package core as a door.
type api struct {
	ctx     context.Context
	dataset *core.Dataset
}

func openAPI(t *testing.T, d dataset) api {
	extraction := d.recipe.Extract
	options := core.Options{
		Tokenize:     d.recipe.Prepare.Tokenize,
		Lowercase:    d.recipe.Prepare.Lowercase,
		SkipBadLines: d.lenient.SkipBad,
		Layout:       core.Layout{Source: d.sides[recipe.SourceSide], Target: d.sides[recipe.TargetSide]},
		Extraction: core.Extraction{
			MaxLength:    extraction.MaxLength,
			Hierarchical: extraction.Kind == recipe.Rules,
			Smoothing:    extraction.Smoothing,
			Flexibility:  extraction.Flexibility,
			Variant:      extraction.Variant,
		},
	}
	if extraction.Kind == recipe.Gappy {
		options.Extraction.Cepts = extraction.Cepts
		options.Extraction.Gaps = extraction.Gaps
	}
	if align := d.recipe.Align; align != recipe.DefaultAlignment() {
		options.Aligner = core.Aligner{Model: align.Model, Iterations: align.Iterations, Symmetrize: align.Symmetrize}
	}
	opened, err := core.Open(t.Context(), d.Files, options)
	testkit.Check(t, err)
	t.Cleanup(opened.Close)
	return api{ctx: t.Context(), dataset: opened}
}

// unlessZero returns an option that is a pointer.
func unlessZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

func (l levels) forAPI() map[core.Criterion]string {
	converted := map[core.Criterion]string{}
	for by, level := range l {
		converted[core.Criterion(by)] = level
	}
	return converted
}

func chanceOf(classes recipe.Classes, s recipe.Simulation) core.Chance {
	return core.Chance{Classes: string(classes), Null: string(s.Null), Runs: s.Runs, Seed: unlessZero(s.Seed)}
}

func (a api) prune(p pruning) (pruned, error) {
	var out strings.Builder
	done, err := a.dataset.Prune(a.ctx, &out, core.PruneOptions{
		Levels:         p.levels.forAPI(),
		Chance:         chanceOf(p.classes, p.simulation),
		EntropyFloor:   unlessZero(p.floor),
		Top:            p.top,
		Column:         p.column,
		DropSingletons: p.dropSingles,
		KeepWords:      p.keepWords,
		Removed:        p.removed,
		AppendCounts:   p.extras.Counts,
		AppendScore:    p.extras.Score,
		ScoreFeature:   p.extras.Feature,
	})
	if err != nil {
		return pruned{}, err
	}
	result := pruned{Text: out.String(), Entries: done.Entries, Kept: done.Kept, Levels: levels{}}
	for by, level := range done.Levels {
		result.Levels[recipe.Criterion(by)] = level
	}
	for _, threshold := range done.Thresholds {
		result.addThreshold(threshold)
	}
	return result, nil
}

func (a api) noise(s study) (core.NoiseResult, error) {
	options := core.NoiseOptions{Chance: chanceOf(s.classes, s.simulation), Betas: s.betas}
	for _, level := range s.levels {
		if level.FDR {
			options.Rates = append(options.Rates, level.Value)
		} else {
			options.Levels = append(options.Levels, level.Value)
		}
	}
	result, err := a.dataset.Noise(a.ctx, options)
	if err != nil {
		return core.NoiseResult{}, err
	}
	result.Notices = nil // each door has its own place for them
	return *result, nil
}

func (a api) flexibility() (string, error) {
	var out strings.Builder
	_, err := a.dataset.Flexibility(a.ctx, &out)
	return out.String(), err
}

func (a api) sweep(s sweep) (*core.SweepResult, error) {
	options := core.SweepOptions{
		HoldOut:         s.HoldOut,
		Seed:            unlessZero(uint64(s.Seed)),
		Levels:          s.levels.forAPI(),
		Classes:         string(s.classes),
		EntropyFloor:    unlessZero(s.floor),
		Order:           s.Order,
		Weights:         s.weightsFile,
		Stack:           s.Search.Stack,
		DistortionLimit: unlessZero(s.Search.Distortion),
		Translations:    s.Search.Options,
	}
	if s.HoldOut == 0 {
		options.TestSource = "test.fr"
		options.TestReferences = []string{"test.en"}
	}
	return a.dataset.Sweep(a.ctx, options)
}

func compareByAPI(ctx context.Context, c comparison) (*core.CompareResult, error) {
	columns := map[string]string{}
	for _, choice := range c.Read.Columns.List() {
		columns[choice.Name] = string(choice.Role)
	}
	return core.Compare(ctx, c.references, c.systems, core.CompareOptions{
		Source:         c.source,
		Documents:      c.documents,
		Columns:        columns,
		Sheet:          c.Read.Sheet,
		CommonSegments: c.Read.Common,
		Clean:          c.Read.Clean,
		Unit:           string(c.Unit),
		ByDomain:       c.ByDomain,
		Metrics:        strings.FieldsFunc(c.Metrics, func(r rune) bool { return r == ',' }),
		Tokenizer:      string(c.Options.Tokenizer),
		Lowercase:      c.Options.Lowercase,
		TERCase:        c.Options.TERCase,
		Normalize:      c.Options.Normalize,
		Input:          string(c.Read.Kind),
		ScoreColumn:    c.Read.Column,
		LowerIsBetter:  c.LowerIsBetter,
		Test:           string(c.Test),
		Trials:         c.Trials,
		Seed:           unlessZero(uint64(c.Seed)),
		Alpha:          c.Alpha,
		AllPairs:       c.allPairs,
		Correction:     string(c.Correction),
	})
}
