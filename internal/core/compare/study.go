package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A duel is a pair of systems, made ready for a closer look.
type duel struct {
	Subject
	settings Settings
	rows     scored
	a, b     sigtest.System
	tester   sigtest.Tester // for the tests of a study
}

// duel measures the pair in the first tenth of the runner's progress, and leaves the rest to its tester.
func (s *Set) duel(ctx context.Context, settings Settings, pair Pair, run Runner, isStudy bool) (*duel, error) {
	settings.Metrics, settings.Baseline = []string{pair.Metric}, pair.Baseline
	settings, err := s.resolve(settings)
	if err := cmp.Or(err, s.checkSystem(pair.System)); err != nil {
		return nil, err
	}
	rows, err := s.measure(ctx, run.Part(0, 10), pair.Metric, settings.Options)
	if err != nil {
		return nil, err
	}
	if whole := run.Progress; whole != nil {
		run.Progress = func(share float64) { whole((1 + 9*share) / 10) }
	}
	return &duel{
		Subject: Subject{
			MetricInfo: describe(settings, pair.Metric), Baseline: s.systems[pair.Baseline].Name, System: s.systems[pair.System].Name,
			Signature: s.sign(settings, isStudy), Notices: s.advise(settings),
		},
		settings: settings, rows: rows, a: rows.systems[pair.Baseline], b: rows.systems[pair.System],
		tester: sigtest.Tester{Score: rows.Score, Trials: settings.Study.Trials, Seed: settings.Seed, Runner: run},
	}, nil
}

func (d *duel) note(remedy, format string, args ...any) {
	d.Notices = append(d.Notices, message.Message{Problem: fmt.Sprintf(format, args...), Remedy: remedy})
}

func (d *duel) noteFirstRuns() {
	if len(d.a) > 1 || len(d.b) > 1 {
		d.note("", "only the first run of each system is used here")
	}
}

// checkTrials refuses a study whose tests could never reject.
func (d *duel) checkTrials() error {
	if trials := d.tester.Trials; !sigtest.Rejects(1/float64(trials+1), d.settings.Alpha) {
		return message.Message{
			Problem: fmt.Sprintf("with %s in an experiment, p cannot get down to %v", message.Count(trials, "trial", "trials"), d.settings.Alpha),
			Remedy:  fmt.Sprintf("Use about %.0f trials in each experiment", 10/d.settings.Alpha),
		}
	}
	return nil
}

// sizes returns the sizes that were asked for, or else the usual ones, in rising order.
func (d *duel) sizes(usual ...int) []int {
	if asked := d.settings.Study.Sizes; len(asked) > 0 {
		usual = slices.Clone(asked)
	}
	slices.Sort(usual)
	return slices.Compact(usual)
}

// Calibrate mixes the outputs of a pair at random into systems that are equivalent,
// and runs every test on them. By default it uses all segments; Study.Sizes may ask for fewer.
func (s *Set) Calibrate(ctx context.Context, settings Settings, pair Pair, run Runner) (*Calibration, error) {
	d, err := s.duel(ctx, settings, pair, run, true)
	if err != nil {
		return nil, err
	}
	sizes := d.sizes(s.Len())
	if err := cmp.Or(d.checkTrials(), recipe.CheckCount("the size of a test set for calibration", slices.Max(sizes), s.Len())); err != nil {
		return nil, err
	}
	d.noteFirstRuns()
	if n := sigtest.Differing(d.a[:1], d.b[:1]); n <= sigtest.MostExact {
		d.note("Choose two systems that differ more", "the outputs score differently on only %s, so there is little to mix", message.Count(n, "segment", "segments"))
	}
	c := &Calibration{Subject: d.Subject, Alpha: settings.Alpha, Experiments: settings.Study.Experiments}
	for i, size := range sizes {
		tester := d.tester
		tester.Runner = tester.Runner.Part(i, len(sizes))
		ps, err := tester.Calibrate(ctx, d.a[0], d.b[0], size, c.Experiments)
		if err != nil {
			return nil, err
		}
		for k, test := range sigtest.Tests() {
			c.Rates = append(c.Rates, falseAlarms(test, size, ps[k], c.Alpha))
		}
	}
	c.Verdict = c.Summarize()
	return c, nil
}

func falseAlarms(test sigtest.Test, size int, ps []float64, alpha float64) FalseAlarms {
	const bins = 20
	f, rejected := FalseAlarms{Test: test, Segments: size, PValues: make([]int, bins)}, 0
	for _, p := range ps {
		if sigtest.Rejects(p, alpha) {
			rejected++
		}
		f.PValues[int(float64(p*bins)-1e-9)]++
	}
	f.Rejected = sigtest.RateOf(rejected, len(ps))
	excess := f.Rejected.Share - alpha
	f.TooOften = excess > 0 && excess*excess > 4*alpha*(1-alpha)/float64(len(ps))
	return f
}

// Power resamples the test set at several sizes, by default from an eighth of its
// own to four times it, and runs the test of the settings without a correction.
func (s *Set) Power(ctx context.Context, settings Settings, pair Pair, run Runner) (*Power, error) {
	d, err := s.duel(ctx, settings, pair, run, true)
	if err != nil {
		return nil, err
	}
	if err := d.checkTrials(); err != nil {
		return nil, err
	}
	p := &Power{
		Subject: d.Subject, Test: settings.Test, Alpha: settings.Alpha, Experiments: settings.Study.Experiments,
		Difference: d.tester.Observe(d.a, d.b).Difference(), Segments: s.Len(),
	}
	n := min(s.Len(), LargestStudy/4)
	sizes := d.sizes((n+7)/8, (n+3)/4, (n+1)/2, n, 2*n, 4*n)
	for i, size := range sizes {
		tester := d.tester
		tester.Runner = tester.Runner.Part(i, len(sizes))
		rate, err := tester.Power(ctx, p.Test, d.a, d.b, p.Alpha, size, p.Experiments)
		if err != nil {
			return nil, err
		}
		p.Points = append(p.Points, PowerPoint{Segments: size, Detected: rate})
		if 5*rate.Count < 4*p.Experiments {
			p.Enough = 0
		} else if p.Enough == 0 {
			p.Enough = size
		}
	}
	p.Verdict = p.Summarize()
	return p, nil
}
