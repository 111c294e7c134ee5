package compare

import (
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/resample"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Toss returns one trial of the randomization test on the segments of two systems' first runs.
func (s *Set) Toss(
	ctx context.Context, settings recipe.Comparison, pair recipe.SystemPair, trial int, run batch.Runner,
) (*report.Toss, error) {
	p, err := s.measurePair(ctx, settings, pair, run)
	if err != nil {
		return nil, err
	}
	tossed := resample.Tester{Score: p.rows.Score, Seed: p.settings.Seed}.Toss(p.baseline[0], p.system[0], trial)
	toss := &report.Toss{Swapped: tossed.Swapped, Baseline: tossed.ScoreA, System: tossed.ScoreB}
	toShow := map[bool]int{true: 2, false: 1} // by whether they are swapped
	for k, i := range tossed.Segments {
		isSwapped := tossed.Swapped[k]
		if toShow[isSwapped] == 0 {
			continue
		}
		toShow[isSwapped]--
		inBaseline := s.segment(s.lineup.Systems[pair.Baseline].Runs[0], i)
		inSystem := s.segment(s.lineup.Systems[pair.System].Runs[0], i)
		toss.Segments = append(toss.Segments,
			report.TossedSegment{Line: inBaseline.Line, IsSwapped: isSwapped, Baseline: inBaseline.Text, System: inSystem.Text})
	}
	return toss, nil
}
