package scoring

// A Formula names the Score of some Statistics. Unlike a function, it can be sent to a helper.
type Formula struct {
	Metric string  // of text or parses, or else ""
	Scale  float64 // of the mean of per-segment scores
}

// Score returns the function that the formula names, or nil for the zero value.
func (f Formula) Score() func(sum []int64) float64 {
	if f.Scale != 0 {
		return meanOf(f.Scale)
	}
	metric, _ := Find(f.Metric)
	return metric.score
}
