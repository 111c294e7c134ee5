package resample

import (
	"math"
	"slices"

	"phraselab/internal/report"
)

// Mean returns the mean of at least one value. It adds up their distances from the
// first, so that the mean of equal values is that very value, without rounding.
func Mean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value - values[0]
	}
	return values[0] + sum/float64(len(values))
}

// Deviation returns the sample standard deviation, and 0 for a single value.
func Deviation(values []float64) float64 {
	mean := Mean(values)
	squares := 0.0
	for _, value := range values {
		squares += float64((value - mean) * (value - mean)) // the conversion rules out a fused multiply-add
	}
	return math.Sqrt(squares / float64(max(len(values)-1, 1)))
}

// Percentiles returns the interval that holds the middle share of the values.
func Percentiles(values []float64, share float64) report.Interval {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	last := len(sorted) - 1

	// Count the values that fall outside on each side. The small term keeps a count
	// such as 49.99999999 from being cut to 49.
	outside := int(float64((1-share)/2*float64(len(sorted))) + 1e-6)
	outside = min(outside, last/2)
	return report.Interval{Low: sorted[outside], High: sorted[last-outside]}
}

// RateOf returns the rate of something that happened count times in n experiments.
func RateOf(count, n int) report.Rate {
	share := float64(count) / float64(n)
	return report.Rate{Count: count, Share: share, Error: standardError(share, n)}
}

// standardError is that of a share among n independent trials.
func standardError(share float64, n int) float64 {
	return math.Sqrt(share * (1 - share) / float64(n))
}
