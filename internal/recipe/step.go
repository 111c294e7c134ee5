package recipe

import (
	"fmt"
	"math"
	"strings"

	"phraselab/internal/message"
)

// A Level says how far to prune: up to a value of the criterion, or to a size.
type Level struct {
	Value float64
	Share float64 // of the table to keep, if above 0
}

// leastPercent is the smallest size that can be asked for.
const leastPercent = 1e-9

// ParseLevel reads a number, or a size such as 10%.
func ParseLevel(typed string) (Level, error) {
	plain := strings.TrimSpace(strings.ReplaceAll(typed, "−", "-"))
	number, isSize := strings.CutSuffix(plain, "%")
	value, ok := parseNumber(number)
	if !ok || isSize && (value < leastPercent || value > 100) {
		return Level{}, message.Message{
			Problem: message.Quote([]byte(typed)) + " is not a level",
			Remedy:  "Give a number, or the share of the table to keep, such as 10%",
		}
	}
	if isSize {
		return Level{Share: value / 100}, nil
	}
	return Level{Value: value}, nil
}

// IsSize reports whether the level asks for a share of the table.
func (l Level) IsSize() bool { return l.Share > 0 }

// Entries returns the size that a level with a share asks of a table.
func (l Level) Entries(all int) int { return int(math.Round(l.Share * float64(all))) }

// A Step is one criterion at one level. The zero Step keeps the whole table.
//
// It has all that decides the entries and nothing else, so steps that prune alike
// are equal.
type Step struct {
	By Criterion
	// Threshold is the level of the p-value. Under another criterion, it asks for
	// the size that the p-value gives at this threshold.
	Threshold Threshold
	Level     Level   // if there is no Threshold
	Classes   Classes // for a criterion that goes by class
	Floor     float64 // for Entropy; see Measure
	KeepWords bool    // as in Pruning
}

// StoredName is the step's part in the names of stored sweep points, which must not change. So none
// of its fields may get a String method.
func (s Step) StoredName() string {
	name := fmt.Sprintf("{%v %v %v %v %v}", s.By, s.Threshold, s.Level, s.Classes, s.Floor)
	if s.KeepWords {
		name += " words kept"
	}
	return name
}

// DefaultStep returns the step that prunes where none is chosen: α + ε, which just
// removes the 1-1-1 pairs.
func DefaultStep() Step { return Step{By: PValue, Threshold: AboveAlpha} }

// StepOptions are the settings of a step beside its level. Not every criterion has all of them.
type StepOptions struct {
	Classes   Classes `json:"classes"`
	Floor     float64 `json:"floor"`
	KeepWords bool    `json:"keepWords,omitempty"`
}

// Check returns an error if an option is out of range.
func (o StepOptions) Check() error {
	if err := o.Classes.Check(); err != nil {
		return err
	}
	return CheckFloor(o.Floor)
}

// ParseStep reads a level of a criterion as people type it: a value of the
// criterion, or a share of the table such as 10%.
func ParseStep(by Criterion, typed string, options StepOptions) (Step, error) {
	if err := by.Check(); err != nil {
		return Step{}, err
	}
	var step Step
	var err error
	if by.Row().Family == OneThreshold && !strings.HasSuffix(strings.TrimSpace(typed), "%") {
		step.Threshold, err = ParseThreshold(typed)
	} else {
		step.Level, err = ParseLevel(typed)
	}
	if err != nil {
		return Step{}, err
	}
	if by.IsByClass() && !step.Level.IsSize() {
		if err := (NoiseLevel{Value: step.Level.Value}).Check(); err != nil {
			return Step{}, err
		}
	}
	return step.under(by, options), nil
}

// under returns the step's level under a criterion, with the options that the
// criterion has.
func (s Step) under(by Criterion, options StepOptions) Step {
	step := Step{By: by, Threshold: s.Threshold, Level: s.Level, KeepWords: options.KeepWords}
	if by.IsByClass() {
		step.Classes = options.Classes
	}
	if by.Row().UsesFloor {
		step.Floor = options.Floor
	}
	return step
}
