package kit

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Fixed writes a number with so many decimals.
func Fixed(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }

// Significant writes a number with at most so many significant digits.
func Significant(value float64, digits int) string {
	return strconv.FormatFloat(value, 'g', digits, 64)
}

// Digits writes six significant digits, for CSV and lists of figures.
func Digits(value float64) string { return Significant(value, 6) }

// Exact writes as many digits as it takes to read the same number back.
func Exact(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

// Percent writes a share of 1 to one decimal: 12.5%.
func Percent(share float64) string { return Fixed(100*share, 1) + "%" }

// PValue writes the p-value of a score, however small: 0.034, 2.1 × 10⁻⁹⁰⁰.
func PValue(score float64) string {
	if score < -math.Log(0.001) {
		return Significant(math.Exp(-score), 3)
	}
	mantissa, exponent := splitP(score)
	return Fixed(mantissa, 1) + "\u00a0×\u00a010" + chart.Superscript(exponent)
}

// TypedPValue is PValue as it would be typed: 0.034, 2.1e-900.
func TypedPValue(score float64) string {
	if score < -math.Log(0.0001) {
		return Significant(math.Exp(-score), 3)
	}
	mantissa, exponent := splitP(score)
	return Exact(mantissa) + "e" + strconv.Itoa(exponent)
}

// splitP goes by the logarithm, since p itself may be too small for a float64.
func splitP(score float64) (mantissa float64, exponent int) {
	log10 := -score / math.Ln10
	power := math.Floor(log10)
	mantissa = math.Round(10*math.Pow(10, log10-power)) / 10
	if mantissa >= 10 {
		return 1, int(power) + 1
	}
	return mantissa, int(power)
}

// ThresholdName writes a threshold as Johnson et al. (2007) do.
func ThresholdName(threshold recipe.Threshold) string {
	switch threshold {
	case recipe.AboveAlpha:
		return "α\u00a0+\u00a0ε"
	case recipe.BelowAlpha:
		return "α\u00a0−\u00a0ε"
	}
	return string(threshold)
}

// ThresholdText is ThresholdName, with the value that a name has in a corpus of
// so many sentence pairs.
func ThresholdText(threshold recipe.Threshold, sentences int) string {
	name := ThresholdName(threshold)
	if name == string(threshold) {
		return name
	}
	return name + " = " + Fixed(threshold.Value(sentences), 3)
}

// EntryCount writes "1 entry" or "2,000 entries".
func EntryCount(n int) string { return message.Count(n, "entry", "entries") }

// PairCount writes "1 sentence pair" or "2,000 sentence pairs".
func PairCount(n int) string { return message.Count(n, "sentence pair", "sentence pairs") }

// SentenceCount writes "1 sentence" or "2,000 sentences".
func SentenceCount(n int) string { return message.Count(n, "sentence", "sentences") }

// ordinaryOpenings are the words that start errors, and are not names of files.
var ordinaryOpenings = strings.Fields(
	"a all an another every in no of on only some that the there these this top-n with")

// Sentence gives an error a capital and a full stop, unless it may start with a name.
func Sentence(problem string) string {
	problem = flagInBrackets.ReplaceAllString(problem, "")
	firstWord, _, _ := strings.Cut(problem, " ")
	if !slices.Contains(ordinaryOpenings, firstWord) {
		return problem
	}
	return Capital(strings.TrimSuffix(problem, ".")) + "."
}

// flagInBrackets is how a remedy names a setting for the command line. The page has a control for it.
var flagInBrackets = regexp.MustCompile(` \(--[a-z][^()]*\)`)

// Capital puts the first letter of a text, which must be ASCII, in upper case.
func Capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
