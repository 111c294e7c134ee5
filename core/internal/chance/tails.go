package chance

import (
	"math"

	"phraselab/internal/report"
)

// A tailTable says how many points of a grid a p-value reaches. That is grid.Reached(−ln p), but the
// exact null needs billions of those, and the table spares most of their logarithms.
//
// The leading bits of a floating-point number are its exponent and its first digits. So they cut
// the numbers into cells, each a small share of its values wide. Points are 1% apart, so most cells
// have no point in them, and all their p-values have one answer.
type tailTable struct {
	grid    report.Grid
	reached []int32 // by cell, from that of 1 downwards; or undecided
}

const (
	droppedBits = 42 // of 52, which leaves cells of 0.1% at most
	undecided   = -1
)

var cellOfOne = math.Float64bits(1) >> droppedBits

func newTailTable(grid report.Grid) *tailTable {
	const margin = 1e-12 // far more than a logarithm can be off by
	t := &tailTable{grid: grid}
	for cell := cellOfOne; ; cell-- {
		lowest := math.Float64frombits(cell << droppedBits)
		highest := math.Float64frombits((cell + 1) << droppedBits)
		reached := t.plainReached(highest * (1 + margin))
		if reached == len(grid.Values) {
			return t
		}
		if reached != t.plainReached(lowest*(1-margin)) {
			reached = undecided
		}
		t.reached = append(t.reached, int32(reached))
	}
}

// plainReached is the definition of reachedBy.
func (t *tailTable) plainReached(p float64) int { return t.grid.Reached(max(0, -math.Log(p))) }

// reachedBy takes a p-value, which rounding may have taken a little above 1.
func (t *tailTable) reachedBy(p float64) int {
	cell := cellOfOne - min(cellOfOne, math.Float64bits(p)>>droppedBits)
	if cell >= uint64(len(t.reached)) {
		return len(t.grid.Values)
	}
	if reached := t.reached[cell]; reached != undecided {
		return int(reached)
	}
	return t.plainReached(p)
}
