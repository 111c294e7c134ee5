package report

import (
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Comparison is the scores of some translation systems, and the tests of their
// differences. It holds no NaN or infinity, so JSON can hold it.
type Comparison struct {
	Verdict []string `json:"verdict"` // in plain words: a paragraph for each metric
	// Disagreement says where the metrics lead to different verdicts. It goes before those.
	Disagreement string            `json:"disagreement,omitempty"`
	Signature    string            `json:"signature"`
	Settings     recipe.Comparison `json:"settings"` // with the metrics and the resamples that were used
	Segments     int               `json:"segments"`
	Documents    int               `json:"documents,omitempty"` // 0 if they are not known
	References   []string          `json:"references"`
	Systems      []string          `json:"systems"` // in the order given; all else refers to them by index
	Metrics      []MetricResult    `json:"metrics"` // at least one
	// Experimentwise is the chance of at least one false finding among one metric's
	// comparisons without a correction, if they were independent and no system differed.
	Experimentwise float64           `json:"experimentwise_error"`
	Notices        []message.Message `json:"notices"`
}

// A MetricResult is what a comparison found under one metric. Its tests are the
// family that the correction allows for.
type MetricResult struct {
	MetricInfo
	Scores      []SystemScore  `json:"scores"` // by system
	Comparisons []PairTest     `json:"comparisons"`
	Ranking     []Rank         `json:"ranking,omitempty"` // if all pairs of at least three systems were tested
	Domains     []DomainResult `json:"domains,omitempty"`
}

// A DomainResult is the scores and tests on the segments of one domain. The tests of all domains
// are corrected together.
type DomainResult struct {
	Domain      string        `json:"domain"`
	Segments    int           `json:"segments"`
	Scores      []SystemScore `json:"scores"`
	Comparisons []PairTest    `json:"comparisons"`
}

// In returns the result under the same metric on one domain.
func (m MetricResult) In(domain DomainResult) MetricResult {
	return MetricResult{MetricInfo: m.MetricInfo, Scores: domain.Scores, Comparisons: domain.Comparisons}
}

// A SystemScore is one system's score: with several runs, their mean.
type SystemScore struct {
	Score    float64   `json:"score"`
	Interval Interval  `json:"interval"`
	Runs     []float64 `json:"runs"`
	// SSel is the standard deviation due to the choice of test set, and SOpt that
	// between runs, which is 0 for a single run (Clark et al. 2011).
	SSel float64 `json:"s_sel"`
	SOpt float64 `json:"s_opt"`
	// Caveat is a known problem that keeps the score from meaning what it seems to, or "".
	Caveat string `json:"caveat,omitempty"`
}

// An Interval is a confidence interval.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// A PairTest is the test of one system against another.
type PairTest struct {
	Baseline   int      `json:"baseline"`
	System     int      `json:"system"`
	Difference float64  `json:"difference"` // the system's score less the baseline's
	Interval   Interval `json:"interval"`   // of the difference, uncorrected
	Differing  int      `json:"differing_segments"`

	P         float64 `json:"p"`
	PError    float64 `json:"p_error"` // its Monte Carlo standard error
	Exact     bool    `json:"exact"`   // all shuffles were counted
	Trials    int     `json:"trials"`
	Corrected float64 `json:"p_corrected"`

	// Runs also allows for the variation between runs, and Documents swaps whole documents. Each is
	// nil if there are none.
	Runs      *FurtherTest `json:"runs,omitempty"`
	Documents *FurtherTest `json:"documents,omitempty"`
	// Caveat is the reason why there is no verdict on this test, or "". It completes "because …".
	Caveat string `json:"caveat,omitempty"`

	Significant            bool `json:"significant"` // after the correction, and by Runs too
	SignificantUncorrected bool `json:"significant_uncorrected"`
	// Borderline means that an error of twice PError would change Significant.
	Borderline bool `json:"borderline"`

	// The resamples on which the system is better than the baseline, as good, and worse.
	Wins   int `json:"wins"`
	Ties   int `json:"ties"`
	Losses int `json:"losses"`

	Null NullDistribution `json:"null"`
}

// A FurtherTest is another test of the same pair.
type FurtherTest struct {
	P           float64 `json:"p"`
	Corrected   float64 `json:"p_corrected"`
	Significant bool    `json:"significant"`
}

// IsFinding reports whether the difference is significant, and nothing is known against it.
func (t PairTest) IsFinding() bool { return t.Significant && t.Caveat == "" }

// DocumentsDisagree reports whether the test by document comes out otherwise than that by segment.
func (t PairTest) DocumentsDisagree() bool {
	return t.Caveat == "" && t.Documents != nil && t.Documents.Significant != t.Significant
}

// A NullDistribution is a histogram of a test's trials: what chance alone makes of
// the difference. Bin i reaches from From + i·Width up to the next.
type NullDistribution struct {
	From   float64 `json:"from"`
	Width  float64 `json:"width"`
	Counts []int   `json:"counts"`
	// Extreme has, for each bin, the trials that were at least as extreme as Observed. They make up p.
	Extreme []int `json:"extreme"`
	// Observed is the statistic of the real test set. It may lie far outside the bins.
	Observed float64 `json:"observed"`
}

// Find returns the test of two systems, whichever of them is its baseline.
func (m MetricResult) Find(a, b int) (PairTest, bool) {
	for _, test := range m.Comparisons {
		if test.Baseline == a && test.System == b || test.Baseline == b && test.System == a {
			return test, true
		}
	}
	return PairTest{}, false
}

// Order returns the indexes of the systems, with the baseline first.
func (r *Comparison) Order() []int { return BaselineFirst(len(r.Systems), r.Settings.Baseline) }

// BaselineFirst returns the indexes of that many systems, with the baseline first.
func BaselineFirst(systems, baseline int) []int {
	order := []int{baseline}
	for i := range systems {
		if i != baseline {
			order = append(order, i)
		}
	}
	return order
}

// familySize returns the number of tests under each metric.
func (r *Comparison) familySize() int { return len(r.Metrics[0].Comparisons) }

// hasRuns reports whether any system has several runs.
func (r *Comparison) hasRuns() bool {
	for _, score := range r.Metrics[0].Scores {
		if len(score.Runs) > 1 {
			return true
		}
	}
	return false
}

// anyTest reports whether something holds for any test under any metric.
func (r *Comparison) anyTest(holds func(PairTest) bool) bool {
	for _, m := range r.Metrics {
		for _, test := range m.Comparisons {
			if holds(test) {
				return true
			}
		}
	}
	return false
}
