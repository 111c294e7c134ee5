package compare

import (
	"cmp"
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/resample"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// An analysis scores some systems under one metric, and tests pairs of them. Its rows may be
// segments or documents, of the whole test set or of one domain.
type analysis struct {
	settings     recipe.Comparison
	info         report.MetricInfo
	score        func(sum []int64) float64
	formula      scoring.Formula // names score
	systems      []resample.System
	distinctRuns [][]int // by system: the runs that are no copies
	pairs        []recipe.SystemPair
}

func (a analysis) tester(trials int, run batch.Runner) resample.Tester {
	return resample.Tester{Score: a.score, Formula: a.formula, Trials: trials, Seed: a.settings.Seed, Runner: run}
}

// run returns the scores and the tests. What depends on the whole family of tests is left to correct.
func (a analysis) run(ctx context.Context, run batch.Runner) (report.MetricResult, error) {
	result := report.MetricResult{MetricInfo: a.info}
	resampled, err := a.tester(a.settings.Resamples, run.Part(0, 2)).Resample(ctx, a.systems...)
	if err != nil {
		return result, err
	}
	for i, system := range a.systems {
		if ctx.Err() != nil {
			return result, ctx.Err()
		}
		runs := resample.Tester{Score: a.score}.RunScores(system)
		result.Scores = append(result.Scores, report.SystemScore{
			Score:    resample.Mean(runs),
			Interval: resample.Percentiles(resampled[i].Scores, a.settings.Confidence),
			Runs:     runs,
			SSel:     resampled[i].Spread,
			SOpt:     resample.Deviation(runs),
		})
	}

	testing := run.Part(1, 2)
	var outcomeOf func(a, b int) resample.Outcome
	if a.settings.Test.IsSimultaneous() && len(a.pairs) > 0 {
		outcomeOf, err = a.tester(a.settings.Trials, testing).Simultaneous(ctx, a.settings.Test, a.systems)
		if err != nil {
			return result, err
		}
	}
	for i, pair := range a.pairs {
		observed := sigtest.Scores{X: result.Scores[pair.System].Score, Y: result.Scores[pair.Baseline].Score}
		differences := resample.Differences(resampled[pair.Baseline], resampled[pair.System])

		var outcome resample.Outcome
		switch test := a.settings.Test; {
		case test.IsSimultaneous():
			outcome = outcomeOf(pair.Baseline, pair.System)
		case test.IsBootstrap():
			outcome = resample.FromResamples(test, observed, differences)
		default:
			tester := a.tester(a.settings.Trials, testing.Part(i, len(a.pairs)))
			outcome, err = tester.Run(ctx, test, a.systems[pair.Baseline], a.systems[pair.System])
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return result, err
		}
		test := a.describe(pair, outcome, observed.Difference(), differences)
		test.Runs = a.testRuns(test, result.Scores, differences)
		result.Comparisons = append(result.Comparisons, test)
	}
	return result, nil
}

// describe puts a pair's outcome together with its differences on the resamples.
func (a analysis) describe(
	pair recipe.SystemPair, outcome resample.Outcome, difference float64, resampled []float64,
) report.PairTest {
	wins, ties, losses := countGains(a.info, resampled)
	return report.PairTest{
		Baseline:   pair.Baseline,
		System:     pair.System,
		Difference: difference,
		Interval:   resample.Percentiles(resampled, a.settings.Confidence),
		Differing:  resample.Differing(a.systems[pair.Baseline], a.systems[pair.System]),
		P:          outcome.P,
		PError:     outcome.Error,
		Exact:      outcome.Exact,
		Trials:     len(outcome.Null),
		Wins:       wins,
		Ties:       ties,
		Losses:     losses,
		Null:       outcome.Histogram(),
	}
}

// testRuns tests a pair with regard to the variation between runs. It returns nil if neither
// system has two different runs, and under MultEval's test, which stands as that tool has it.
func (a analysis) testRuns(test report.PairTest, scores []report.SystemScore, resampled []float64) *report.FurtherTest {
	distinctScores := func(system int) (runs []float64) {
		for _, r := range a.distinctRuns[system] {
			runs = append(runs, scores[system].Runs[r])
		}
		return runs
	}
	ofBaseline, ofSystem := distinctScores(test.Baseline), distinctScores(test.System)
	if len(ofBaseline) == 1 && len(ofSystem) == 1 || a.settings.Test == recipe.MultEval {
		return nil
	}
	return &report.FurtherTest{P: resample.PAllowingForRuns(test.Difference, resampled, ofBaseline, ofSystem)}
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
	correctWith(family, settings.Alpha, settings.Correction.Apply)
	// A simultaneous test needs no correction, but p_runs is still a test of one pair.
	ofRuns := settings.Correction
	if settings.Test.IsSimultaneous() {
		ofRuns = recipe.HolmCorrection
	}
	requireRuns(family, settings.Alpha, ofRuns)
}

// correctWith corrects p by a function of all the family's p-values.
func correctWith(family []report.PairTest, alpha float64, apply func(ps []float64) []float64) {
	// correctedAt returns the corrected p-values, if each p were off by that many standard errors.
	correctedAt := func(standardErrors float64) []float64 {
		ps := make([]float64, len(family))
		for i, test := range family {
			moved := test.P + float64(standardErrors*test.PError)
			ps[i] = min(1, max(0, moved))
		}
		return apply(ps)
	}
	corrected := correctedAt(0)
	low := correctedAt(-2)
	high := correctedAt(+2)

	for i := range family {
		test := &family[i]
		test.Corrected = corrected[i]
		test.Significant = sigtest.Rejects(test.Corrected, alpha)
		test.SignificantUncorrected = sigtest.Rejects(test.P, alpha)
		test.Borderline = sigtest.Rejects(low[i], alpha) != sigtest.Rejects(high[i], alpha)
	}
}

// requireRuns corrects p_runs, and lets a difference be significant only if it is so by that too.
func requireRuns(family []report.PairTest, alpha float64, correction recipe.Correction) {
	ps := make([]float64, len(family))
	for i, test := range family {
		ps[i] = test.P
		if test.Runs != nil {
			ps[i] = test.Runs.P
		}
	}
	for i, corrected := range correction.Apply(ps) {
		test := &family[i]
		if test.Runs == nil {
			continue
		}
		test.Runs.Corrected = corrected
		test.Runs.Significant = sigtest.Rejects(corrected, alpha)
		test.Significant = test.Significant && test.Runs.Significant
		test.SignificantUncorrected = test.SignificantUncorrected && sigtest.Rejects(test.Runs.P, alpha)
		test.Borderline = test.Borderline && test.Runs.Significant
	}
}
