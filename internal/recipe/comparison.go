package recipe

import (
	"cmp"
	"fmt"

	"phraselab/internal/message"
)

// A Comparison is all that decides the result of comparing translation systems,
// besides their files. Start from DefaultComparison.
type Comparison struct {
	// Metrics are names of metrics, in upper or lower case. None means those that
	// are usual for the kind of file.
	Metrics []string `json:"metrics"`
	MetricOptions
	// LowerIsBetter is said of users' own scores. Other metrics know their direction.
	LowerIsBetter bool `json:"lower_is_better"`

	Test   Test `json:"test"`
	Unit   Unit `json:"unit,omitempty"`
	Trials int  `json:"trials"` // of each test
	// Resamples are for the confidence intervals. A bootstrap test uses its trials for them instead.
	Resamples  int     `json:"resamples"`
	Seed       uint64  `json:"seed"`
	Alpha      float64 `json:"alpha"`      // the significance level
	Confidence float64 `json:"confidence"` // the level of the intervals

	Baseline   int        `json:"baseline"`  // the index of the system that the others are tested against
	AllPairs   bool       `json:"all_pairs"` // test every two systems
	Correction Correction `json:"correction"`
	ByDomain   bool       `json:"by_domain,omitempty"` // also score and test each domain by itself

	Study Study `json:"study"`
}

// A Study says how many experiments are run to calibrate the tests or to estimate
// their power. An experiment makes up one test set, and tests two systems on it.
type Study struct {
	Experiments int   `json:"experiments"` // for each size
	Trials      int   `json:"trials"`      // of each test in an experiment
	Sizes       []int `json:"sizes"`       // of the test sets; none means the usual ones
}

// A SystemPair is two systems of a comparison, by their indexes, under one metric.
type SystemPair struct {
	Metric           string
	Baseline, System int
}

// Limits on a comparison, which keep its memory within what a browser has.
const (
	MostTrials   = 1_000_000
	LargestStudy = 1_000_000 // segments in the test set of an experiment
)

// DefaultComparison returns the settings that suit most comparisons.
func DefaultComparison() Comparison {
	return Comparison{
		MetricOptions: MetricOptions{Tokenizer: Tokenizer13a},
		Test:          Randomization,
		Trials:        10_000,
		Resamples:     1000,
		Seed:          12345,
		Alpha:         0.05,
		Confidence:    0.95,
		Correction:    HolmCorrection,
		Study: Study{
			Experiments: 400,
			Trials:      499, // p is then a multiple of 1/500, so it can be exactly 0.05 or 0.01
		},
	}
}

// Check returns an error for settings that would suit no files. It does not know
// which metrics there are: the engine's compare.Check covers their names too.
func (c Comparison) Check() error {
	for _, size := range c.Study.Sizes {
		if err := CheckCount("a test set’s size", size, LargestStudy); err != nil {
			return err
		}
	}
	return cmp.Or(
		CheckChoice("tokenizer", c.Tokenizer, Tokenizers()),
		CheckChoice("test", c.Test, Tests()),
		c.Unit.Check(),
		CheckChoice("correction", c.Correction, Corrections()),
		CheckCount("the number of trials", c.Trials, MostTrials),
		CheckCount("the number of resamples", c.Resamples, MostTrials),
		CheckCount("the number of experiments", c.Study.Experiments, MostTrials),
		CheckCount("the number of trials in an experiment", c.Study.Trials, MostTrials),
		checkProbability("alpha", c.Alpha, "0.05"),
		checkProbability("the confidence", c.Confidence, "0.95"),
	)
}

// checkProbability returns an error unless 0 < value < 1.
func checkProbability(what string, value float64, example string) error {
	if 0 < value && value < 1 {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("%s cannot be %v", what, value),
		Remedy:  "Choose a number between 0 and 1, such as " + example,
	}
}
