package align

import (
	"fmt"
	"math"
	"testing"

	"phraselab/core/internal/corpus"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func TestApproximations(t *testing.T) {
	for x := 0.02; x < 40; x *= 1.3 {
		above, _ := math.Lgamma(x * (1 + 1e-6))
		below, _ := math.Lgamma(x * (1 - 1e-6))
		digamma := (above - below) / (2e-6 * x)
		if math.Abs(expMinus(x)/math.Exp(-x)-1) > 1e-4 || math.Abs(math.Log(expDigamma(x))-digamma) > 2e-3 {
			t.Errorf("at %v: got %v and %v, want %v and %v", x, expMinus(x), expDigamma(x), math.Exp(-x), math.Exp(digamma))
		}
	}
}

func TestPriorEqualsItsDefinition(t *testing.T) {
	for m := 1; m < 9; m++ {
		for n := 1; n < 9; n++ {
			p := newPrior([]pair{{make([]corpus.Word, m), make([]corpus.Word, n)}}, diagonalTension)
			for i := range m {
				var weights []float32
				before, after := p.runs(i, m, n)
				for _, r := range []run{before, after} {
					for _, factor := range r.factors {
						weights = append(weights, factor*r.own)
					}
				}
				for j, got := range weights {
					if want := math.Exp(-diagonalTension * math.Abs(float64(place(i, m)-place(j, n)))); math.Abs(float64(got)-want) > 1e-5 {
						t.Fatalf("%d of %d with %d of %d: got %v, want %v", i, m, j, n, got, want)
					}
				}
			}
		}
	}
}

// Both directions have 0-0. Then 1-1 grows from it, and 2-1 from that. Of those
// far away, 4-4 joins two free words, while 0-5 does not.
func TestGrowDiagFinalAnd(t *testing.T) {
	var s symmetrizer
	links := s.join(recipe.GrowDiagFinalAnd, []int32{0, 1, 1, -1, 4}, []int32{0, -1, -1, -1, -1, 0})
	testkit.Equal(t, fmt.Sprint(BySource(links)), "[{0 0} {1 1} {2 1} {4 4}]")
}
