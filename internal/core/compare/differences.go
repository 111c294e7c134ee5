package compare

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/sigtest"
)

// Differences returns at most limit segments. It ranks them by their effect on the
// score of the whole test set; segments' own scores would put very short ones first.
func (s *Set) Differences(ctx context.Context, settings Settings, pair Pair, limit int, run Runner) (*Differences, error) {
	d, err := s.duel(ctx, settings, pair, run, false)
	if err != nil {
		return nil, err
	}
	d.noteFirstRuns()
	a, b := d.a[0], d.b[0]
	effects := make([]float64, s.Len())
	score, exchanged := d.rows.Exchange(a, b)
	var ranked []int
	for i := range effects {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if effects[i] = (sigtest.Observed{A: score, B: exchanged(i)}).Difference(); effects[i] != 0 {
			ranked = append(ranked, i)
		}
	}
	slices.SortFunc(ranked, func(i, j int) int { return cmp.Or(cmp.Compare(math.Abs(effects[j]), math.Abs(effects[i])), i-j) })

	result := &Differences{Subject: d.Subject}
	result.BetterOn, result.SameOn, result.WorseOn = tally(d.MetricInfo, effects)
	result.Verdict = result.Summarize()
	byCharacter := s.traits.unspaced != "" || settings.Tokenizer == tokenize.Chinese
	for _, i := range ranked[:min(max(limit, 0), len(ranked))] {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		row := s.rows[i]
		x, y := s.systems[pair.Baseline].Runs[0].Segments[row], s.systems[pair.System].Runs[0].Segments[row]
		segment := SegmentDifference{Line: x.Line, Effect: effects[i], BaselineScore: d.rows.SegmentScore(a.At(i)), SystemScore: d.rows.SegmentScore(b.At(i))}
		segment.Baseline, segment.System = Diff(x.Text, y.Text, byCharacter)
		for _, reference := range s.references {
			segment.References = append(segment.References, reference.Segments[row].Text)
		}
		result.Segments = append(result.Segments, segment)
	}
	return result, nil
}
