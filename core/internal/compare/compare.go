package compare

import (
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/resample"
	"phraselab/core/sigtest"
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

// Compare scores all systems and tests their differences. A pair's uncorrected p
// does not depend on which other systems and metrics there are.
func (s *Set) Compare(ctx context.Context, settings recipe.Comparison, run batch.Runner) (*report.Comparison, error) {
	settings, err := s.resolve(settings)
	if err != nil {
		return nil, err
	}
	if settings.Test != recipe.Randomization {
		settings.Resamples = settings.Trials // the test and the intervals share their resamples
	}
	result := &report.Comparison{
		Signature:  s.sign(withoutStudy(settings)),
		Settings:   settings,
		Segments:   s.Len(),
		References: evalfile.Names(s.lineup.References),
		Systems:    s.Names(),
		Notices:    s.notices(settings),
	}
	for i, name := range settings.Metrics {
		byMetric, err := s.compareBy(ctx, name, settings, run.Part(i, len(settings.Metrics)))
		if err != nil {
			return nil, err
		}
		result.Metrics = append(result.Metrics, byMetric)
		result.Verdict = append(result.Verdict, result.Summarize(byMetric))
	}
	familySize := len(result.Metrics[0].Comparisons)
	result.Experimentwise = sigtest.Experimentwise(settings.Alpha, familySize)
	result.Notices = append(result.Notices, result.Cautions()...)
	return result, nil
}

// The steps of a comparison under one metric. Each gets an equal share of the progress.
const (
	measureStep = iota
	resampleStep
	testStep
	steps
)

// compareBy compares the systems under one metric.
func (s *Set) compareBy(
	ctx context.Context, name string, settings recipe.Comparison, run batch.Runner,
) (report.MetricResult, error) {
	metric, info := metricOf(settings, name)
	result := report.MetricResult{MetricInfo: info}
	rows, err := s.measure(ctx, run.Part(measureStep, steps), metric, settings.MetricOptions)
	if err != nil {
		return result, err
	}

	c := comparison{settings: settings, info: info, rows: rows}
	if err := c.scoreSystems(ctx, run.Part(resampleStep, steps)); err != nil {
		return result, err
	}
	result.Scores = c.scores

	pairs := s.pairsUnder(settings, name)
	for i, pair := range pairs {
		test, err := c.testPair(ctx, pair, run.Part(testStep, steps).Part(i, len(pairs)))
		if err != nil {
			return result, err
		}
		result.Comparisons = append(result.Comparisons, test)
	}
	correct(result.Comparisons, settings)
	if run.Progress != nil {
		run.Progress(1)
	}
	return result, nil
}

// A comparison is the work under one metric.
type comparison struct {
	settings recipe.Comparison
	info     report.MetricInfo
	rows     measured

	// scoreSystems fills these, by system.
	resampled []resample.Resampled
	scores    []report.SystemScore
}

func (c *comparison) tester(trials int, run batch.Runner) resample.Tester {
	return resample.Tester{Score: c.rows.Score, Trials: trials, Seed: c.settings.Seed, Runner: run}
}

// scoreSystems scores each system on the test set, and on its resamples.
func (c *comparison) scoreSystems(ctx context.Context, run batch.Runner) error {
	tester := c.tester(c.settings.Resamples, run)
	var err error
	c.resampled, err = tester.Resample(ctx, c.rows.systems...)
	if err != nil {
		return err
	}
	for i, system := range c.rows.systems {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		runs := tester.RunScores(system)
		c.scores = append(c.scores, report.SystemScore{
			Score:    resample.Mean(runs),
			Interval: resample.Percentiles(c.resampled[i].Scores, c.settings.Confidence),
			Runs:     runs,
			SSel:     c.resampled[i].Spread,
			SOpt:     resample.Deviation(runs),
		})
	}
	return nil
}

// testPair tests one pair. What depends on the other pairs is left to correct.
func (c *comparison) testPair(ctx context.Context, pair recipe.SystemPair, run batch.Runner) (report.PairTest, error) {
	baseline := c.rows.systems[pair.Baseline]
	system := c.rows.systems[pair.System]
	observed := sigtest.Scores{X: c.scores[pair.System].Score, Y: c.scores[pair.Baseline].Score}
	differences := resample.Differences(c.resampled[pair.Baseline], c.resampled[pair.System])

	var outcome resample.Outcome
	var err error
	if c.settings.Test == recipe.Randomization {
		outcome, err = c.tester(c.settings.Trials, run).Randomize(ctx, baseline, system)
	} else {
		outcome = resample.FromResamples(c.settings.Test, observed, differences)
		err = ctx.Err()
	}
	if err != nil {
		return report.PairTest{}, err
	}

	wins, ties, losses := countGains(c.info, differences)
	return report.PairTest{
		Baseline:   pair.Baseline,
		System:     pair.System,
		Difference: observed.Difference(),
		Interval:   resample.Percentiles(differences, c.settings.Confidence),
		Differing:  resample.Differing(baseline, system),
		P:          outcome.P,
		PError:     outcome.Error,
		Exact:      outcome.Exact,
		Trials:     len(outcome.Null),
		Wins:       wins,
		Ties:       ties,
		Losses:     losses,
		Null:       outcome.Histogram(),
	}, nil
}

// countGains counts the differences that are for the better, zero, and for the worse.
func countGains(info report.MetricInfo, differences []float64) (better, same, worse int) {
	for _, difference := range differences {
		switch gain := info.Gain(difference); {
		case gain > 0:
			better++
		case gain < 0:
			worse++
		default:
			same++
		}
	}
	return better, same, worse
}

// correct fills in what depends on the whole family of tests.
func correct(family []report.PairTest, settings recipe.Comparison) {
	// correctedAt returns the corrected p-values, if each p were off by that many standard errors.
	correctedAt := func(standardErrors float64) []float64 {
		ps := make([]float64, len(family))
		for i, test := range family {
			moved := test.P + float64(standardErrors*test.PError)
			ps[i] = min(1, max(0, moved))
		}
		return settings.Correction.Apply(ps)
	}
	corrected := correctedAt(0)
	low := correctedAt(-2)
	high := correctedAt(+2)

	rejects := func(p float64) bool { return sigtest.Rejects(p, settings.Alpha) }
	for i := range family {
		test := &family[i]
		test.Corrected = corrected[i]
		test.Significant = rejects(test.Corrected)
		test.SignificantUncorrected = rejects(test.P)
		test.Borderline = rejects(low[i]) != rejects(high[i])
	}
}
