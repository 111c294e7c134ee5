package chance

import (
	"context"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Observe returns curves that lack only their expected counts (section 4, step 5). To
// say how many entries each β keeps, it asks for the score of each collected entry.
func (m *Model) Observe(
	grid report.Grid, scoreOf func(entry int) *report.EntryScore, threads int, progress parallel.Progress,
) (*report.NoiseCurves, error) {
	observed, err := m.count(grid, realPairing(m.n), "Counting pairs of phrases", threads, progress)
	if err != nil {
		return nil, err
	}
	kept := m.countEntries(grid, scoreOf)

	curves := &report.NoiseCurves{Grid: grid, By: m.collected.by}
	for i, c := range m.classes {
		curves.Classes = append(curves.Classes, report.ClassCurve{
			Entries:  m.collected.entries[i],
			Phrases:  [2]int{corpus.Source: c.sources.size, corpus.Target: c.targets.size},
			Observed: observed[i],
			Kept:     kept[i].reaching(),
		})
	}
	if m.collected.unlinked > 0 {
		entries := message.Count(m.collected.unlinked, "entry has", "entries have")
		problem := entries + " no alignment links, and went into the class of 1 cept"
		curves.Notices = append(curves.Notices, message.Message{Problem: problem})
	}
	return curves, nil
}

// countEntries returns a histogram of each class's own entries.
func (m *Model) countEntries(grid report.Grid, scoreOf func(entry int) *report.EntryScore) []histogram {
	histograms := make([]histogram, len(m.classes))
	for class := range histograms {
		histograms[class] = newHistogram(grid)
	}
	for entry, class := range m.collected.Classes {
		if e := scoreOf(entry); !e.Untestable {
			histograms[class][grid.Reached(e.Score)]++
		}
	}
	return histograms
}

// Expect fills in the expected counts of curves that come from Observe (section 4,
// step 6): the exact ones, or under another null the mean of so many runs.
func (m *Model) Expect(
	ctx context.Context, curves *report.NoiseCurves, s Simulation, runs int, progress parallel.Progress,
) error {
	if s.Null == recipe.ExactNull {
		return m.expectExactly(curves, s.Threads, progress)
	}
	var mean report.NoiseMean
	for number := range runs {
		run, err := m.Simulate(ctx, curves.Grid, s, number, progress)
		if err != nil {
			return err
		}
		mean.Add(run.Counts)
	}

	curves.Runs = runs
	for class := range curves.Classes {
		curve := &curves.Classes[class]
		for point := range curves.Values {
			expected, spread := mean.At(class, point)
			curve.Expected = append(curve.Expected, expected)
			if runs > 1 {
				curve.Spread = append(curve.Spread, spread)
			}
		}
	}
	return nil
}
