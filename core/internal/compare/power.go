package compare

import (
	"context"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/resample"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Power resamples the test set at several sizes, by default from an eighth of its
// own to four times it, and runs the test of the settings without a correction.
func (s *Set) Power(
	ctx context.Context, settings recipe.Comparison, pair recipe.SystemPair, run batch.Runner,
) (*report.Power, error) {
	p, err := s.measurePair(ctx, settings, pair, run)
	if err != nil {
		return nil, err
	}
	if err := checkStudyTrials(settings); err != nil {
		return nil, err
	}
	systems := s.inUnits(settings.Unit, []resample.System{p.baseline, p.system})
	if err := checkRuns(settings, systems); err != nil {
		return nil, err
	}
	p.baseline, p.system = systems[0], systems[1]
	p.subject.Unit = settings.Unit
	if len(p.baseline) > 1 || len(p.system) > 1 {
		p.note(message.Message{Problem: "the power is that of p for these runs; p_runs may need more runs, too"})
	}
	observed := resample.Tester{Score: p.rows.Score}.Observe(p.baseline, p.system)
	result := &report.Power{
		Subject:     p.subject,
		Test:        settings.Test,
		Alpha:       settings.Alpha,
		Experiments: settings.Study.Experiments,
		Difference:  observed.Difference(),
		Segments:    p.baseline[0].Len(),
	}

	n := min(result.Segments, recipe.LargestStudy/4)
	sizes := studySizes(settings.Study, (n+7)/8, (n+3)/4, (n+1)/2, n, 2*n, 4*n) // fractions are rounded up
	for i, size := range sizes {
		tester := p.studyTester(i, len(sizes))
		rate, err := tester.Power(ctx, settings.Test, p.baseline, p.system, settings.Alpha, size, result.Experiments)
		if err != nil {
			return nil, err
		}
		result.Points = append(result.Points, report.PowerPoint{Segments: size, Detected: rate})
	}
	result.Enough = enoughSegments(result.Points, result.Experiments)
	result.Signature = s.sign(p.settings)
	result.Verdict = result.Qualify(result.Summarize())
	return result, nil
}

// enoughSegments returns the least size from which on every size has the usual aim of power, or 0.
func enoughSegments(points []report.PowerPoint, experiments int) int {
	const aimInPercent = 80
	enough := 0
	for _, point := range slices.Backward(points) {
		if 100*point.Detected.Count < aimInPercent*experiments {
			break
		}
		enough = point.Segments
	}
	return enough
}
