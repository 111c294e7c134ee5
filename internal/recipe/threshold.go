package recipe

import (
	"cmp"
	"fmt"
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
	if p, isP := strings.CutPrefix(pRelations.Replace(string(named)), "p="); isP {
		return ParsePValue(p)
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

// pRelations turns the ways to type that a number is a p-value into one.
var pRelations = strings.NewReplacer("<=", "=", "<", "=", "≤", "=")

// ParsePValue returns the threshold that keeps the entries whose p is at most a typed number.
func ParsePValue(typed string) (Threshold, error) {
	// A p such as 1e-900 is too small for a float64, so its exponent is read apart.
	digits, power, hasPower := strings.Cut(strings.ToLower(strings.TrimSpace(typed)), "e")
	mantissa, ok := parseNumber(digits)
	exponent, err := strconv.Atoi(power)
	score := -math.Log(mantissa) - float64(exponent)*math.Ln10
	if !ok || hasPower && err != nil || mantissa <= 0 || score < -1e-12 {
		return "", message.Message{
			Problem: message.Quote([]byte(typed)) + " is not a p-value",
			Remedy:  "Give a number above 0 and at most 1, such as 0.001 or 1e-9",
		}
	}
	const decimals = 1e9 // rounding down keeps an entry whose p is just that number
	return ThresholdAt(math.Floor(max(0, score)*decimals) / decimals), nil
}

// LooksLikeP reports whether the threshold is so low that it may have been meant as a p-value.
func (t Threshold) LooksLikeP() bool {
	const highestUsualP = 0.1
	value, isNumber := parseNumber(string(t))
	return isNumber && 0 < value && value <= highestUsualP
}

// Doubts returns a notice if the threshold looks like a p-value.
func (t Threshold) Doubts() []message.Message {
	if !t.LooksLikeP() {
		return nil
	}
	return []message.Message{{
		Problem: fmt.Sprintf("The threshold %s is taken for a score, −ln p, which keeps every entry with p up to %.3g",
			t, math.Exp(-t.Value(0))),
		Remedy: fmt.Sprintf("If you mean a p-value, give p=%s", t),
	}}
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
