package tune

import (
	"slices"

	"phraselab/internal/recipe"
)

// A line is one candidate's score as a function of the step x.
type line struct {
	height    float64 // at x = 0
	slope     float64
	candidate int32
}

func (l line) at(x float64) float64 { return l.height + float64(x*l.slope) }

// crossing returns the x from which a steeper line is above l.
func (l line) crossing(steeper line) float64 {
	return (l.height - steeper.height) / (steeper.slope - l.slope)
}

// A change is where one candidate of a sentence takes over from another.
type change struct {
	x                    float64
	sentence             int32
	oldWinner, newWinner int32
}

// An envelope finds the upper envelope of a sentence's lines: which is on top at
// each x. The usual way sorts all lines by slope. But few of them are ever on top,
// so this one divides and conquers as Quickhull does, and drops most of the lines
// after a look or two.
type envelope struct {
	changes []change // of all sentences so far

	// Scratch for one sentence.
	slopes []float64
	lines  []line
}

// trace adds the changes of one sentence along a direction, and returns the
// candidate that wins before them all. Heights are the candidates' scores at x = 0.
func (e *envelope) trace(sentence int32, c *candidates, heights []float64, direction recipe.FeatureVector) int32 {
	n := len(heights)
	slopes := slices.Grow(e.slopes[:0], n)[:n]
	clear(slopes)
	c.addWeighted(slopes, direction)
	lines := slices.Grow(e.lines[:0], n)[:n]
	e.slopes = slopes
	e.lines = lines

	// Far to the left the line with the least slope is on top, and far to the right
	// that with the greatest. Of parallel lines, it is the highest.
	left := line{height: heights[0], slope: slopes[0], candidate: 0}
	right := left
	for i, height := range heights {
		l := line{height: height, slope: slopes[i], candidate: int32(i)}
		lines[i] = l
		if l.slope < left.slope || l.slope == left.slope && l.height > left.height {
			left = l
		}
		if l.slope > right.slope || l.slope == right.slope && l.height > right.height {
			right = l
		}
	}
	if left.slope < right.slope {
		e.traceBetween(sentence, left, right, lines)
	}
	return left.candidate
}

// traceBetween adds the changes between two lines that are both on top somewhere.
//
// Another line can be on top between them only if it passes above their crossing.
// If none does, the crossing is a change. Otherwise the line that passes highest
// is on top there, and splits the problem in two. It reorders lines.
func (e *envelope) traceBetween(sentence int32, left, right line, lines []line) {
	x := left.crossing(right)
	crossingHeight := left.at(x)

	above := 0 // so many lines pass above the crossing; they are moved to the front
	var top line
	topHeight := crossingHeight
	for i, l := range lines {
		y := l.at(x)
		// Testing the slope too keeps rounding from letting left or right in again.
		if y > crossingHeight && left.slope < l.slope && l.slope < right.slope {
			lines[i] = lines[above]
			lines[above] = l
			above++
			if y > topHeight {
				top = l
				topHeight = y
			}
		}
	}
	if above == 0 {
		found := change{x: x, sentence: sentence, oldWinner: left.candidate, newWinner: right.candidate}
		e.changes = append(e.changes, found)
		return
	}
	e.traceBetween(sentence, left, top, lines[:above])
	e.traceBetween(sentence, top, right, lines[:above])
}
