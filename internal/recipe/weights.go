package recipe

import (
	"strconv"
	"strings"
)

// A FeatureVector has a number for each feature that the decoder scores a
// translation by: the feature's value in one translation, or its weight.
type FeatureVector []float64

// The decoder's features, as indexes into a FeatureVector.
const (
	DistortionFeature    = iota // minus the source words that were jumped over
	LanguageModelFeature        // ln p of the translation
	WordPenaltyFeature          // minus its words
	PhrasePenaltyFeature        // its phrases

	// TableFeatures is the first of one feature for each score column of the
	// phrase table: the sum of the logarithms of the scores in that column.
	TableFeatures
)

// FeatureNames are Moses' usual names. The table's features share one.
var FeatureNames = [...]string{
	DistortionFeature:    "Distortion0",
	LanguageModelFeature: "LM0",
	WordPenaltyFeature:   "WordPenalty0",
	PhrasePenaltyFeature: "PhrasePenalty0",
	TableFeatures:        "TranslationModel0",
}

// DefaultWeights returns Moses' untuned weights, for a table with so many score columns.
func DefaultWeights(columns int) FeatureVector {
	weights := FeatureVector{
		DistortionFeature:    0.3,
		LanguageModelFeature: 0.5,
		WordPenaltyFeature:   -1,
		PhrasePenaltyFeature: 0.2,
	}
	for range columns {
		weights = append(weights, 0.2)
	}
	return weights
}

// Dot returns the sum of some values, each times its weight in v.
func (v FeatureVector) Dot(values FeatureVector) float64 {
	sum := 0.0
	for feature, weight := range v {
		sum += float64(weight * values[feature]) // the conversion prevents a fused multiply-add
	}
	return sum
}

// Group returns the numbers that go by FeatureNames[feature]: one number, or all
// those of the table. They are a part of v, not a copy.
func (v FeatureVector) Group(feature int) FeatureVector {
	if feature == TableFeatures {
		return v[feature:]
	}
	return v[feature : feature+1]
}

// Format writes each name with its numbers, as in “LM0= 0.5”, and a separator
// after each. With a line feed as the separator, that is a file of weights.
func (v FeatureVector) Format(separator string) string {
	var b strings.Builder
	for feature, name := range FeatureNames {
		b.WriteString(name + "=")
		for _, value := range v.Group(feature) {
			b.WriteString(" " + FormatFeature(value))
		}
		b.WriteString(separator)
	}
	return b.String()
}

// Rounded returns a copy of v with only the digits that Format writes.
func (v FeatureVector) Rounded() FeatureVector {
	rounded := make(FeatureVector, len(v))
	for feature, value := range v {
		rounded[feature], _ = strconv.ParseFloat(FormatFeature(value), 64)
	}
	return rounded
}

// FormatFeature writes a feature's value or weight, or a weighted sum, to six digits.
func FormatFeature(value float64) string {
	return strconv.FormatFloat(value+0, 'g', 6, 64) // adding 0 turns -0 into 0
}
