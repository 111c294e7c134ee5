package chance

import (
	"context"

	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Observe returns curves that lack only their expected counts. It asks for the
// result of each collected entry.
func (m *Model) Observe(g report.Grid, result func(entry int) *report.EntryScore, threads int, progress parallel.Progress) (*report.NoiseCurves, error) {
	observed, err := m.count(g, identity(m.n), "Counting pairs of phrases", threads, progress)
	if err != nil {
		return nil, err
	}
	col := m.collected
	c := &report.NoiseCurves{Grid: g, By: col.by}
	for i := range m.classes {
		c.Classes = append(c.Classes, report.ClassCurve{Entries: col.entries[i], Phrases: m.classes[i].phrases, Observed: observed[i], Kept: newBins(g)})
	}
	for entry, class := range col.Of {
		if r := result(entry); !r.Untestable {
			c.Classes[class].Kept[g.Reached(r.Score)]++
		}
	}
	for i := range c.Classes {
		c.Classes[i].Kept = accumulate(c.Classes[i].Kept)
	}
	if col.unlinked > 0 {
		c.Notices = append(c.Notices, message.Message{Problem: message.Count(col.unlinked, "entry has", "entries have") + " no alignment links, and went into the class of 1 cept"})
	}
	return c, nil
}

// Expect fills in the expected counts: exact ones, or the mean of so many runs.
func (m *Model) Expect(ctx context.Context, c *report.NoiseCurves, s Simulation, runs int, progress parallel.Progress) error {
	if s.Null == recipe.ExactNull {
		counts, err := m.expectExactly(c.Grid, s.Threads, progress)
		for i := range counts {
			c.Classes[i].Expected = counts[i]
		}
		return err
	}
	var mean report.NoiseMean
	for i := range runs {
		run, err := m.Simulate(ctx, c.Grid, s, i, progress)
		if err != nil {
			return err
		}
		mean.Add(run.Counts)
	}
	c.Runs = runs
	for i := range c.Classes {
		curve := &c.Classes[i]
		for point := range c.Values {
			expected, spread := mean.At(i, point)
			if curve.Expected = append(curve.Expected, expected); runs > 1 {
				curve.Spread = append(curve.Spread, spread)
			}
		}
	}
	return nil
}

// newBins returns a count for each value that g.Reached can have.
func newBins(g report.Grid) []float64 { return make([]float64, len(g.Values)+1) }

// accumulate turns bins into the count that reaches each point.
func accumulate(bins []float64) []float64 {
	for i := len(bins) - 2; i >= 0; i-- {
		bins[i] += bins[i+1]
	}
	return bins[1:]
}
