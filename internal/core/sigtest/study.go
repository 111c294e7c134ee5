package sigtest

import (
	"context"
	"slices"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/random"
)

// RateOf returns the rate of count in n experiments.
func RateOf(count, n int) Rate {
	share := float64(count) / float64(n)
	return Rate{Count: count, Share: share, Error: standardError(share, n)}
}

// within returns the tester for one experiment, with a seed of its own.
func (t Tester) within(source *random.Source) Tester {
	return Tester{Score: t.Score, Trials: t.Trials, Seed: source.Uint64(), inStudy: true}
}

// Calibrate tests systems that are known to be equivalent, as in section 4.3 of
// the paper. Each experiment picks size of the segments, and makes two systems
// by tossing a coin for which gets a's output of a segment and which b's. So
// every rejection is a false one.
//
// It returns the p-values by test, in the order of Tests, and by experiment.
func (t Tester) Calibrate(ctx context.Context, a, b metric.Rows, size, experiments int) ([][]float64, error) {
	ps := make([][]float64, len(Tests()))
	for k := range ps {
		ps[k] = make([]float64, experiments)
	}
	err := t.Runner.Each(ctx, experiments, 1, func() batch.Worker {
		x, y := System{metric.NewRows(size, a.Width)}, System{metric.NewRows(size, a.Width)}
		return func(e, _ int) error {
			source := random.New(t.Seed, calibrationStreams+uint64(e))
			mix(&source, x[0], y[0], a, b)
			inner := t.within(&source)
			shuffled, err := inner.Randomize(ctx, x, y)
			if err != nil {
				return err
			}
			resampled, err := inner.Resample(ctx, x, y)
			if err != nil {
				return err
			}
			observed, differences := inner.Observe(x, y), Differences(resampled[0], resampled[1])
			for k, test := range Tests() {
				if ps[k][e] = shuffled.P; test != Randomization {
					ps[k][e] = FromResamples(test, observed, differences).P
				}
			}
			return nil
		}
	})
	return ps, err
}

// mix fills x and y with distinct random segments of a and b, each swapped with probability ½.
func mix(source *random.Source, x, y, a, b metric.Rows) {
	filled := 0
	for i := range a.Len() {
		if source.IntN(a.Len()-i) >= x.Len()-filled {
			continue
		}
		if source.IntN(2) == 1 {
			a, b = b, a
		}
		copy(x.At(filled), a.At(i))
		copy(y.At(filled), b.At(i))
		filled++
	}
}

// Power estimates the chance that a test set of the given size shows the
// difference between a and b, if the real test set is typical. Each experiment
// draws such a set with replacement and tests it. It counts as a detection if
// p ≤ alpha and the same system leads as on the real test set.
func (t Tester) Power(ctx context.Context, test Test, a, b System, alpha float64, size, experiments int) (Rate, error) {
	runs, lead := slices.Concat(a, b), t.Observe(a, b).Difference()
	detected := make([]bool, experiments)
	err := t.Runner.Each(ctx, experiments, 1, func() batch.Worker {
		drawn := make(System, len(runs))
		for r, run := range runs {
			drawn[r] = metric.NewRows(size, run.Width)
		}
		x, y := drawn[:len(a)], drawn[len(a):]
		return func(e, _ int) error {
			source := random.New(t.Seed, powerStreams+uint64(e))
			inner := t.within(&source)
			for k := range size {
				i := source.IntN(runs[0].Len())
				for r, run := range runs {
					copy(drawn[r].At(k), run.At(i))
				}
			}
			outcome, err := inner.Run(ctx, test, x, y)
			detected[e] = Rejects(outcome.P, alpha) && inner.Observe(x, y).Difference()*lead > 0
			return err
		}
	})
	if err != nil {
		return Rate{}, err
	}
	count := 0
	for _, yes := range detected {
		if yes {
			count++
		}
	}
	return RateOf(count, experiments), nil
}
