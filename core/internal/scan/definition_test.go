package scan_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/scan"
	"phraselab/core/prune"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Both ways to prune, the stream and the columns, are held to package prune.
func TestPruningEqualsItsDefinition(outer *testing.T) {
	divided := 0 // cases in which some entries are kept and some are not
	testkit.Property(outer, func(t *rapid.T) {
		sample := testkit.DrawSample(t, 80)
		source, target, table := sample.Files()
		ix := enginetest.Index(t, source, target)
		columns := collect(outer, ix, table)
		curve := columns.Curve(recipe.Filters{}, scan.Standings{})

		thresholds := []recipe.Threshold{"0", "1", "5", recipe.BelowAlpha, recipe.AboveAlpha}
		ones := 0
		for i, entry := range sample.Entries {
			want := prune.Count(sample.Corpus, entry)
			testkit.Equal(t, columns.Of(i).Table, want)
			testkit.Equal(t, columns.Of(i).Score, want.Score())
			thresholds = append(thresholds, recipe.ThresholdAt(want.Score())) // a tie
			if prune.IsOneOneOne(want) {
				ones++
			}
		}
		testkit.Equal(t, curve.Ones, ones)
		testkit.Equal(t, len(slices.Compact(slices.Clone(curve.Scores))), len(curve.Scores))

		threshold := rapid.SampledFrom(thresholds).Draw(t, "threshold")
		value := threshold.Value(len(sample.Corpus))
		kept := prune.Keep(sample.Corpus, sample.Entries, value)
		stream := scan.Stream{Options: scan.Options{Threads: 1, AllowMissing: true}, Rule: recipe.Rule{Threshold: threshold}}
		testkit.Equal(t, run(t, stream, ix, table).out, testkit.TableOf(kept))
		testkit.Equal(t, curve.At(value).Kept, len(kept))
		if 0 < len(kept) && len(kept) < len(sample.Entries) {
			divided++
		}
	})
	if divided == 0 {
		outer.Error("no threshold divided a table")
	}
	outer.Logf("%d thresholds divided their table", divided)
}
