package recipe

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/prune"
	"phraselab/internal/message"
)

// A Threshold is the least score, −ln p, that is kept: "a+e", "a-e" or a decimal
// number. ParseThreshold makes one. The empty threshold keeps everything.
type Threshold string

const (
	// AboveAlpha is α + ε, which just removes the 1-1-1 pairs.
	AboveAlpha Threshold = "a+e"
	// BelowAlpha is α − ε, which just keeps them.
	BelowAlpha Threshold = "a-e"
	// KeepAll is reached by every score.
	KeepAll Threshold = "0"
	// Never is the threshold of a class that keeps nothing.
	Never Threshold = "never"
)

// StandardThresholds returns those of Table 3 of Johnson et al. (2007), in rising
// order for a corpus of n sentence pairs.
func StandardThresholds(n int) []Threshold {
	list := []Threshold{KeepAll, "10", BelowAlpha, AboveAlpha, "15", "20", "25", "50", "100", "1000"}
	slices.SortFunc(list, func(a, b Threshold) int { return cmp.Compare(a.Value(n), b.Value(n)) })
	return list
}

// plainSymbols turns the ways to type α ± ε into one.
var plainSymbols = strings.NewReplacer(" ", "", "α", "a", "alpha", "a", "ε", "e", "−", "-")

// ParseThreshold reads a threshold as people type it.
func ParseThreshold(typed string) (Threshold, error) {
	named := Threshold(plainSymbols.Replace(strings.ToLower(typed)))
	if named == AboveAlpha || named == BelowAlpha {
		return named, nil
	}
	value, ok := parseNumber(typed)
	if !ok || value < 0 {
		return "", message.Message{
			Problem: message.Quote([]byte(typed)) + " is not a threshold",
			Remedy:  "Give a+e, a-e, or a number from 0 up such as 20 or 12.5",
		}
	}
	return ThresholdAt(value), nil
}

// parseNumber reads a finite number, which may have spaces around it.
func parseNumber(typed string) (value float64, ok bool) {
	value, err := strconv.ParseFloat(strings.TrimSpace(typed), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// ThresholdAt returns the threshold with a fixed value from 0 up.
func ThresholdAt(value float64) Threshold {
	value = math.Abs(value) // −0 would be written with its sign
	return Threshold(strconv.FormatFloat(value, 'f', -1, 64))
}

// Value returns the least score kept, in a corpus of n sentence pairs.
func (t Threshold) Value(n int) float64 {
	switch t {
	case AboveAlpha:
		return prune.Alpha(n) + prune.Epsilon
	case BelowAlpha:
		return prune.Alpha(n) - prune.Epsilon
	case Never:
		return math.Inf(1)
	}
	value, _ := strconv.ParseFloat(string(t), 64) // the empty threshold is 0
	return value
}
