package report

import (
	"fmt"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Power shows the chance of detecting a pair's difference on test sets of other sizes.
type Power struct {
	Subject
	Test        recipe.Test  `json:"test"`
	Alpha       float64      `json:"alpha"`
	Experiments int          `json:"experiments"`
	Difference  float64      `json:"difference"` // on the real test set
	Segments    int          `json:"segments"`   // of the real test set
	Points      []PowerPoint `json:"points"`     // by rising size
	// Enough is the least size tried from which the chance is at least 80%, or 0 if there is none.
	Enough int `json:"enough"`
}

// A PowerPoint is the chance of detection at one size of test set.
type PowerPoint struct {
	Segments int  `json:"segments"`
	Detected Rate `json:"detected"`
}

// Summarize words the verdict.
func (p *Power) Summarize() string {
	if p.Difference == 0 {
		return fmt.Sprintf("%s and %s have the same score, so there is no difference to detect.", p.System, p.Baseline)
	}
	premise := fmt.Sprintf("If the true difference is the one seen here (%s %s), ",
		p.Label, p.FormatDifference(p.Difference))
	if p.Enough > 0 {
		return premise + fmt.Sprintf("a test set of %s detects it at least 80%% of the time.",
			p.Unit.Count(p.Enough))
	}
	largest := p.Points[len(p.Points)-1]
	return premise + fmt.Sprintf("a test set of %s detects it only %s of the time; 80%% is the usual aim.",
		p.Unit.Count(largest.Segments), message.Percent(largest.Detected.Count, p.Experiments))
}

func (p *Power) listing() listing {
	points := listing{title: "Power", columns: figureColumns(p.unitHeading(), "Detections", "Chance")}
	for _, point := range p.Points {
		points.addRow(message.Commas(point.Segments), message.Commas(point.Detected.Count), point.Detected.withError())
	}
	return points
}

func (p *Power) note() string {
	return fmt.Sprintf(
		"For each size, %s drawn from the real one with replacement, and tested with %s at %v, uncorrected. "+
			"± gives the standard error. The true difference may be smaller or larger than the one seen.",
		message.Count(p.Experiments, "test set is", "test sets are"), p.Test.Label(), p.Alpha)
}

func (p *Power) records() [][]string {
	records := [][]string{{"test", "segments", "experiments", "detections", "power", "power_error", "unit"}}
	for _, point := range p.Points {
		records = append(records, point.Detected.record(p.Test, point.Segments, p.Experiments, p.Unit))
	}
	return records
}
