package sigtest

import (
	"math"
	"slices"
)

// Mean returns the mean of at least one value.
func Mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v - values[0] // so that the mean of equal values is that very value
	}
	return values[0] + sum/float64(len(values))
}

// Deviation returns the sample standard deviation, and 0 for a single value.
func Deviation(values []float64) float64 {
	mean, squares := Mean(values), 0.0
	for _, v := range values {
		squares += float64((v - mean) * (v - mean)) // the conversion rules out a fused multiply-add
	}
	return math.Sqrt(squares / float64(max(len(values)-1, 1)))
}

// standardError is that of a share among n independent trials.
func standardError(share float64, n int) float64 { return math.Sqrt(share * (1 - share) / float64(n)) }

// Percentiles returns the interval that holds the middle share of the values.
func Percentiles(values []float64, confidence float64) Interval {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	outside := int(float64((1-confidence)/2*float64(len(sorted))) + 1e-6)
	outside = min(outside, (len(sorted)-1)/2)
	return Interval{Low: sorted[outside], High: sorted[len(sorted)-1-outside]}
}

// Histogram sorts the trials into bins. The middle one is centred on 0.
func (o Outcome) Histogram() Histogram {
	const side = 20 // bins on each side of the middle one
	reach := max(slices.Max(o.Null), -slices.Min(o.Null))
	if reach == 0 {
		reach = 1
	}
	width := reach / side
	h := Histogram{From: -(side + 0.5) * width, Width: width, Observed: o.Observed}
	h.Counts, h.Extreme = make([]int, 2*side+1), make([]int, 2*side+1)
	for _, statistic := range o.Null {
		bin := side + int(math.Round(statistic/width))
		if h.Counts[bin]++; o.tail(statistic) {
			h.Extreme[bin]++
		}
	}
	return h
}
