package flaw

import (
	"cmp"
	"slices"
)

// A Fit says how the lines of an output go with those of the reference.
type Fit struct {
	Kind FitKind
	// Line is the index of the first line that is out of place, and Belongs that of the
	// reference's line that it resembles.
	Line, Belongs int
}

// A FitKind is one way in which an output may not fit.
type FitKind int

// The kinds.
const (
	Fits FitKind = iota
	Slipped
	OutOfOrder
	IsSource
	OtherLanguage
	Unrelated
)

// A Reference is what outputs are held against.
type Reference struct {
	text          []string
	lines, source []sketch
}

// NewReference takes the lines of a reference, and those of the source, which may be blank.
func NewReference(lines, source []string) *Reference {
	r := &Reference{text: lines, lines: sketchesOf(lines)}
	if slices.ContainsFunc(source, func(line string) bool { return line != "" }) {
		r.source = sketchesOf(source)
	}
	return r
}

// poorLikeness is what few fair translations of a sentence fall below.
const poorLikeness = 0.2

// Fit examines an output with as many lines as the reference.
func (r *Reference) Fit(output []string) Fit {
	sketches := sketchesOf(output)
	own := make([]float64, len(sketches)) // each line's likeness to its own reference
	for i := range sketches {
		own[i] = likeness(&sketches[i], &r.lines[i])
	}
	toReference, telling := meanLikeness(sketches, r.lines)
	if r.source != nil {
		const nearlyEqual = 0.9
		if toSource, _ := meanLikeness(sketches, r.source); toSource > nearlyEqual && toSource > toReference {
			return Fit{Kind: IsSource}
		}
	}
	// Shuffled lines may have a short slip by chance, and a slip is found more exactly by itself.
	misplaced := r.findMisplaced(sketches, own)
	if misplaced.Kind == OutOfOrder {
		return misplaced
	}
	if fit := cmp.Or(r.findSlip(sketches, own), misplaced); fit.Kind != Fits {
		return fit
	}

	const leastLines, nextToNothing, fair = 5, 0.05, 0.3
	if telling < leastLines || toReference >= fair {
		return Fit{}
	}
	if isOtherLanguage(r.text, output) {
		return Fit{Kind: OtherLanguage}
	}
	if toReference < nextToNothing {
		return Fit{Kind: Unrelated}
	}
	return Fit{}
}

// meanLikeness returns the mean likeness of the lines that are telling in both texts, and their number.
func meanLikeness(a, b []sketch) (mean float64, lines int) {
	for i := range a {
		if a[i].isTelling() && b[i].isTelling() {
			mean += likeness(&a[i], &b[i])
			lines++
		}
	}
	return mean / float64(max(lines, 1)), lines
}

// findSlip looks for a stretch of lines that are all a few places off, as after a line was lost.
//
// For each offset, it adds up how much better the lines fit there than in their own places. A run
// of lines with a large sum is a slip. The sum starts again whenever it falls to 0, which is
// Kadane's way to find the best run.
func (r *Reference) findSlip(sketches []sketch, own []float64) Fit {
	const (
		doubt  = 0.1 // is taken off each line's gain, so that chance cannot add up
		enough = 1.0 // three or four lines that clearly fit elsewhere
	)
	first := Fit{Line: len(sketches)}
	for _, offset := range []int{-1, 1, -2, 2, -3, 3} {
		sum, start := 0.0, 0
		for i := max(0, -offset); i < len(sketches)-max(0, offset); i++ {
			if sum <= 0 {
				sum, start = 0, i
				if own[i] >= poorLikeness {
					continue
				}
			}
			sum += likeness(&sketches[i], &r.lines[i+offset]) - own[i] - doubt
			if sum >= enough {
				if start < first.Line {
					first = Fit{Kind: Slipped, Line: start, Belongs: start + offset}
				}
				break
			}
		}
	}
	if first.Kind == Fits {
		return Fit{}
	}
	return first
}

// findMisplaced takes a sample of the lines that fit poorly, and looks for their references among
// the other such lines. A line that is merely a poor translation has none there. If most are
// equally far from their places, they have slipped.
func (r *Reference) findMisplaced(sketches []sketch, own []float64) Fit {
	const (
		sampleSize  = 60
		clearGain   = 0.3
		leastFound  = 3
		oneLineInSo = 50 // many must be out of place, by the sample
	)
	var poor []int
	for i := range sketches {
		if own[i] < poorLikeness && sketches[i].isTelling() {
			poor = append(poor, i)
		}
	}
	var first Fit
	tried, found := 0, 0
	offsets := map[int]bool{}
	for k := 0; k < len(poor); k += 1 + len(poor)/sampleSize {
		i := poor[k]
		tried++
		best, highest := -1, max(own[i], 0)+clearGain
		for _, j := range poor {
			if like := likeness(&sketches[i], &r.lines[j]); like > highest && r.lines[j].isTelling() {
				best, highest = j, like
			}
		}
		if best < 0 {
			continue
		}
		if found == 0 {
			first = Fit{Kind: OutOfOrder, Line: i, Belongs: best}
		}
		found++
		offsets[best-i] = true
	}
	isCommon := 5*found >= tried && oneLineInSo*found*len(poor) >= tried*len(sketches)
	if found < leastFound || !isCommon {
		return Fit{}
	}
	if 2*len(offsets) <= found {
		first.Kind = Slipped
	}
	return first
}
