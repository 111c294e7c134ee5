package report

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Calibration shows how often each test finds a difference between systems that have none.
type Calibration struct {
	Subject
	Alpha       float64       `json:"alpha"`
	Experiments int           `json:"experiments"`
	Rates       []FalseAlarms `json:"rates"` // by rising size, and then in the order of recipe.CalibratedTests
}

// FalseAlarms is the record of one test at one size of test set: its type-I errors.
type FalseAlarms struct {
	Test     recipe.Test `json:"test"`
	Segments int         `json:"segments"`
	// IgnoresDocuments says that the test went by segment, although documents were mixed.
	IgnoresDocuments bool `json:"ignores_documents,omitempty"`
	Rejected         Rate `json:"rejected"`
	// TooOften means that the rate exceeds alpha by more than two standard errors.
	TooOften bool `json:"too_often"`
	// PValues counts the experiments with p up to 0.05, up to 0.10, and so on to 1.
	// A fair test spreads them evenly.
	PValues []int `json:"p_values"`
}

// Label names the test, as it stands inside a sentence.
func (a FalseAlarms) Label() string { return a.Test.Label() + a.bySegment() }

func (a FalseAlarms) bySegment() string {
	if a.IgnoresDocuments {
		return " by segment"
	}
	return ""
}

// Summarize words the verdict, which speaks of the largest size.
func (c *Calibration) Summarize() string {
	size := c.Rates[len(c.Rates)-1].Segments
	largest := c.Rates[slices.IndexFunc(c.Rates, func(a FalseAlarms) bool { return a.Segments == size }):]
	var rates, unfair []string
	for _, alarms := range largest {
		rates = append(rates, message.Percent(alarms.Rejected.Count, c.Experiments)+" for "+alarms.Label())
		if alarms.TooOften {
			unfair = append(unfair, alarms.Label())
		}
	}
	verdict := fmt.Sprintf("A fair test finds a difference between equivalent systems at most %s of the time. "+
		"In %s on %s, the rate was %s.",
		settingAsPercent(c.Alpha),
		message.Count(c.Experiments, "experiment", "experiments"),
		c.Unit.Count(size),
		message.JoinWords(rates, "and"))
	if len(unfair) == 0 {
		return verdict + " None of these is clearly too high."
	}
	return verdict + " That is too high for " + message.JoinWords(unfair, "and") + "."
}

func (c *Calibration) listing() listing {
	rates := listing{
		title:   "Calibration",
		columns: slices.Concat(wordColumns("Test"), figureColumns(c.unitHeading(), "Rejections", "Rate"), wordColumns("")),
	}
	for _, alarms := range c.Rates {
		mark := ""
		if alarms.TooOften {
			mark = "too high"
		}
		rates.addRow(string(alarms.Test)+alarms.bySegment(), message.Commas(alarms.Segments),
			message.Commas(alarms.Rejected.Count), alarms.Rejected.withError(), mark)
	}
	return rates
}

func (c *Calibration) note() string {
	mixed := "the two outputs"
	if c.Unit == recipe.DocumentUnit {
		mixed = "the whole documents of the two outputs"
	}
	return fmt.Sprintf("Each of %s mixes %s at random into two equivalent systems, and tests them at %v. "+
		"± gives the standard error.",
		message.Count(c.Experiments, "experiment", "experiments"), mixed, c.Alpha)
}

func (c *Calibration) records() [][]string {
	records := [][]string{{"test", "segments", "experiments", "rejections", "rate", "rate_error", "unit"}}
	for _, alarms := range c.Rates {
		unit := c.Unit
		if alarms.IgnoresDocuments {
			unit = recipe.SegmentUnit
		}
		records = append(records, alarms.Rejected.record(alarms.Test, alarms.Segments, c.Experiments, unit))
	}
	return records
}
