package criteria

import (
	"math"
	"slices"
	"sort"
)

// A Spread is the measures of all entries in rising order. Those of untestable
// entries, which are always kept, come last.
type Spread []float64

// SpreadOf sorts a copy of some measures.
func SpreadOf(measures []float64) Spread {
	spread := slices.Clone(measures)
	slices.Sort(spread)
	return spread
}

// Kept returns the number of entries whose measure is at least some value.
func (s Spread) Kept(least float64) int { return len(s) - sort.SearchFloat64s(s, least) }

// Least returns a short number that keeps as nearly so many entries as any does.
// Entries with equal measures stay or go together, and those with the highest stay.
func (s Spread) Least(wanted int) float64 {
	tested := len(s) - s.Kept(untestable)
	if tested == 0 {
		return 0
	}
	// The wanted size ends inside a run of equal measures. Keep all of the run, or
	// none of it, whichever comes nearer.
	inside := max(0, min(len(s)-wanted, tested-1))
	runStart := sort.SearchFloat64s(s, s[inside])
	runEnd := sort.Search(tested, func(i int) bool { return s[i] > s[inside] })
	tooMany := len(s) - runStart - wanted
	tooFew := wanted - (len(s) - runEnd)
	firstKept := runStart
	if runEnd < tested && tooFew < tooMany {
		firstKept = runEnd
	}

	if firstKept == 0 { // any number up to the lowest measure will do
		below := s[0] - max(1e-300, math.Abs(s[0]))
		return shortestBetween(below, s[0])
	}
	return shortestBetween(s[firstKept-1], s[firstKept])
}

// shortestBetween returns a number with few digits that is above low and at most high.
func shortestBetween(low, high float64) float64 {
	const exactDigits = 17 // tell any two float64 values apart
	for digits := 1; digits < exactDigits; digits++ {
		for _, near := range [...]float64{high, (low + high) / 2} {
			if rounded := roundToDigits(near, digits); low < rounded && rounded <= high {
				return rounded
			}
		}
	}
	return high
}
