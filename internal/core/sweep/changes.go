package sweep

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
)

// A Change is a sentence that pruning gives another translation.
type Change struct {
	Sentence int // from 0
	// Effect is how the unpruned table's BLEU would move with this change alone.
	Effect float64
}

// Changes lists the sentences whose translation differs, the largest effect first.
func Changes(ctx context.Context, set *decode.TestSet, whole, pruned Point) ([]Change, error) {
	bleu, _ := metric.Find(metric.BLEU)
	table, err := bleu.Measure(ctx, batch.Runner{}, Settings(0).Options, set.References, [][]string{whole.Outputs, pruned.Outputs})
	if err != nil {
		return nil, err
	}
	score, exchanged := table.Exchange(table.Outputs[0], table.Outputs[1])
	var changes []Change
	for i, output := range whole.Outputs {
		if output != pruned.Outputs[i] {
			changes = append(changes, Change{i, exchanged(i) - score})
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(math.Abs(b.Effect), math.Abs(a.Effect)) })
	return changes, nil
}
