package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// A Subject says what a result on one pair of systems is about.
type Subject struct {
	Measure
	Baseline  string            `json:"baseline"`
	System    string            `json:"system"`
	Verdict   string            `json:"verdict"`
	Signature string            `json:"signature"`
	Notices   []message.Message `json:"notices"`
}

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
			Measure: settings.measure(pair.Metric), Baseline: s.systems[pair.Baseline].Name, System: s.systems[pair.System].Name,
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

// A Calibration shows how often each test finds a difference between systems that have none.
type Calibration struct {
	Subject
	Alpha       float64       `json:"alpha"`
	Experiments int           `json:"experiments"`
	Rates       []FalseAlarms `json:"rates"` // by size, then in the order of sigtest.Tests
}

// FalseAlarms is the record of one test at one size of test set.
type FalseAlarms struct {
	Test     sigtest.Test `json:"test"`
	Segments int          `json:"segments"`
	Rejected sigtest.Rate `json:"rejected"`
	// TooOften means that the rate exceeds alpha by more than two standard errors.
	TooOften bool `json:"too_often"`
	// PValues counts the experiments with p up to 0.05, up to 0.10, and so on to 1. A fair test spreads them evenly.
	PValues []int `json:"p_values"`
}

// Calibrate mixes the outputs of a pair at random into systems that are equivalent,
// and runs every test on them. By default it uses all segments; Study.Sizes may ask for fewer.
func (s *Set) Calibrate(ctx context.Context, settings Settings, pair Pair, run Runner) (*Calibration, error) {
	d, err := s.duel(ctx, settings, pair, run, true)
	if err != nil {
		return nil, err
	}
	sizes := d.sizes(s.Len())
	if err := cmp.Or(d.checkTrials(), within("the size of a test set for calibration", slices.Max(sizes), s.Len())); err != nil {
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
	c.Verdict = c.verdict()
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

// verdict speaks of the largest size.
func (c *Calibration) verdict() string {
	var rates, faulty []string
	last := c.Rates[len(c.Rates)-len(sigtest.Tests()):]
	for _, f := range last {
		rates = append(rates, message.Percent(f.Rejected.Count, c.Experiments)+" for "+f.Test.Label())
		if f.TooOften {
			faulty = append(faulty, f.Test.Label())
		}
	}
	verdict := fmt.Sprintf("A fair test finds a difference between equivalent systems at most %s of the time. In %s on %s, the rate was %s.",
		percent(c.Alpha), message.Count(c.Experiments, "experiment", "experiments"), message.Count(last[0].Segments, "segment", "segments"), list(rates, "and"))
	if len(faulty) == 0 {
		return verdict + " None of these is clearly too high."
	}
	return verdict + " That is too high for " + list(faulty, "and") + "."
}

// Power shows the chance of detecting a pair's difference on test sets of other sizes.
type Power struct {
	Subject
	Test        sigtest.Test `json:"test"`
	Alpha       float64      `json:"alpha"`
	Experiments int          `json:"experiments"`
	Difference  float64      `json:"difference"` // on the real test set
	Segments    int          `json:"segments"`   // of the real test set
	Points      []PowerPoint `json:"points"`     // by rising size
	// Enough is the least size tried from which the chance is at least 80%, or 0 if there is none.
	Enough int `json:"enough"`
}

// A PowerPoint is the chance of detection at one size of test set.
type PowerPoint struct {
	Segments int          `json:"segments"`
	Detected sigtest.Rate `json:"detected"`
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
		p.Points = append(p.Points, PowerPoint{size, rate})
		if 5*rate.Count < 4*p.Experiments {
			p.Enough = 0
		} else if p.Enough == 0 {
			p.Enough = size
		}
	}
	p.Verdict = p.verdict()
	return p, nil
}

func (p *Power) verdict() string {
	if p.Difference == 0 {
		return fmt.Sprintf("%s and %s have the same score, so there is no difference to detect.", p.System, p.Baseline)
	}
	premise := fmt.Sprintf("If the true difference is the one seen here (%s %s), ", p.Label, p.FormatDifference(p.Difference))
	if p.Enough > 0 {
		return premise + fmt.Sprintf("a test set of %s detects it at least 80%% of the time.", message.Count(p.Enough, "segment", "segments"))
	}
	last := p.Points[len(p.Points)-1]
	return premise + fmt.Sprintf("a test set of %s detects it only %s of the time; 80%% is the usual aim.",
		message.Count(last.Segments, "segment", "segments"), message.Percent(last.Detected.Count, p.Experiments))
}
