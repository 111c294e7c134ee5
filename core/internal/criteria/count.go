package criteria

import "phraselab/internal/recipe"

// The count keeps the pairs that were extracted at least so often.
func init() {
	registerCutoff(recipe.Count, cutoffMethod{
		usesCount: true,
		newGauge:  func(*Meter) (gauge, error) { return gaugeFunc((*entry).count), nil },
	})
}
