package scan_test

import (
	"io"
	"testing"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/scan"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// BenchmarkEuroparl is for profiling. The figures in the docs come from make bench.
func BenchmarkEuroparl(b *testing.B) {
	source, target := testkit.Europarl(b)
	table := testkit.ReadShared(b, "data/europarl/phrase-table.gz")
	job := scan.Stream{Rule: recipe.Rule{Threshold: recipe.AboveAlpha}}
	for b.Loop() {
		_, _, err := job.Run(b.Context(), enginetest.Reader(b, "table", table), enginetest.Index(b, source, target), io.Discard)
		testkit.Check(b, err)
	}
}
