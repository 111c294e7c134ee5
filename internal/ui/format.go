package ui

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func fixed(v float64, decimals int) string { return strconv.FormatFloat(v, 'f', decimals, 64) }

// digits writes six significant digits, for CSV and tables of figures.
func digits(v float64) string { return strconv.FormatFloat(v, 'g', 6, 64) }

// pValue writes the p-value of a score, however small: 0.034, 2.1 × 10⁻⁹⁰⁰.
func pValue(score float64) string {
	if score < -math.Log(0.001) {
		return strconv.FormatFloat(math.Exp(-score), 'g', 3, 64)
	}
	exponent := math.Floor(-score / math.Ln10)
	mantissa := math.Round(10*math.Pow(10, -score/math.Ln10-exponent)) / 10
	if mantissa >= 10 {
		mantissa, exponent = 1, exponent+1
	}
	return fixed(mantissa, 1) + "\u00a0×\u00a010" + chart.Superscript(int(exponent))
}

// thresholdName writes a threshold as the paper does.
func thresholdName(t prune.Threshold) string {
	switch t {
	case prune.AboveAlpha:
		return "α\u00a0+\u00a0ε"
	case prune.BelowAlpha:
		return "α\u00a0−\u00a0ε"
	}
	return string(t)
}

// thresholdText adds the value to a threshold that has a name.
func thresholdText(t prune.Threshold, n int) string {
	if name := thresholdName(t); name != string(t) {
		return name + " = " + fixed(t.Value(n), 3)
	}
	return string(t)
}

func entryCount(n int) string { return message.Count(n, "entry", "entries") }

func pairCount(n int) string { return message.Count(n, "sentence pair", "sentence pairs") }

// sentence starts an error with a capital, unless it may start with a name.
func sentence(s string) string {
	first, _, _ := strings.Cut(s, " ")
	if slices.Contains(strings.Fields("a all an every in no of on only some that the there these this top-n with"), first) {
		return strings.ToUpper(s[:1]) + strings.TrimSuffix(s[1:], ".") + "."
	}
	return s
}
