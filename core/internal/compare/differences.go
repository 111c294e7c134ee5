package compare

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Differences returns at most limit segments. It ranks them by their effect on the
// score of the whole test set; segments' own scores would put very short ones first.
func (s *Set) Differences(
	ctx context.Context, settings recipe.Comparison, pair recipe.SystemPair, limit int, run batch.Runner,
) (*report.Differences, error) {
	p, err := s.measurePair(ctx, settings, pair, run)
	if err != nil {
		return nil, err
	}
	p.keepFirstRuns()
	effects, err := p.effects(ctx)
	if err != nil {
		return nil, err
	}
	result := &report.Differences{Subject: p.subject}
	result.BetterOn, result.SameOn, result.WorseOn = countGains(result.MetricInfo, effects)
	result.Signature = s.sign(withoutStudy(p.settings))
	result.Verdict = result.Qualify(result.Summarize())

	baselineFile := s.lineup.Systems[pair.Baseline].Runs[0]
	systemFile := s.lineup.Systems[pair.System].Runs[0]
	byCharacter := s.traits.unspaced != nil || settings.Tokenizer == recipe.TokenizerChinese
	for _, i := range largestEffects(effects, limit) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		inBaseline := s.segment(baselineFile, i)
		inSystem := s.segment(systemFile, i)
		difference := report.SegmentDifference{
			Line:          inBaseline.Line,
			Source:        s.lineup.About[i].Source,
			Effect:        effects[i],
			BaselineScore: p.rows.SegmentScore(p.baseline[0].At(i)),
			SystemScore:   p.rows.SegmentScore(p.system[0].At(i)),
		}
		difference.Baseline, difference.System = Diff(inBaseline.Text, inSystem.Text, byCharacter)
		for _, reference := range s.lineup.References {
			difference.References = append(difference.References, s.segment(reference, i).Text)
		}
		result.Segments = append(result.Segments, difference)
	}
	return result, nil
}

// effects returns, for each segment, how the baseline's score would change if it took that segment from the system.
func (p *measuredPair) effects(ctx context.Context) ([]float64, error) {
	const checkEvery = 4096 // segments
	baseline, system := p.baseline[0], p.system[0]
	score, scoreWith := p.rows.Exchange(baseline, system)
	effects := make([]float64, baseline.Len())
	for i := range effects {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		effects[i] = sigtest.Scores{X: scoreWith(i), Y: score}.Difference()
	}
	return effects, nil
}

// largestEffects returns at most limit segments that have an effect: the largest first, and of equal ones the earlier.
func largestEffects(effects []float64, limit int) []int {
	var segments []int
	for i, effect := range effects {
		if effect != 0 {
			segments = append(segments, i)
		}
	}
	slices.SortFunc(segments, func(i, j int) int {
		largerFirst := cmp.Compare(math.Abs(effects[j]), math.Abs(effects[i]))
		return cmp.Or(largerFirst, i-j)
	})
	return segments[:min(max(limit, 0), len(segments))]
}
