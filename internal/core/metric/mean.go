package metric

import "math"

// Mean returns the table of users' own scores, one list for each output, under
// the metric that is their mean. Scores must be finite. They are kept to twelve
// significant digits of the largest.
//
// A row has the score and a count of 1.
func Mean(outputs [][]float64) Table {
	largest := 0.0
	for _, scores := range outputs {
		for _, score := range scores {
			largest = max(largest, math.Abs(score))
		}
	}
	// A power of ten keeps decimal scores exact, and so their ties. The limit
	// leaves room to add up millions of rows.
	limit := min(1e12, float64(1<<60/max(len(outputs[0]), 1)))
	digits := 200
	for largest*math.Pow10(digits) > limit {
		digits--
	}
	unit := math.Pow10(digits)
	mean := func(sum []int64) float64 { return float64(sum[0]) / float64(max(sum[1], 1)) / unit }
	table := Table{Score: mean, SegmentScore: mean}
	for _, scores := range outputs {
		rows := NewRows(len(scores), 2)
		for i, score := range scores {
			copy(rows.At(i), []int64{int64(math.Round(score * unit)), 1})
		}
		table.Outputs = append(table.Outputs, rows)
	}
	return table
}
