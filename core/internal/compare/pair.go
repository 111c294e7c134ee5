package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/resample"
	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A measuredPair is two systems under one metric. Calibrate, Power and Differences all start from one.
type measuredPair struct {
	subject          report.Subject    // without a signature or a verdict yet
	settings         recipe.Comparison // resolved, with the pair's metric and baseline
	rows             measured
	baseline, system resample.System
	remaining        batch.Runner // for the work after the measuring
}

// measurePair measures a pair, in the first tenth of the runner's progress.
func (s *Set) measurePair(
	ctx context.Context, settings recipe.Comparison, pair recipe.SystemPair, run batch.Runner,
) (*measuredPair, error) {
	settings.Metrics = []string{pair.Metric}
	settings.Baseline = pair.Baseline
	settings, err := s.resolve(settings)
	if err != nil {
		return nil, err
	}
	if err := s.checkSystem(pair.System); err != nil {
		return nil, err
	}

	metric, info := metricOf(settings, pair.Metric)
	rows, err := s.measure(ctx, run.Part(0, 10), metric, settings.MetricOptions)
	if err != nil {
		return nil, err
	}
	caveat := cmp.Or(
		s.caveatOnSystem(settings, metric, pair.Baseline, rows.systems[pair.Baseline]),
		s.caveatOnSystem(settings, metric, pair.System, rows.systems[pair.System]))
	remaining := run
	if run.Progress != nil {
		remaining.Progress = func(share float64) { run.Progress((1 + 9*share) / 10) }
	}
	return &measuredPair{
		subject: report.Subject{
			MetricInfo: info,
			Baseline:   s.lineup.Systems[pair.Baseline].Name,
			System:     s.lineup.Systems[pair.System].Name,
			Notices:    s.notices(settings),
			Caveat:     caveat,
		},
		settings:  settings,
		rows:      rows,
		baseline:  rows.systems[pair.Baseline],
		system:    rows.systems[pair.System],
		remaining: remaining,
	}, nil
}

func (p *measuredPair) note(notice message.Message) {
	p.subject.Notices = append(p.subject.Notices, notice)
}

// keepFirstRuns drops any further runs of the two systems, with a notice.
func (p *measuredPair) keepFirstRuns() {
	if len(p.baseline) > 1 || len(p.system) > 1 {
		p.note(message.Message{Problem: "only the first run of each system is used here"})
	}
	p.baseline = p.baseline[:1]
	p.system = p.system[:1]
}

// studyTester returns the tester for size i of the n sizes of a study.
func (p *measuredPair) studyTester(i, n int) resample.Tester {
	return resample.Tester{
		Score:   p.rows.Score,
		Formula: p.rows.Formula,
		Trials:  p.settings.Study.Trials,
		Seed:    p.settings.Seed,
		Runner:  p.remaining.Part(i, n),
	}
}

// checkStudyTrials refuses a study whose tests could never reject.
func checkStudyTrials(settings recipe.Comparison) error {
	trials := settings.Study.Trials
	leastP := sigtest.PValue(0, trials)
	if sigtest.Rejects(leastP, settings.Alpha) {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("with %s in an experiment, p cannot get down to %v",
			message.Count(trials, "trial", "trials"), settings.Alpha),
		Remedy: fmt.Sprintf("Use about %.0f trials in each experiment", 10/settings.Alpha),
	}
}

// studySizes returns the sizes that the study asks for, or else the usual ones: each once, in rising order.
func studySizes(study recipe.Study, usual ...int) []int {
	sizes := usual
	if len(study.Sizes) > 0 {
		sizes = slices.Clone(study.Sizes)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}
