package report

import (
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Noise is Noise curves at chosen points, with the thresholds of some levels.
type Noise struct {
	Classes    recipe.Classes    `json:"classes"`
	Null       recipe.Null       `json:"null"`
	Runs       int               `json:"runs,omitempty"`
	Seed       *uint64           `json:"seed,omitempty"`
	Rows       []NoiseRow        `json:"rows"`
	Thresholds []NoiseThreshold  `json:"thresholds"`
	Notices    []message.Message `json:"notices"`
}

// A NoiseRow is one class at one β.
type NoiseRow struct {
	Class         int              `json:"class"` // its number of cepts, words or gaps
	Entries       int              `json:"entries"`
	SourcePhrases int              `json:"source_phrases"`
	TargetPhrases int              `json:"target_phrases"`
	Beta          recipe.Threshold `json:"beta"`
	Observed      int64            `json:"observed"`
	Expected      float64          `json:"expected"`
	Noise         *float64         `json:"noise"` // nil where nothing was observed
	Spread        *float64         `json:"spread,omitempty"`
	Bound         bool             `json:"bound,omitempty"` // see NoiseValue
	FDR           *float64         `json:"fdr"`

	className string
}

// A NoiseThreshold is one class at one level.
type NoiseThreshold struct {
	Criterion recipe.Criterion `json:"criterion"`
	Level     float64          `json:"level"`
	Class     int              `json:"class"`
	Threshold recipe.Threshold `json:"threshold"`
	Kept      int              `json:"kept"`
}

// NewNoise lists the curves of a corpus of n sentence pairs as a study asks. The
// study's betas must be on their grid.
func NewNoise(curves *NoiseCurves, n int, study recipe.NoiseStudy) *Noise {
	r := &Noise{
		Classes: curves.By,
		Null:    study.Simulation.Null,
		Runs:    curves.Runs,
		Rows:    []NoiseRow{}, // JSON has [] for these two, not null
		Notices: append([]message.Message{}, curves.Notices...),
	}
	if curves.Runs > 0 {
		r.Seed = &study.Simulation.Seed
	}
	for class, curve := range curves.Classes {
		if curve.Entries == 0 {
			problem := "The class of " + curves.By.Name(class) + " is empty"
			r.Notices = append(r.Notices, message.Message{Problem: problem})
			continue
		}
		for _, beta := range study.Betas {
			r.Rows = append(r.Rows, curves.row(class, beta, n))
		}
	}
	for _, level := range study.Levels {
		r.addThresholds(curves, level)
	}
	return r
}

func (c *NoiseCurves) row(class int, beta recipe.Threshold, n int) NoiseRow {
	curve := &c.Classes[class]
	point := c.Reached(beta.Value(n)) - 1
	value := c.Noise(class, point)
	row := NoiseRow{
		Class:         c.By.Number(class),
		Entries:       curve.Entries,
		SourcePhrases: curve.Phrases[recipe.SourceSide],
		TargetPhrases: curve.Phrases[recipe.TargetSide],
		Beta:          beta,
		Observed:      int64(curve.Observed[point]),
		Expected:      curve.Expected[point],
		Noise:         value.orNil(),
		Bound:         value.Bound,
		FDR:           c.FDR(class, point).orNil(),
		className:     c.By.Name(class),
	}
	if curve.Spread != nil {
		row.Spread = &curve.Spread[point]
	}
	return row
}

func (v NoiseValue) orNil() *float64 {
	if !v.Defined {
		return nil
	}
	return &v.Noise
}

func (r *Noise) addThresholds(curves *NoiseCurves, level recipe.NoiseLevel) {
	cut := curves.Cut(level)
	r.Notices = append(r.Notices, cut.Notices...)
	for class, curve := range curves.Classes {
		if curve.Entries == 0 {
			continue
		}
		r.Thresholds = append(r.Thresholds, NoiseThreshold{
			Criterion: level.Criterion(),
			Level:     level.Value,
			Class:     curves.By.Number(class),
			Threshold: cut.Thresholds[class],
			Kept:      cut.Kept[class],
		})
	}
}
