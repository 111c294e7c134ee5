package flaw

import (
	"cmp"
	"maps"
	"slices"
	"strings"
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
	lines, source []sketch
	// commonWords are its most frequent ones, and commonShare is their share of its text.
	commonWords map[string]bool
	commonShare float64
}

// NewReference takes the lines of a reference, and those of the source, which may be blank.
func NewReference(lines, source []string) *Reference {
	const commonWords, leastDistinct = 20, 60
	r := &Reference{lines: sketchesOf(lines), commonWords: map[string]bool{}}
	if slices.ContainsFunc(source, func(line string) bool { return line != "" }) {
		r.source = sketchesOf(source)
	}

	words := someWords(lines)
	counts := map[string]int{}
	for _, word := range words {
		counts[word]++
	}
	if len(counts) < leastDistinct {
		return r
	}
	byCount := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
	})
	for _, word := range byCount[:commonWords] {
		r.commonWords[word] = counts[word] > 1
	}
	r.commonShare = r.shareOfCommonWords(words)
	return r
}

// someWords returns the words of a sample of lines, in lower case, without lone punctuation.
func someWords(lines []string) []string {
	const sampleSize = 300
	var words []string
	for i := 0; i < len(lines); i += 1 + len(lines)/sampleSize {
		for word := range strings.FieldsSeq(lines[i]) {
			if word = strings.Trim(word, `.,;:!?"'()-`); word != "" {
				words = append(words, strings.ToLower(word))
			}
		}
	}
	return words
}

func (r *Reference) shareOfCommonWords(words []string) float64 {
	common := 0
	for _, word := range words {
		if r.commonWords[word] {
			common++
		}
	}
	return float64(common) / float64(max(len(words), 1))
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

	// Even a poor translation has the commonest words of its language. In a script without spaces,
	// no "word" is common, and only the likeness can tell.
	const leastShare, leastLines, nextToNothing = 0.1, 5, 0.05
	if telling < leastLines {
		return Fit{}
	}
	if r.commonShare > leastShare && 4*r.shareOfCommonWords(someWords(output)) < r.commonShare {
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
