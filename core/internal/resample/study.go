package resample

import (
	"context"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/random"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// forExperiment returns the tester of one experiment, with a seed of its own.
// It has one thread, since the experiments themselves run side by side.
func (t Tester) forExperiment(source *random.Source) Tester {
	return Tester{Score: t.Score, Trials: t.Trials, Seed: source.Uint64(), inStudy: true}
}

// Calibrate counts type-I errors on systems that are known to be equivalent, which
// is the aim of section 4.3 of Riezler and Maxwell. Each experiment picks size of
// the segments, and makes two new systems by tossing a coin for which gets a's
// output of a segment and which b's. So every rejection is a false one.
//
// It returns the p-values by test, in the order of recipe.CalibratedTests, and then by experiment.
func (t Tester) Calibrate(ctx context.Context, a, b scoring.Rows, size, experiments int) ([][]float64, error) {
	return t.runSeries(ctx, mixtures{A: a, B: b, Size: size, Experiments: experiments})
}

// mixtures are the experiments of Calibrate.
type mixtures struct {
	A, B              scoring.Rows
	Size, Experiments int
}

func (s mixtures) prepare(ctx context.Context, t Tester) loop {
	l := newLoop(len(recipe.CalibratedTests()), s.Experiments, 1, t.rowsPerExperiment(s.Size))
	ps := l.results
	l.newWorker = func() batch.Worker {
		mixedA := scoring.NewRows(s.Size, s.A.Width)
		mixedB := scoring.NewRows(s.Size, s.A.Width)
		return func(experiment, _ int) error {
			source := random.New(t.Seed, calibrationStreams+uint64(experiment))
			mix(&source, mixedA, mixedB, s.A, s.B)
			byTest, err := t.forExperiment(&source).runAllTests(ctx, System{mixedA}, System{mixedB})
			for k, p := range byTest {
				ps[k][experiment] = p
			}
			return err
		}
	}
	return l
}

// rowsPerExperiment is about the cost of testing two systems on so many rows.
func (t Tester) rowsPerExperiment(size int) int { return t.Trials * (size + 2*rowsPerScore) }

// CalibrateByDocument is Calibrate with one coin for each document, of which each experiment
// picks size. That keeps whatever the segments of a document have in common.
//
// It returns the p-values of the tests by document as Calibrate does, and after them those of
// randomization by segment, which takes the segments to be independent.
func (t Tester) CalibrateByDocument(
	ctx context.Context, a, b scoring.Rows, documents Units, size, experiments int,
) ([][]float64, error) {
	return t.runSeries(ctx, documentMixtures{A: a, B: b, Documents: documents, Size: size, Experiments: experiments})
}

// documentMixtures are the experiments of CalibrateByDocument.
type documentMixtures struct {
	A, B              scoring.Rows
	Documents         Units
	Size, Experiments int
}

func (s documentMixtures) prepare(ctx context.Context, t Tester) loop {
	l := newLoop(len(recipe.CalibratedTests())+1, s.Experiments, 1, t.rowsPerExperiment(s.Size))
	ps := l.results
	l.newWorker = func() batch.Worker {
		return func(experiment, _ int) error {
			source := random.New(t.Seed, calibrationStreams+uint64(experiment))
			mixedA, mixedB, picked := mixDocuments(&source, s.A, s.B, s.Documents, s.Size)
			tester := t.forExperiment(&source)
			byTest, err := tester.runAllTests(ctx, picked.Sum(mixedA), picked.Sum(mixedB))
			if err != nil {
				return err
			}
			bySegment, err := tester.Randomize(ctx, picked.Segments().Sum(mixedA), picked.Segments().Sum(mixedB))
			for k, p := range append(byTest, bySegment.P) {
				ps[k][experiment] = p
			}
			return err
		}
	}
	return l
}

// mixDocuments picks size documents, and returns copies of a and b in which each of those is
// swapped with probability ½.
func mixDocuments(
	source *random.Source, a, b scoring.Rows, documents Units, size int,
) (mixedA, mixedB System, picked Units) {
	picked = slices.Clone(documents)
	random.Shuffle(source, picked)
	picked = picked[:size]

	mixedA = System{scoring.NewRows(a.Len(), a.Width)}
	mixedB = System{scoring.NewRows(a.Len(), a.Width)}
	for _, segments := range picked {
		if source.IntN(2) == 1 {
			a, b = b, a
		}
		for _, i := range segments {
			copy(mixedA[0].At(i), a.At(i))
			copy(mixedB[0].At(i), b.At(i))
		}
	}
	return mixedA, mixedB, picked
}

// runAllTests returns the p-value of each of recipe.CalibratedTests. The bootstrap tests share their resamples.
func (t Tester) runAllTests(ctx context.Context, a, b System) ([]float64, error) {
	randomized, err := t.Randomize(ctx, a, b)
	if err != nil {
		return nil, err
	}
	resampled, err := t.Resample(ctx, a, b)
	if err != nil {
		return nil, err
	}
	observed := t.Observe(a, b)
	differences := Differences(resampled[0], resampled[1])

	var ps []float64
	for _, test := range recipe.CalibratedTests() {
		if test == recipe.Randomization {
			ps = append(ps, randomized.P)
		} else {
			ps = append(ps, FromResamples(test, observed, differences).P)
		}
	}
	return ps, nil
}

// mix fills mixedA and mixedB with distinct random segments of a and b, each swapped with probability ½.
//
// It picks them by selection sampling: going through the segments once, it takes
// each with the probability of those still needed among those still left.
func mix(source *random.Source, mixedA, mixedB, a, b scoring.Rows) {
	filled := 0
	for i := range a.Len() {
		left := a.Len() - i
		needed := mixedA.Len() - filled
		if source.IntN(left) >= needed {
			continue
		}
		if source.IntN(2) == 1 {
			a, b = b, a
		}
		copy(mixedA.At(filled), a.At(i))
		copy(mixedB.At(filled), b.At(i))
		filled++
	}
}

// Power estimates the chance that a test set of the given size shows the
// difference between a and b, if the real test set is typical. Each experiment
// draws such a set with replacement and tests it. It counts as a detection if
// p ≤ alpha and the same system leads as on the real test set.
func (t Tester) Power(
	ctx context.Context, test recipe.Test, a, b System, alpha float64, size, experiments int,
) (report.Rate, error) {
	results, err := t.runSeries(ctx, draws{Test: test, A: a, B: b, Alpha: alpha, Size: size, Experiments: experiments})
	if err != nil {
		return report.Rate{}, err
	}
	detections := 0
	for _, detected := range results[0] {
		detections += int(detected)
	}
	return RateOf(detections, experiments), nil
}

// draws are the experiments of Power. Their one result is 1 for a detection, and otherwise 0.
type draws struct {
	Test              recipe.Test
	A, B              System
	Alpha             float64
	Size, Experiments int
}

func (s draws) prepare(ctx context.Context, t Tester) loop {
	runs := slices.Concat(s.A, s.B)
	lead := t.Observe(s.A, s.B).Difference()
	l := newLoop(1, s.Experiments, 1, t.rowsPerExperiment(s.Size))
	detected := l.results[0]
	l.newWorker = func() batch.Worker {
		drawn := make(System, len(runs))
		for r, run := range runs {
			drawn[r] = scoring.NewRows(s.Size, run.Width)
		}
		drawnA, drawnB := drawn[:len(s.A)], drawn[len(s.A):]
		return func(experiment, _ int) error {
			source := random.New(t.Seed, powerStreams+uint64(experiment))
			tester := t.forExperiment(&source)
			drawSegments(&source, drawn, runs)
			outcome, err := tester.Run(ctx, s.Test, drawnA, drawnB)
			if err != nil {
				return err
			}
			if sigtest.Rejects(outcome.P, s.Alpha) && tester.Observe(drawnA, drawnB).Difference()*lead > 0 {
				detected[experiment] = 1
			}
			return nil
		}
	}
	return l
}

// drawSegments fills drawn with segments of runs, drawn with replacement: the same ones for each run.
func drawSegments(source *random.Source, drawn, runs System) {
	segments := runs[0].Len()
	for k := range drawn[0].Len() {
		segment := source.IntN(segments)
		for r, run := range runs {
			copy(drawn[r].At(k), run.At(segment))
		}
	}
}
