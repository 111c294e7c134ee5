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

// Changes lists the sentences that two points translate differently, with the largest
// effect first, whether it is a gain or a loss.
//
// BLEU is not a sum of the sentences' own scores. So the effect of a sentence is how
// far the BLEU of the whole test set would move, if that translation alone were taken
// from the pruned table.
func Changes(ctx context.Context, set *decode.TestSet, whole, pruned Point) ([]report.Change, error) {
	const wholePlace, prunedPlace = 0, 1
	outputs := [][]string{wholePlace: whole.Outputs, prunedPlace: pruned.Outputs}
	options := recipe.SweepComparison(0).MetricOptions // the seed makes no difference to them
	bleu, _ := scoring.Find(recipe.BLEU)
	statistics, err := bleu.Measure(ctx, batch.Runner{}, options, set.References, outputs)
	if err != nil {
		return nil, err
	}
	wholeScore, scoreWithChange := statistics.Exchange(statistics.Outputs[wholePlace], statistics.Outputs[prunedPlace])

	var changes []report.Change
	for sentence := range whole.Outputs {
		if whole.Outputs[sentence] != pruned.Outputs[sentence] {
			effect := scoreWithChange(sentence) - wholeScore
			changes = append(changes, report.Change{Sentence: sentence, Effect: effect})
		}
	}
	slices.SortStableFunc(changes, func(a, b report.Change) int {
		return cmp.Compare(math.Abs(b.Effect), math.Abs(a.Effect))
	})
	return changes, nil
}
