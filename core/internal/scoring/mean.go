package scoring

import (
	"math"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// meanScore is the mean of users' own scores, such as COMET's or those of human
// judges. They are kept to twelve significant digits of the largest.
var meanScore = Metric{
	Name:       "mean",
	Label:      "Mean score",
	Better:     report.HigherIsBetter,
	Decimals:   4,
	Input:      recipe.ScoreInput,
	Default:    true,
	fromScores: Mean,
}

// The columns of a row.
const (
	meanValue = iota // the score, in fixed point
	meanCount        // 1, so that a sum knows its number of rows
	meanWidth
)

// Mean returns the statistics of the metric that is the mean of per-segment scores.
// It takes a list of finite scores for each output.
func Mean(outputs [][]float64) Statistics {
	scale := fixedPointScale(outputs)
	mean := meanOf(scale)
	statistics := Statistics{Formula: Formula{Scale: scale}, Score: mean, SegmentScore: mean}
	for _, scores := range outputs {
		rows := NewRows(len(scores), meanWidth)
		for i, score := range scores {
			row := rows.At(i)
			row[meanValue] = int64(math.Round(score * scale))
			row[meanCount] = 1
		}
		statistics.Outputs = append(statistics.Outputs, rows)
	}
	return statistics
}

// meanOf returns the formula for scores that were multiplied by a scale.
func meanOf(scale float64) func(sum []int64) float64 {
	return func(sum []int64) float64 {
		return float64(sum[meanValue]) / float64(max(sum[meanCount], 1)) / scale
	}
}

// fixedPointScale returns what the scores are multiplied by to make whole numbers.
// It is a power of ten, which keeps decimal scores exact, and so their ties.
func fixedPointScale(outputs [][]float64) float64 {
	largest := 0.0
	for _, scores := range outputs {
		for _, score := range scores {
			largest = max(largest, math.Abs(score))
		}
	}
	// Keep twelve digits, or fewer if a sum of all rows could otherwise overflow.
	segments := max(len(outputs[0]), 1)
	limit := min(1e12, float64(1<<60/segments))
	exponent := 200
	for largest*math.Pow10(exponent) > limit {
		exponent--
	}
	return math.Pow10(exponent)
}
