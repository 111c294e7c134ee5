package compare

import (
	"context"

	"phraselab/internal/core/sigtest"
	"phraselab/internal/report"
)

// Pairs returns the comparisons that settings ask for, metric by metric.
func (s *Set) Pairs(settings Settings) ([]Pair, error) {
	settings, err := s.resolve(settings)
	if err != nil {
		return nil, err
	}
	var pairs []Pair
	for _, name := range settings.Metrics {
		pairs = append(pairs, s.pairs(settings, name)...)
	}
	return pairs, nil
}

func (s *Set) pairs(settings Settings, name string) (pairs []Pair) {
	order := report.BaselineFirst(len(s.systems), settings.Baseline)
	for i, baseline := range order {
		for _, system := range order[i+1:] {
			pairs = append(pairs, Pair{Metric: name, Baseline: baseline, System: system})
		}
		if !settings.AllPairs {
			break
		}
	}
	return pairs
}

// Compare scores all systems and tests their differences. A comparison's p does
// not depend on which other systems and metrics there are.
func (s *Set) Compare(ctx context.Context, settings Settings, run Runner) (*Result, error) {
	settings, err := s.resolve(settings)
	if err != nil {
		return nil, err
	}
	if settings.Test != sigtest.Randomization {
		settings.Resamples = settings.Trials
	}
	r := &Result{
		Signature: s.sign(settings, false), Settings: settings, Segments: s.Len(),
		References: fileNames(s.references), Systems: s.Names(), Notices: s.advise(settings),
	}
	for i, name := range settings.Metrics {
		m, err := s.compareBy(ctx, name, settings, run.Part(i, len(settings.Metrics)))
		if err != nil {
			return nil, err
		}
		r.Metrics = append(r.Metrics, m)
		r.Verdict = append(r.Verdict, r.Summarize(m))
	}
	r.Experimentwise = sigtest.Experimentwise(settings.Alpha, len(r.Metrics[0].Comparisons))
	r.Notices = append(r.Notices, r.Cautions()...)
	return r, nil
}

// compareBy works in three steps: statistics, resamples, and tests.
func (s *Set) compareBy(ctx context.Context, name string, settings Settings, run Runner) (MetricResult, error) {
	m := MetricResult{MetricInfo: describe(settings, name)}
	rows, err := s.measure(ctx, run.Part(0, 3), name, settings.Options)
	if err != nil {
		return m, err
	}
	tester := sigtest.Tester{Score: rows.Score, Trials: settings.Resamples, Seed: settings.Seed, Runner: run.Part(1, 3)}
	resampled, err := tester.Resample(ctx, rows.systems...)
	if err != nil {
		return m, err
	}
	for i, system := range rows.systems {
		if ctx.Err() != nil {
			return m, ctx.Err()
		}
		runs := tester.RunScores(system)
		m.Scores = append(m.Scores, Score{
			Score: sigtest.Mean(runs), Interval: sigtest.Percentiles(resampled[i].Scores, settings.Confidence),
			Runs: runs, SSel: resampled[i].Spread, SOpt: sigtest.Deviation(runs),
		})
	}
	pairs := s.pairs(settings, name)
	for i, pair := range pairs {
		a, b := rows.systems[pair.Baseline], rows.systems[pair.System]
		observed := sigtest.Observed{A: m.Scores[pair.Baseline].Score, B: m.Scores[pair.System].Score}
		differences := sigtest.Differences(resampled[pair.Baseline], resampled[pair.System])
		var outcome sigtest.Outcome
		if settings.Test == sigtest.Randomization {
			tester.Trials, tester.Runner = settings.Trials, run.Part(2, 3).Part(i, len(pairs))
			outcome, err = tester.Randomize(ctx, a, b)
		} else {
			outcome, err = sigtest.FromResamples(settings.Test, observed, differences), ctx.Err()
		}
		if err != nil {
			return m, err
		}
		c := Comparison{
			Baseline: pair.Baseline, System: pair.System, Differing: sigtest.Differing(a, b),
			Difference: observed.Difference(), Interval: sigtest.Percentiles(differences, settings.Confidence),
			P: outcome.P, PError: outcome.Error, Exact: outcome.Exact, Trials: len(outcome.Null), Null: outcome.Histogram(),
		}
		c.Wins, c.Ties, c.Losses = tally(m.MetricInfo, differences)
		m.Comparisons = append(m.Comparisons, c)
	}
	correct(m.Comparisons, settings)
	if run.Progress != nil {
		run.Progress(1)
	}
	return m, nil
}

// tally counts the differences that are for the better, nil, and for the worse.
func tally(m Measure, differences []float64) (wins, ties, losses int) {
	for _, d := range differences {
		switch gain := m.Gain(d); {
		case gain > 0:
			wins++
		case gain < 0:
			losses++
		default:
			ties++
		}
	}
	return wins, ties, losses
}

// correct fills in what depends on the whole family of comparisons.
func correct(family []Comparison, settings Settings) {
	corrected := func(errors float64) []float64 {
		ps := make([]float64, len(family))
		for i, c := range family {
			ps[i] = min(1, max(0, c.P+float64(errors*c.PError)))
		}
		return settings.Correction.Apply(ps)
	}
	low, high := corrected(-2), corrected(2)
	for i, p := range corrected(0) {
		c := &family[i]
		c.Corrected, c.Significant = p, sigtest.Rejects(p, settings.Alpha)
		c.SignificantUncorrected = sigtest.Rejects(c.P, settings.Alpha)
		c.Borderline = sigtest.Rejects(low[i], settings.Alpha) != sigtest.Rejects(high[i], settings.Alpha)
	}
}
