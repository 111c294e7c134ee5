package compare

import (
	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// A Result is the scores of all systems, and the tests of their differences.
type Result struct {
	Verdict    []string       `json:"verdict"` // in plain words: a paragraph for each metric
	Signature  string         `json:"signature"`
	Settings   Settings       `json:"settings"` // with the metrics and the resamples that were used
	Segments   int            `json:"segments"`
	References []string       `json:"references"`
	Systems    []string       `json:"systems"` // in the order given; everything else refers to them by place
	Metrics    []MetricResult `json:"metrics"`
	// Experimentwise is the chance of at least one false finding among one metric's
	// comparisons without a correction, if they were independent and no system differed.
	Experimentwise float64           `json:"experimentwise_error"`
	Notices        []message.Message `json:"notices"`
}

// A MetricResult is the part of a result under one metric. Its comparisons are
// the family that the correction allows for.
type MetricResult struct {
	Measure
	Scores      []Score      `json:"scores"` // by system
	Comparisons []Comparison `json:"comparisons"`
}

// A Score is one system's score: with several runs, their mean.
type Score struct {
	Score    float64          `json:"score"`
	Interval sigtest.Interval `json:"interval"`
	Runs     []float64        `json:"runs"`
	// SSel is the standard deviation due to the choice of test set, and SOpt that
	// between runs, which is 0 for a single run (Clark et al. 2011).
	SSel float64 `json:"s_sel"`
	SOpt float64 `json:"s_opt"`
}

// A Comparison is the test of one system against another.
type Comparison struct {
	Baseline   int              `json:"baseline"`
	System     int              `json:"system"`
	Difference float64          `json:"difference"` // the system's score less the baseline's
	Interval   sigtest.Interval `json:"interval"`   // of the difference, uncorrected
	Differing  int              `json:"differing_segments"`

	P         float64 `json:"p"`
	PError    float64 `json:"p_error"` // its Monte Carlo standard error
	Exact     bool    `json:"exact"`   // all shuffles were counted
	Trials    int     `json:"trials"`
	Corrected float64 `json:"p_corrected"`

	Significant            bool `json:"significant"` // after the correction
	SignificantUncorrected bool `json:"significant_uncorrected"`
	// Borderline means that an error of twice PError would change Significant.
	Borderline bool `json:"borderline"`

	// The resamples on which the system is better than the baseline, as good, and worse.
	Wins   int `json:"wins"`
	Ties   int `json:"ties"`
	Losses int `json:"losses"`

	Null sigtest.Histogram `json:"null"`
}

// Find returns the comparison of two systems, whichever of them is its baseline.
func (m MetricResult) Find(a, b int) (Comparison, bool) {
	for _, c := range m.Comparisons {
		if c.Baseline == a && c.System == b || c.Baseline == b && c.System == a {
			return c, true
		}
	}
	return Comparison{}, false
}

// Order returns the places of the systems, with the baseline first.
func (r *Result) Order() []int { return baselineFirst(len(r.Systems), r.Settings.Baseline) }

func baselineFirst(systems, baseline int) []int {
	order := []int{baseline}
	for i := range systems {
		if i != baseline {
			order = append(order, i)
		}
	}
	return order
}
