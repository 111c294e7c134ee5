package tune

// Och's line search. Take the weights w + x·d, for a direction d and a step x. A
// candidate with the features f then has the score
//
//	fixed + w·f  +  x · (d·f)
//
// which is a straight line in x. A sentence's winner is the candidate whose line
// is on top, so it changes at only a few values of x (envelope.go). Between one
// change and the next, in any sentence, BLEU is constant. So a walk through the
// changes from left to right meets every value that BLEU takes along d.

import (
	"cmp"
	"math"
	"slices"

	"phraselab/internal/recipe"
)

// narrow is the least width of an interval that counts. In a narrower one,
// rounding would decide which candidates win.
const narrow = 1e-5

// searchLine returns the best step along a direction, and the BLEU there. Of
// equally good steps it takes the shortest.
func (c *climber) searchLine(direction recipe.FeatureVector) (step, bleu float64) {
	p := c.pool

	// The sum starts with the winners at x = −∞.
	sum := make([]int64, p.width)
	c.envelope.changes = c.envelope.changes[:0]
	for sentence := range int32(len(p.sentences)) {
		winner := c.envelope.trace(sentence, &p.sentences[sentence], c.scores[sentence], direction)
		addRow(sum, p.row(sentence, winner))
	}
	changes := c.envelope.changes
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.x, b.x) })

	best := bestStep{bleu: -1}
	from := math.Inf(-1)
	for _, next := range changes {
		if next.x-from > narrow {
			best.offer(inside(from, next.x), p.bleu(sum))
		}
		subtractRow(sum, p.row(next.sentence, next.oldWinner))
		addRow(sum, p.row(next.sentence, next.newWinner))
		from = next.x
	}
	if !math.IsInf(from, 1) {
		best.offer(inside(from, math.Inf(1)), p.bleu(sum))
	}
	return best.x, best.bleu
}

// A bestStep is the best of the steps that were offered.
type bestStep struct {
	x, bleu float64
}

func (b *bestStep) offer(x, bleu float64) {
	shorter := math.Abs(x) < math.Abs(b.x)
	if bleu > b.bleu || bleu == b.bleu && shorter {
		*b = bestStep{x: x, bleu: bleu}
	}
}

// inside returns a point well inside an interval: its middle, or if it is endless,
// the point nearest to 0 that keeps a margin from its one end.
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
