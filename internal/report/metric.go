package report

import (
	"fmt"
	"math"
	"strconv"
)

// A Direction says which scores of a metric are the better ones.
type Direction string

// The directions.
const (
	HigherIsBetter  Direction = "higher"
	LowerIsBetter   Direction = "lower"
	NeitherIsBetter Direction = "neither"
)

// A MetricInfo is what it takes to name a metric and to show its scores.
type MetricInfo struct {
	Metric   string    `json:"metric"` // its name, as the settings spell it
	Label    string    `json:"label"`  // its name for people
	Better   Direction `json:"better"`
	Decimals int       `json:"decimals"`       // that are worth showing
	Note     string    `json:"note,omitempty"` // a sentence that must go with its scores
}

// An OfferedMetric is a metric that a user can choose for some kind of input.
type OfferedMetric struct {
	MetricInfo
	Default bool `json:"default"` // it is used when none is chosen
}

// Format writes a score with the metric's decimals.
func (m MetricInfo) Format(score float64) string {
	return strconv.FormatFloat(score, 'f', m.Decimals, 64)
}

// FormatDifference writes a difference with its sign. One that would round to 0 gets more decimals.
func (m MetricInfo) FormatDifference(difference float64) string {
	if difference == 0 {
		return m.Format(0)
	}
	const mostDecimals = 8
	decimals := m.Decimals
	for decimals < mostDecimals && roundsToZero(difference, decimals) {
		decimals++
	}
	return fmt.Sprintf("%+.*f", decimals, difference)
}

// FormatP writes a p-value with four decimals, or more if it would round to 0.
func FormatP(p float64) string {
	decimals := 4
	for p > 0 && roundsToZero(p, decimals) {
		decimals++
	}
	return strconv.FormatFloat(p, 'f', decimals, 64)
}

func roundsToZero(x float64, decimals int) bool {
	return math.Abs(x) < math.Pow10(-decimals)/2
}

// Gain turns a difference into one that is positive if it is for the better.
// Where neither direction is better, higher counts as a gain.
func (m MetricInfo) Gain(difference float64) float64 {
	if m.Better == LowerIsBetter {
		return -difference
	}
	return difference
}

// ahead words a gain.
func (m MetricInfo) ahead() string {
	if m.Better == NeitherIsBetter {
		return "higher than"
	}
	return "better than"
}

// behind words a loss.
func (m MetricInfo) behind() string {
	if m.Better == NeitherIsBetter {
		return "lower than"
	}
	return "worse than"
}

// relation words a difference, as a gain or a loss.
func (m MetricInfo) relation(difference float64) string {
	if m.Gain(difference) > 0 {
		return m.ahead()
	}
	return m.behind()
}

// title returns the metric's label with its direction: "TER (lower is better)".
func (m MetricInfo) title() string {
	if m.Better == NeitherIsBetter {
		return m.Label
	}
	return m.Label + " (" + string(m.Better) + " is better)"
}

func (m MetricInfo) formatInterval(i Interval) string {
	return "[" + m.Format(i.Low) + ", " + m.Format(i.High) + "]"
}

// settingAsPercent writes a level such as 0.95 as 95%.
func settingAsPercent(level float64) string { return fmt.Sprintf("%.6g%%", 100*level) }
