package job

import (
	"slices"

	"phraselab/core/internal/criteria"
	"phraselab/core/internal/scan"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Resolved is a pruning with its levels worked out for one table.
type Resolved struct {
	Rule                 recipe.Rule
	Significance, Cutoff criteria.Cut
}

// Classes returns the classes that the rule's thresholds belong to, or "" if it has none.
func (r *Resolved) Classes() recipe.Classes {
	if r.Significance.Curves == nil {
		return ""
	}
	return r.Significance.Curves.By
}

// ClassThresholds returns the threshold of each of those classes.
func (r *Resolved) ClassThresholds() []recipe.Threshold {
	if r.Significance.Curves == nil {
		return nil
	}
	return r.Rule.ByClass[:r.Classes().Len()]
}

// Notices returns what working out the levels found.
func (r *Resolved) Notices() []message.Message {
	return slices.Concat(r.Significance.Notices, r.Cutoff.Notices)
}

// Resolve works out the rule that a pruning comes to.
func (d *Dataset) Resolve(env *Env, p recipe.Pruning) (*Resolved, error) {
	curves := func(by recipe.Classes, lowest recipe.NoiseLevel) (*analysis, error) {
		question := noiseQuestion{by: by, simulation: p.Simulation, lowest: lowest.Value}
		if lowest.FDR { // no null hypothesis comes into it, so spare the simulation
			question.simulation = recipe.Simulation{}
		}
		return d.noise.analyse(env, question)
	}
	return evidence{dataset: d, env: env, analyse: curves}.resolve(p)
}

// evidence answers the questions of the criteria from a dataset.
type evidence struct {
	dataset *Dataset
	env     *Env
	analyse func(by recipe.Classes, lowest recipe.NoiseLevel) (*analysis, error)
}

func (e evidence) resolve(p recipe.Pruning) (*Resolved, error) {
	significance, err := criteria.Resolve(e, criteria.Request{Step: p.Significance})
	if err != nil {
		return nil, err
	}
	cutoff, err := criteria.Resolve(e, criteria.Request{Step: p.Cutoff, ProbabilityColumn: p.ProbabilityColumn})
	if err != nil {
		return nil, err
	}
	if p.Top > 0 && p.TopColumn == recipe.UsualColumn {
		shape, err := e.dataset.Shape(e.env)
		if err != nil {
			return nil, err
		}
		p.TopColumn = recipe.RankingColumn(shape.Scores)
	}
	rule := recipe.Rule{
		Threshold: significance.Threshold,
		Filters: recipe.Filters{
			Top:         p.Top,
			Column:      p.TopColumn,
			DropSingles: p.DropSingles,
			KeepWords:   p.KeepWords,
			Cutoff:      cutoff.Cutoff,
			ByClass:     significance.ByClass,
		},
	}
	return &Resolved{Rule: rule, Significance: significance, Cutoff: cutoff}, nil
}

// Scores implements criteria.Evidence.
func (e evidence) Scores() (*scan.Columns, error) {
	scores, err := e.dataset.Scores(e.env)
	if err != nil {
		return nil, err
	}
	return scores.Columns, nil
}

// Curves implements criteria.Evidence.
func (e evidence) Curves(by recipe.Classes, lowest recipe.NoiseLevel) (*report.NoiseCurves, error) {
	a, err := e.analyse(by, lowest)
	if err != nil {
		return nil, err
	}
	return a.Curves, nil
}

// Measures implements criteria.Evidence.
func (e evidence) Measures(measure recipe.Measure) (*criteria.Measures, error) {
	return e.dataset.Measures(e.env, measure)
}
