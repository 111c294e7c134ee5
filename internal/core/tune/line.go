package tune

import (
	"cmp"
	"math"
	"slices"

	"phraselab/internal/recipe"
)

// Under the weights w + x·d, a candidate's score is a straight line in x. The
// candidate that wins is the line on top, so it changes at only a few values of
// x, and between those BLEU is constant. A line search lists them for all
// sentences, and so finds the very best x.

// A line is one candidate's score as a function of x.
type line struct {
	height, slope float64
	candidate     int32
}

// crossing returns the x from which a steeper line is above l.
func (l line) crossing(steeper line) float64 {
	return (l.height - steeper.height) / (steeper.slope - l.slope)
}

// A change is where one candidate of a sentence takes over from another.
type change struct {
	x        float64
	sentence int32
	from, to int32
}

// A climber has the weights that one thread is improving.
type climber struct {
	*pool
	weights recipe.FeatureVector
	heights [][]float64 // each candidate's score under them
	bleu    float64

	slopes  []float64
	lines   []line
	changes []change
}

// moveTo sets the weights.
func (c *climber) moveTo(weights recipe.FeatureVector) {
	if c.weights = weights; c.heights == nil {
		c.heights = make([][]float64, len(c.lists))
	}
	sum := make([]int64, c.width)
	for i := range c.lists {
		c.heights[i] = append(c.heights[i][:0], c.lists[i].fixed...)
		heights := c.heights[i]
		c.lists[i].weigh(heights, weights)
		best := 0
		for k, h := range heights {
			if h > heights[best] {
				best = k
			}
		}
		addRow(sum, c.row(i, int32(best)), 1)
	}
	c.bleu = c.score(sum)
}

// narrow is the least width of an interval that counts. In a narrower one,
// rounding would decide which candidates win.
const narrow = 1e-5

// search returns the best step along a direction, and the BLEU there.
func (c *climber) search(direction recipe.FeatureVector) (step, bleu float64) {
	sum := make([]int64, c.width)
	c.changes = c.changes[:0]
	for i := range c.lists {
		addRow(sum, c.row(i, c.envelope(i, direction)), 1)
	}
	slices.SortFunc(c.changes, func(a, b change) int { return cmp.Compare(a.x, b.x) })
	c.changes = append(c.changes, change{x: math.Inf(1)})
	from, bleu := math.Inf(-1), -1.0
	for _, next := range c.changes {
		if next.x-from > narrow {
			if here, x := c.score(sum), inside(from, next.x); here > bleu || here == bleu && math.Abs(x) < math.Abs(step) {
				step, bleu = x, here
			}
		}
		addRow(sum, c.row(int(next.sentence), next.from), -1)
		addRow(sum, c.row(int(next.sentence), next.to), 1)
		from = next.x
	}
	return step, bleu
}

// inside returns a point well inside an interval, which may be endless.
func inside(from, to float64) float64 {
	const margin = 0.1
	switch {
	case math.IsInf(from, -1):
		return min(0, to-margin)
	case math.IsInf(to, 1):
		return max(0, from+margin)
	}
	return (from + to) / 2
}

// envelope lists the changes of one sentence, and returns the candidate that
// wins before them all.
func (c *climber) envelope(sentence int, direction recipe.FeatureVector) int32 {
	heights := c.heights[sentence]
	c.slopes = slices.Grow(c.slopes[:0], len(heights))[:len(heights)]
	clear(c.slopes)
	c.lists[sentence].weigh(c.slopes, direction)
	c.lines = slices.Grow(c.lines[:0], len(heights))[:len(heights)]
	left := line{heights[0], c.slopes[0], 0}
	right := left
	for k, height := range heights {
		l := line{height, c.slopes[k], int32(k)}
		if c.lines[k] = l; l.slope < left.slope || l.slope == left.slope && l.height > left.height {
			left = l
		}
		if l.slope > right.slope || l.slope == right.slope && l.height > right.height {
			right = l
		}
	}
	if left.slope < right.slope {
		c.between(int32(sentence), left, right, c.lines)
	}
	return left.candidate
}

// between lists the changes between two lines that are both on top somewhere.
// Another can be on top between them only if it passes above their crossing,
// and the one that passes highest is. It reorders lines.
func (c *climber) between(sentence int32, left, right line, lines []line) {
	x := left.crossing(right)
	level := left.height + float64(x*left.slope)
	above, top, highest := 0, line{}, level
	for k, l := range lines {
		if y := l.height + float64(x*l.slope); y > level && left.slope < l.slope && l.slope < right.slope {
			lines[above], lines[k] = l, lines[above]
			if above++; y > highest {
				top, highest = l, y
			}
		}
	}
	if above == 0 {
		c.changes = append(c.changes, change{x, sentence, left.candidate, right.candidate})
		return
	}
	c.between(sentence, left, top, lines[:above])
	c.between(sentence, top, right, lines[:above])
}
