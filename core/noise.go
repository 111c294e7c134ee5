package core

import (
	"context"
	"math"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// NoiseOptions say what [Dataset.Noise] reports.
type NoiseOptions struct {
	Chance Chance
	// Betas are the scores to report at: numbers above 0 and at most 600, "a+e" or "a-e".
	// By default there are sixteen, from 2 to 30.
	Betas []string
	// Levels are the Noise levels to give thresholds for; by default 0.0015, 0.01 and 0.05.
	Levels []float64
	// Rates are likewise false discovery rates; by default none.
	Rates []float64
}

// A NoiseResult says how much of a table's significance is chance. Classes without entries
// are left out.
type NoiseResult struct {
	Classes    string // as in Chance
	Rows       []NoiseRow
	Thresholds []NoiseThreshold
	Notices    []Message
}

// A NoiseRow is one class at one score β. It counts all pairs of the class's source phrases
// and its target phrases, not only the table's entries.
type NoiseRow struct {
	Class    int // its number of cepts, words or gaps; the last class also has those with more
	Beta     string
	Observed int64   // pairs that score at least β in the corpus
	Expected float64 // and under the null hypothesis
	Noise    float64 // Expected / Observed; NaN if no pair was observed
	// Bound says that no simulated run had such a pair. Noise then takes Expected to be 1 / runs,
	// and is likely to be too high.
	Bound bool
}

// A NoiseThreshold is where one level falls on one class.
type NoiseThreshold struct {
	Criterion Criterion // Noise or FDR
	Level     float64
	Class     int
	Threshold string // a score, "a+e", "a-e" or "never"
	Kept      int    // entries of the class
}

// Noise counts, for each complexity class, the pairs that reach a score in the corpus and by
// chance (Tomeh et al. 2009). It holds the table's phrases, which take up to three times the
// size of its text.
func (d *Dataset) Noise(ctx context.Context, options NoiseOptions) (*NoiseResult, error) {
	if options.Levels == nil {
		options.Levels = recipe.UsualNoiseLevels()
	}
	study := recipe.NoiseStudy{Classes: recipe.Classes(options.Chance.Classes), Simulation: options.Chance.simulation()}
	if err := study.Ask(options.Betas, options.Levels, options.Rates); err != nil {
		return nil, errorOf(err)
	}
	if err := study.Simulation.Check(); err != nil {
		return nil, errorOf(err)
	}
	c := d.begin(ctx)
	measured, err := d.job.Noise(c.Env, study)
	if err != nil {
		return nil, errorOf(err)
	}
	result := noiseResultOf(measured)
	result.Notices = messagesOf(d.notices, c.notices, measured.Notices)
	return result, nil
}

func noiseResultOf(measured *report.Noise) *NoiseResult {
	result := &NoiseResult{Classes: string(measured.Classes)}
	for _, row := range measured.Rows {
		result.Rows = append(result.Rows, NoiseRow{
			Class:    row.Class,
			Beta:     string(row.Beta),
			Observed: row.Observed,
			Expected: row.Expected,
			Noise:    valueOr(row.Noise, math.NaN()),
			Bound:    row.Bound,
		})
	}
	for _, row := range measured.Thresholds {
		result.Thresholds = append(result.Thresholds, NoiseThreshold{
			Criterion: Criterion(row.Criterion),
			Level:     row.Level,
			Class:     row.Class,
			Threshold: string(row.Threshold),
			Kept:      row.Kept,
		})
	}
	return result
}
