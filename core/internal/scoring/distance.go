package scoring

import "math"

const (
	beamWidth   = 25      // cells on each side of the diagonal
	unreachable = 1 << 29 // the cost of a cell outside the beam
)

// A grid finds the edit distance (Levenshtein's) from outputs of one length to one
// reference, by dynamic programming. Cell (i, j) is the cost of turning i words of
// output into j words of reference. It is the least of
//
//	cell (i−1, j−1), plus 1 if the two last words differ   (match or replace)
//	cell (i−1, j) + 1                                      (delete a word of output)
//	cell (i, j−1) + 1                                      (insert a word of reference)
//
// As in sacreBLEU, only a beam along the diagonal is filled, so time and memory
// grow with the length and not with its square.
type grid struct {
	reference []symbol
	beams     []beam  // by i
	costs     []int32 // the cells of the output that was aligned last
	scratch   []int32 // those of a variant of it

	// What align found:
	wrongOutput, wrongReference []bool // by word: it is not matched
	consumed                    []int  // consumed[j] words of output go with the first j words of reference
}

// A beam is the cells (i, from) to (i, to−1) of one row, stored from offset on.
type beam struct{ from, to, offset int }

func (b beam) of(cells []int32) []int32 { return cells[b.offset : b.offset+b.to-b.from] }

// reset lays out the beams for outputs of the given length, and fills row 0.
func (g *grid) reset(length int, reference []symbol) {
	g.reference = reference
	columns := len(reference) + 1
	slope := float64(len(reference)) / float64(length)
	width := beamWidth
	if slope/2 > beamWidth { // or the beams of two rows would not touch
		width += int(math.Ceil(slope / 2))
	}

	g.beams = append(g.beams[:0], beam{from: 0, to: columns, offset: 0})
	cells := columns
	for i := 1; i <= length; i++ {
		diagonal := int(float64(i) * slope)
		b := beam{from: max(0, diagonal-width), to: min(columns, diagonal+width), offset: cells}
		g.beams = append(g.beams, b)
		cells += b.to - b.from
	}

	g.costs = resized(g.costs, cells)
	g.scratch = resized(g.scratch, cells)
	for j := range columns {
		g.costs[j] = int32(j)
	}
}

// at returns cell (i, j) of the output that was aligned last.
func (g *grid) at(i, j int) int32 {
	b := g.beams[i]
	if b.from <= j && j < b.to {
		return g.costs[b.offset+j-b.from]
	}
	return unreachable
}

// fill takes row first from g.costs, computes the rows after it into cells, and returns the last cell.
func (g *grid) fill(cells []int32, words []symbol, first int) int {
	above := g.beams[first].of(g.costs)
	for i := first; i < len(words); i++ {
		b := g.beams[i+1]
		row := b.of(cells)
		g.fillRow(row, b.from, above, b.from-g.beams[i].from, words[i])
		above = row
	}
	return int(above[len(above)-1])
}

// fillRow computes the row of one word of output, which starts in column from.
// The row above it starts skip columns earlier.
func (g *grid) fillRow(row []int32, from int, above []int32, skip int, word symbol) {
	// The neighbours of the cell at hand.
	left, diagonal := int32(unreachable), int32(unreachable)
	if from == 0 { // column 0 has no word of reference, so it can only delete
		diagonal = above[0]
		left = above[0] + 1
		row[0] = left
		row = row[1:]
		from = 1
		skip = 1
	} else if 0 < skip && skip <= len(above) {
		diagonal = above[skip-1]
	}
	above = above[min(skip, len(above)):]

	for j, wanted := range g.reference[from-1:][:len(row)] {
		up := int32(unreachable)
		if j < len(above) {
			up = above[j]
		}
		if wanted != word {
			diagonal++
		}
		cost := min(diagonal, up+1, left+1)
		row[j] = cost
		left = cost
		diagonal = up
	}
}

// distance returns the edit distance of a variant of the words that were aligned
// last. The rows of the words at its start that are unchanged are not computed again.
func (g *grid) distance(variant []symbol, unchanged int) int {
	return g.fill(g.scratch, variant, unchanged)
}

// align returns the edit distance of words, and traces the cheapest path back.
// Of equal steps it prefers a match or replacement, and then a deletion.
func (g *grid) align(words []symbol) int {
	distance := g.fill(g.costs, words, 0)
	g.wrongOutput = zeros(g.wrongOutput, len(words))
	g.wrongReference = zeros(g.wrongReference, len(g.reference))
	g.consumed = zeros(g.consumed, len(g.reference)+1)

	i, j := len(words), len(g.reference)
	for i > 0 || j > 0 {
		cost := g.at(i, j)
		diagonalStep := int32(0)
		if i > 0 && j > 0 && words[i-1] != g.reference[j-1] {
			diagonalStep = 1
		}
		switch {
		case i > 0 && j > 0 && cost == g.at(i-1, j-1)+diagonalStep: // match or replace
			g.consumed[j] = i
			i--
			j--
			g.wrongOutput[i] = diagonalStep == 1
			g.wrongReference[j] = diagonalStep == 1
		case i > 0 && cost == g.at(i-1, j)+1: // delete
			i--
			g.wrongOutput[i] = true
		default: // insert
			g.consumed[j] = i
			j--
			g.wrongReference[j] = true
		}
	}
	return distance
}
