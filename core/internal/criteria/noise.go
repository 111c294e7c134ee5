package criteria

import (
	"slices"

	"phraselab/core/internal/portable"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Noise gives each complexity class the first threshold at which the share of
// chance pairs falls to a level (Tomeh et al. 2009). The false discovery rate is
// the same rule with another estimate of that share.
func init() {
	register(recipe.Noise, method{atLevel: noiseAtLevel, atSize: noiseAtSize})
	register(recipe.FDR, method{atLevel: noiseAtLevel, atSize: noiseAtSize})
}

func (r Request) noiseLevel(value float64) recipe.NoiseLevel {
	return recipe.NoiseLevel{Value: value, FDR: r.By == recipe.FDR}
}

func noiseAtLevel(table Evidence, r Request) (Cut, error) {
	level := r.noiseLevel(r.Level.Value)
	curves, err := table.Curves(r.Classes, level)
	if err != nil {
		return Cut{}, err
	}
	return noiseCut(curves, level), nil
}

// noiseAtSize finds the level, of two digits, that keeps nearest to a size.
func noiseAtSize(table Evidence, r Request, wanted size) (Cut, error) {
	curves, err := table.Curves(r.Classes, r.noiseLevel(recipe.SweepDepth))
	if err != nil {
		return Cut{}, err
	}
	scores, err := table.Scores()
	if err != nil {
		return Cut{}, err
	}
	// The candidates fall from 1 to the lowest level, evenly on a logarithmic scale.
	const stepsPerE = 100
	steps := int(-stepsPerE * portable.Log(recipe.SweepDepth))
	levelAt := func(step int) recipe.NoiseLevel {
		return r.noiseLevel(roundToDigits(portable.Exp(-float64(step)/stepsPerE), 2))
	}
	best := nearest(steps, wanted(scores.Len()), func(step int) int { return curves.Cut(levelAt(step)).Total })
	return noiseCut(curves, levelAt(best)), nil
}

func noiseCut(curves *report.NoiseCurves, level recipe.NoiseLevel) Cut {
	cut := curves.Cut(level)
	return Cut{
		By:      level.Criterion(),
		Level:   formatLevel(level.Value),
		ByClass: cut.Thresholds,
		Curves:  curves,
		Notices: slices.Concat(curves.Notices, cut.Notices),
	}
}
