package decode

import "math"

// A step goes on from a kept hypothesis by translating one span, with any of its options.
type step struct {
	from       int32 // an index into lattice.kept
	start, end int32 // the source words
	coverage         // after it

	score   float64 // that of the hypothesis, with the jump to the span
	future  float64 // of the coverage
	promise float64 // those two and the span's best estimate: a guess at the best total that it gives
}

// A stepSorter puts the most promising steps first. Those raise a stack's floor at
// once, and most options of the others are then dropped early.
//
// A rough order is enough. So the range of the promises is cut into a few grades, and
// a counting sort, as flat.SortByKey explains it, sorts by those.
type stepSorter struct{ sorted []step }

// sort returns a sorted copy of some steps, which the next call overwrites. If their
// scores are so large that rounding could exceed the slack, it leaves them as they are.
func (s *stepSorter) sort(steps []step) []step {
	const grades, largestScore = 64, 1e5

	highest, lowest := math.Inf(-1), math.Inf(1)
	for i := range steps {
		promise := steps[i].promise
		if promise > highest {
			highest = promise
		}
		if promise < lowest {
			lowest = promise
		}
	}
	if highest > largestScore || lowest < -largestScore {
		return steps
	}
	gradesPerPoint := (grades - 1) / (highest - lowest + slack)
	gradeOf := func(t *step) int { return int((highest - t.promise) * gradesPerPoint) }

	var next [grades]int
	for i := range steps {
		next[gradeOf(&steps[i])]++
	}
	better := 0
	for grade, count := range next {
		next[grade] = better
		better += count
	}
	s.sorted = resize(s.sorted, len(steps))
	for i := range steps {
		grade := gradeOf(&steps[i])
		s.sorted[next[grade]] = steps[i]
		next[grade]++
	}
	return s.sorted
}
