package criteria

import "phraselab/internal/recipe"

// The probability keeps the pairs whose p(t|s) is at least so high.
func init() {
	registerCutoff(recipe.Probability, cutoffMethod{
		newGauge: func(*Meter) (gauge, error) { return gaugeFunc((*entry).probability), nil },
	})
}
