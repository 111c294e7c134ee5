package metric

import "math"

const (
	beamWidth   = 25      // cells on each side of the diagonal
	unreachable = 1 << 29 // the cost of a cell outside the beam
)

// A grid finds the edit distance (Levenshtein's) from outputs of one length to
// one reference. Cell (i, j) is the cost of turning i words of output into j
// words of reference. As in sacreBLEU, only a beam along the diagonal is filled,
// so time and memory grow with the length and not with its square.
type grid struct {
	reference []symbol
	beams     []beam  // by i
	costs     []int32 // the cells of the output that was aligned last
	scratch   []int32 // those of a variant of it

	// What align found:
	wrongOutput, wrongReference []bool // by word: it is not matched
	after                       []int  // after[j] words of output are used up with j words of reference
}

// A beam is the cells (i, from) to (i, to-1), stored from offset on.
type beam struct{ from, to, offset int }

func (b beam) of(cells []int32) []int32 { return cells[b.offset : b.offset+b.to-b.from] }

func (g *grid) reset(length int, reference []symbol) {
	columns, slope, width := len(reference)+1, float64(len(reference))/float64(length), beamWidth
	if slope/2 > beamWidth { // or the beams of two rows would not touch
		width += int(math.Ceil(slope / 2))
	}
	g.reference, g.beams = reference, append(g.beams[:0], beam{0, columns, 0})
	size := columns
	for i := 1; i <= length; i++ {
		diagonal := int(float64(i) * slope)
		b := beam{max(0, diagonal-width), min(columns, diagonal+width), size}
		g.beams, size = append(g.beams, b), size+b.to-b.from
	}
	g.costs, g.scratch = resized(g.costs, size), resized(g.scratch, size)
	for j := range columns {
		g.costs[j] = int32(j)
	}
}

func (g *grid) at(i, j int) int32 {
	if b := g.beams[i]; b.from <= j && j < b.to {
		return g.costs[b.offset+j-b.from]
	}
	return unreachable
}

// fill computes the rows after row first into cells, and returns the last cell.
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

// fillRow computes the row that starts in column from. The row above it starts skip columns earlier.
func (g *grid) fillRow(row []int32, from int, above []int32, skip int, word symbol) {
	left, diagonal := int32(unreachable), int32(unreachable)
	if from == 0 { // column 0 has no word of reference
		diagonal, left = above[0], above[0]+1
		row[0] = left
		row, from, skip = row[1:], 1, 1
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
		left = min(diagonal, up+1, left+1)
		row[j], diagonal = left, up
	}
}

// distance returns the edit distance of words that agree, before the place
// changed, with those that were aligned last.
func (g *grid) distance(words []symbol, changed int) int { return g.fill(g.scratch, words, changed) }

// align returns the edit distance of words, and traces the cheapest path back.
// Of equal steps it prefers a match or replacement, then dropping a word of output.
func (g *grid) align(words []symbol) int {
	distance := g.fill(g.costs, words, 0)
	i, j := len(words), len(g.reference)
	g.wrongOutput, g.wrongReference, g.after = zeros(g.wrongOutput, i), zeros(g.wrongReference, j), zeros(g.after, j+1)
	for i > 0 || j > 0 {
		cost, replacing := g.at(i, j), int32(0)
		if i > 0 && j > 0 && words[i-1] != g.reference[j-1] {
			replacing = 1
		}
		switch {
		case i > 0 && j > 0 && cost == g.at(i-1, j-1)+replacing:
			g.after[j] = i
			i, j = i-1, j-1
			g.wrongOutput[i], g.wrongReference[j] = replacing == 1, replacing == 1
		case i > 0 && cost == g.at(i-1, j)+1:
			i--
			g.wrongOutput[i] = true
		default:
			g.after[j] = i
			j--
			g.wrongReference[j] = true
		}
	}
	return distance
}
