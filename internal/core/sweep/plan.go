// Package sweep measures what pruning does to translations.
//
//  1. A Plan lists the steps: the whole table, and criteria at some levels (plan.go).
//  2. A Table turns each step into a rule, and so into the entries kept (table.go).
//  3. A test set, which may be held out of the corpus (holdout.go), is translated
//     with those entries. That makes a Point (point.go).
//  4. A Report scores the points, and tests each against the whole table (report.go).
package sweep

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/entropy"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// A Plan has the levels of each criterion as people type them, with commas
// between. A level is a value of the criterion, or a share of the table such as
// 10%. Match stands for the sizes that the p-value's levels give.
type Plan struct {
	PValue      string `json:"pValue"`
	Noise       string `json:"noise"`
	Entropy     string `json:"entropy"`
	Count       string `json:"count"`
	Probability string `json:"probability"`

	Classes noise.Classes `json:"classes"`
	Floor   float64       `json:"floor"`
}

// Match is the level that stands for the p-value's sizes.
const Match = "match"

const (
	// MaxSteps bounds a plan.
	MaxSteps = 60
	// LowestNoise is the lowest Noise level of a sweep.
	LowestNoise = 1e-100
)

// DefaultPlan returns thresholds of Johnson et al. (2007).
func DefaultPlan() Plan { return Plan{PValue: "a-e, a+e, 20, 50, 100", Floor: entropy.DefaultFloor} }

// Levels returns the field of a criterion.
func (p *Plan) Levels(c prune.Criterion) *string {
	return [...]*string{&p.PValue, &p.Noise, &p.Entropy, &p.Count, &p.Probability}[slices.Index(prune.Criteria(), c)]
}

// A Step is one pruned table, or the whole one if it has no criterion. It has
// all that decides the entries, and nothing else.
type Step struct {
	By        prune.Criterion
	Threshold prune.Threshold // of PValue, or whose size another criterion is to match
	Level     prune.Level     // otherwise
	Classes   noise.Classes
	Floor     float64
}

// Steps returns the whole table's step, and those of each criterion in turn.
func (p Plan) Steps() ([]Step, error) {
	_, badClasses := p.Classes.For(true)
	if err := cmp.Or(badClasses, prune.CheckFloor(p.Floor)); err != nil {
		return nil, err
	}
	steps, matched := []Step{{}}, []Step(nil)
	for _, by := range prune.Criteria() {
		for _, typed := range strings.FieldsFunc(strings.ReplaceAll(*p.Levels(by), " %", "%"), func(r rune) bool { return r == ',' || r == ';' || r == ' ' }) {
			more, err := parseStep(by, typed, matched)
			if err != nil {
				return nil, err
			}
			for _, s := range more {
				if s = p.complete(s, by); !slices.Contains(steps, s) {
					steps = append(steps, s)
				}
			}
			if len(steps) > MaxSteps {
				return nil, message.Message{Problem: fmt.Sprintf("there are more than %d points", MaxSteps), Remedy: "Choose fewer levels"}
			}
		}
		if by == prune.PValue {
			matched = slices.Clone(steps[1:])
		}
	}
	return steps, nil
}

func (p Plan) complete(s Step, by prune.Criterion) Step {
	switch s.By = by; by {
	case prune.Noise:
		s.Classes = p.Classes
	case prune.Entropy:
		s.Floor = p.Floor
	default:
	}
	return s
}

func parseStep(by prune.Criterion, typed string, matched []Step) ([]Step, error) {
	if strings.EqualFold(typed, Match) {
		if len(matched) == 0 {
			return nil, message.Message{Problem: "there are no sizes to match", Remedy: "Give the p-value some levels, such as a+e"}
		}
		return matched, nil
	}
	if by == prune.PValue && !strings.HasSuffix(typed, "%") {
		threshold, err := prune.ParseThreshold(typed)
		return []Step{{Threshold: threshold}}, err
	}
	level, err := prune.ParseLevel(typed)
	if err == nil && by == prune.Noise && level.Share == 0 && (level.Value < LowestNoise || level.Value > 1) {
		err = message.Message{Problem: message.Quote([]byte(typed)) + " is not a Noise level", Remedy: fmt.Sprintf("Give a share from %g to 1, such as 0.0015", LowestNoise)}
	}
	return []Step{{Level: level}}, err
}
