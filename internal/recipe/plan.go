package recipe

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/message"
)

// A Plan says at which levels a sweep prunes.
type Plan struct {
	// Typed has the levels of each criterion, in the order of Criteria, as people
	// type them with commas between. Each is what ParseStep reads, or Match.
	Typed [len(criteria)]string
	StepOptions
}

const (
	// Match is the level that stands for the sizes that the p-value's levels give.
	Match = "match"
	// MaxSteps bounds a plan.
	MaxSteps = 60
)

// DefaultPlan returns the plan that prunes by the p-value alone.
func DefaultPlan() Plan {
	plan := Plan{StepOptions: StepOptions{Floor: DefaultEntropyFloor}}
	*plan.Levels(PValue) = PValue.Row().SweepLevels
	return plan
}

// Levels returns the typed levels of a criterion, which must be a known one.
func (p *Plan) Levels(c Criterion) *string { return &p.Typed[c.Place()] }

// WithUsualLevels gives the p-value its usual levels if it has none, and if no
// other criterion has any either or one asks to match them.
func (p Plan) WithUsualLevels() Plan {
	all := strings.ToLower(strings.Join(p.Typed[:], ""))
	if *p.Levels(PValue) == "" && (all == "" || strings.Contains(all, Match)) {
		*p.Levels(PValue) = PValue.Row().SweepLevels
	}
	return p
}

// Steps returns the whole table's step, and then those of each criterion in turn.
func (p Plan) Steps() ([]Step, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	steps := []Step{{}}
	for _, by := range Criteria() {
		matched := slices.DeleteFunc(slices.Clone(steps), func(s Step) bool { return s.By != PValue })
		for _, typed := range splitLevels(*p.Levels(by)) {
			more, err := p.parse(by, typed, matched)
			if err != nil {
				return nil, err
			}
			for _, step := range more {
				if !slices.Contains(steps, step) {
					steps = append(steps, step)
				}
			}
			if len(steps) > MaxSteps {
				problem := fmt.Sprintf("there are more than %d points", MaxSteps)
				return nil, message.Message{Problem: problem, Remedy: "Choose fewer levels"}
			}
		}
	}
	return steps, nil
}

func splitLevels(typed string) []string {
	typed = strings.ReplaceAll(typed, " %", "%")
	return strings.FieldsFunc(typed, func(r rune) bool { return r == ',' || r == ';' || r == ' ' })
}

// parse returns the step of one typed level. For Match, it returns one step for
// each of the matched ones.
func (p Plan) parse(by Criterion, typed string, matched []Step) ([]Step, error) {
	if !strings.EqualFold(typed, Match) {
		step, err := ParseStep(by, typed, p.StepOptions)
		return []Step{step}, err
	}
	if len(matched) == 0 {
		return nil, message.Message{
			Problem: "there are no sizes to match",
			Remedy:  "Give the p-value some levels, such as a+e",
		}
	}
	var steps []Step
	for _, step := range matched {
		steps = append(steps, step.under(by, p.StepOptions))
	}
	return steps, nil
}

// jsonKey returns the key of a criterion's levels in a plan's JSON.
func jsonKey(c Criterion) string {
	if c == PValue {
		return "pValue"
	}
	return string(c)
}

// MarshalJSON writes a key for each criterion, and then the options:
// {"pValue": "a+e", "noise": "", …, "classes": "", "floor": -10}.
func (p Plan) MarshalJSON() ([]byte, error) {
	var object bytes.Buffer
	object.WriteByte('{')
	for i, by := range Criteria() {
		levels, err := json.Marshal(p.Typed[i])
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(&object, "%q:%s,", jsonKey(by), levels)
	}
	options, err := json.Marshal(p.StepOptions)
	object.Write(bytes.TrimPrefix(options, []byte("{")))
	return object.Bytes(), err
}

// UnmarshalJSON reads what MarshalJSON writes. What the JSON lacks stays as it is.
func (p *Plan) UnmarshalJSON(data []byte) error {
	var keys map[string]json.RawMessage
	if err := json.Unmarshal(data, &keys); err != nil {
		return err
	}
	for _, by := range Criteria() {
		if levels, ok := keys[jsonKey(by)]; ok {
			if err := json.Unmarshal(levels, p.Levels(by)); err != nil {
				return err
			}
		}
	}
	return json.Unmarshal(data, &p.StepOptions)
}
