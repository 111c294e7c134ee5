package compare

import (
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/resample"
	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Pairs returns the pairs of systems that settings ask to test, metric by metric.
func (s *Set) Pairs(settings recipe.Comparison) ([]recipe.SystemPair, error) {
	settings, err := s.resolve(settings)
	if err != nil {
		return nil, err
	}
	var pairs []recipe.SystemPair
	for _, name := range settings.Metrics {
		pairs = append(pairs, s.pairsUnder(settings, name)...)
	}
	return pairs, nil
}

// pairsUnder returns the baseline with each other system and then, if all pairs are asked for, the rest.
func (s *Set) pairsUnder(settings recipe.Comparison, metric string) []recipe.SystemPair {
	var pairs []recipe.SystemPair
	order := report.BaselineFirst(len(s.lineup.Systems), settings.Baseline)
	for i, baseline := range order {
		for _, system := range order[i+1:] {
			pairs = append(pairs, recipe.SystemPair{Metric: metric, Baseline: baseline, System: system})
		}
		if !settings.AllPairs {
			break
		}
	}
	return pairs
}

// Compare scores all systems and tests their differences. Unless the test is a simultaneous one,
// a pair's uncorrected p does not depend on which other systems and metrics there are.
func (s *Set) Compare(ctx context.Context, settings recipe.Comparison, run batch.Runner) (*report.Comparison, error) {
	settings, err := s.resolve(settings)
	if err != nil {
		return nil, err
	}
	if settings.Test.IsBootstrap() {
		settings.Resamples = settings.Trials // the test and the intervals share their resamples
	}
	if settings.Test.IsSimultaneous() {
		settings.Correction = recipe.NoCorrection
	}
	result := &report.Comparison{
		Signature:  s.sign(withoutStudy(settings)),
		Settings:   settings,
		Segments:   s.Len(),
		Documents:  s.Documents(),
		References: evalfile.Names(s.lineup.References),
		Systems:    s.Names(),
		Notices:    s.notices(settings),
	}
	for i, name := range settings.Metrics {
		if err := s.compareBy(ctx, result, name, run.Part(i, len(settings.Metrics))); err != nil {
			return nil, err
		}
	}
	for _, byMetric := range result.Metrics {
		result.Verdict = append(result.Verdict, result.Summarize(byMetric))
	}
	result.Disagreement = result.Disagree()
	familySize := len(result.Metrics[0].Comparisons)
	result.Experimentwise = sigtest.Experimentwise(settings.Alpha, familySize)
	result.Notices = message.Merge(append(result.Notices, result.Cautions()...))
	return result, nil
}

// progressSteps returns a function that gives the runner of each step under one metric in turn.
// Measuring and testing are always steps, and documents and domains may be.
func (s *Set) progressSteps(settings recipe.Comparison, run batch.Runner) (next func() batch.Runner) {
	steps := 2
	for _, isStep := range []bool{s.checksDocuments(settings), settings.ByDomain} {
		if isStep {
			steps++
		}
	}
	done := -1
	return func() batch.Runner {
		done++
		return run.Part(done, steps)
	}
}

// compareBy adds the comparison under one metric to a result.
func (s *Set) compareBy(ctx context.Context, result *report.Comparison, name string, run batch.Runner) error {
	settings := result.Settings
	nextStep := s.progressSteps(settings, run)
	metric, info := metricOf(settings, name)
	rows, err := s.measure(ctx, nextStep(), metric, settings.MetricOptions)
	if err != nil {
		return err
	}
	if err := checkRuns(settings, rows.systems); err != nil {
		return err
	}
	result.Notices = append(result.Notices, s.adviseOnScores(settings, metric, rows.systems)...)

	bySegment := analysis{
		settings:     settings,
		info:         info,
		score:        rows.Score,
		formula:      rows.Formula,
		systems:      rows.systems,
		distinctRuns: s.distinctRuns,
		pairs:        s.pairsUnder(settings, name),
	}
	byUnit := bySegment
	byUnit.systems = s.inUnits(settings.Unit, rows.systems)
	found, err := byUnit.run(ctx, nextStep())
	if err != nil {
		return err
	}
	correct(found.Comparisons, settings)
	for i, system := range rows.systems {
		found.Scores[i].Caveat = s.caveatOnSystem(settings, metric, i, system)
	}
	addCaveats(found, settings, byUnit.systems[0][0].Len())
	if settings.AllPairs && len(found.Comparisons) > 1 {
		found.Ranking = found.Rank()
	}

	if s.checksDocuments(settings) && len(found.Comparisons) > 0 {
		if err := s.addDocumentTests(ctx, bySegment, found.Comparisons, nextStep()); err != nil {
			return err
		}
	}
	if settings.ByDomain {
		found.Domains, err = s.compareDomains(ctx, bySegment, found.Scores, nextStep())
	}
	if run.Progress != nil {
		run.Progress(1)
	}
	result.Metrics = append(result.Metrics, found)
	return err
}

// checkRuns refuses numbers of runs whose common multiple is too large to hold side by side.
func checkRuns(settings recipe.Comparison, systems []resample.System) error {
	const mostPlaces = 420 // it serves any mixture of 1 to 7 runs
	places := 1
	switch settings.Test {
	case recipe.RandomizedTukey:
		places = resample.Places(systems...)
	case recipe.Randomization:
		for i, a := range systems {
			for _, b := range systems[:i] {
				places = max(places, resample.Places(a, b))
			}
		}
	}
	if places <= mostPlaces {
		return nil
	}
	return message.Message{
		Problem: "the systems have too many runs, in too unlike numbers, to swap them",
		Remedy:  "Give each system the same number of runs, or choose the test bootstrap",
	}
}
