package sweep

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/scoring"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Changes lists the sentences whose translation differs, the largest effect first.
func Changes(ctx context.Context, set *decode.TestSet, whole, pruned Point) ([]report.Change, error) {
	bleu, _ := scoring.Find(recipe.BLEU)
	table, err := bleu.Measure(ctx, batch.Runner{}, recipe.SweepComparison(0).MetricOptions, set.References, [][]string{whole.Outputs, pruned.Outputs})
	if err != nil {
		return nil, err
	}
	score, exchanged := table.Exchange(table.Outputs[0], table.Outputs[1])
	var changes []report.Change
	for i, output := range whole.Outputs {
		if output != pruned.Outputs[i] {
			changes = append(changes, report.Change{Sentence: i, Effect: exchanged(i) - score})
		}
	}
	slices.SortStableFunc(changes, func(a, b report.Change) int { return cmp.Compare(math.Abs(b.Effect), math.Abs(a.Effect)) })
	return changes, nil
}
