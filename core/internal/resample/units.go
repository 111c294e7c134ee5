package resample

import "phraselab/core/internal/scoring"

// Units are the pieces of a test set that a test takes to be independent: each is a list of
// segments. The segments of one document share its topic, its words and its translator, so a
// system tends to do well or badly on all of them. A test by document allows for that.
type Units [][]int

// Sum returns a system with one row for each unit. Rows can be added up, so any test that swaps or
// draws these rows swaps or draws whole units.
func (u Units) Sum(system System) System {
	summed := make(System, len(system))
	for r, run := range system {
		summed[r] = scoring.NewRows(len(u), run.Width)
		for unit, segments := range u {
			total := summed[r].At(unit)
			for _, i := range segments {
				for column, cell := range run.At(i) {
					total[column] += cell
				}
			}
		}
	}
	return summed
}

// Segments returns the same segments, each as a unit of its own.
func (u Units) Segments() Units {
	var single Units
	for _, segments := range u {
		for i := range segments {
			single = append(single, segments[i:i+1])
		}
	}
	return single
}
