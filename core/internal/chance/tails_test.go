package chance

import (
	"math"
	"math/rand/v2"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

func TestTheTableOfTailsEqualsTheirLogarithms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, lowest := range []float64{1, 1e-200} {
		grid := report.NewGrid(688_031, lowest, recipe.ThresholdAt(1e-6), recipe.ThresholdAt(123.456))
		table := newTailTable(grid)
		tails := []float64{0, 1e-320, 1, 1 + 1e-15, 1.01}
		for _, beta := range grid.Values {
			edge := math.Exp(-(beta - 1e-9))
			tails = append(tails, edge, edge*(1+1e-13), edge*(1-1e-13), edge*(1+random.Float64()/100))
		}
		for _, p := range tails {
			if got, want := table.reachedBy(p), grid.Reached(max(0, -math.Log(p))); got != want {
				t.Fatalf("%v reaches %d points, want %d", p, got, want)
			}
		}
	}
}
