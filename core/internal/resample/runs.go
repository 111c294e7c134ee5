package resample

import (
	"context"
	"math"
	"slices"

	"phraselab/core/internal/distribution"
	"phraselab/core/internal/scoring"
)

// sideBySide returns one set of wide rows for each system, and a tester that scores them.
//
// The runs of one system resemble each other, so a test must not part them. A wide row holds a
// segment's rows of all runs, one after the other, and its score is the mean over the runs. Any
// test that moves rows then moves all runs of a segment together.
//
// Rows that change places must be equally wide. So the runs are repeated up to a common multiple
// of their numbers, which changes no mean: two runs meet three as 1 2 1 2 1 2 against 1 2 3 1 2 3.
func (t Tester) sideBySide(systems ...System) (Tester, []scoring.Rows) {
	places := Places(systems...)
	if places == 1 {
		return t, slices.Concat(systems...)
	}

	segments := systems[0][0].Len()
	width := systems[0][0].Width
	wideRows := make([]scoring.Rows, len(systems))
	for s, system := range systems {
		wideRows[s] = scoring.NewRows(segments, places*width)
		for i := range segments {
			for place := range places {
				run := system[place%len(system)]
				copy(wideRows[s].At(i)[place*width:], run.At(i))
			}
		}
	}

	wide := t
	wide.Score = func(sum []int64) float64 {
		total := 0.0
		for ofRun := range slices.Chunk(sum, width) {
			total += t.Score(ofRun)
		}
		return total / float64(places)
	}
	return wide, wideRows
}

// Places returns how many runs stand side by side when some systems are tested together.
// The memory and the time of the test grow with it.
func Places(systems ...System) int {
	places := 1
	for _, system := range systems {
		places = min(leastCommonMultiple(places, len(system)), math.MaxInt32)
	}
	return places
}

func leastCommonMultiple(a, b int) int {
	multiple := a
	for multiple%b != 0 {
		multiple += a
	}
	return multiple
}

// DealAmongRuns runs the test of MultEval (Clark et al. 2011). For each segment, a trial deals
// the rows among all runs of both systems. That takes the runs of one system to be as unlike as
// those of two, and so finds far too many differences. It serves to check published figures.
func (t Tester) DealAmongRuns(ctx context.Context, a, b System) (Outcome, error) {
	if len(a) == 1 && len(b) == 1 {
		return t.Randomize(ctx, a, b) // dealing two rows is swapping them
	}
	results, err := t.runSeries(ctx, permutations{Systems: []System{a, b}})
	if err != nil {
		return Outcome{}, err
	}
	return twoSided(t.Observe(a, b), results[0]).withP(), nil
}

// PAllowingForRuns tests a difference d against both sources of chance: the choice of the test
// set, and that of the runs. It takes the differences on resamples of the test set, and the
// scores of each system's runs.
//
//	t = d / √(V + s²ₐ/nₐ + s²ᵦ/nᵦ)
//
// V is the variance of the resampled differences, and s² that of a system's n runs. A few runs
// give s² only roughly, so t has the degrees of freedom of Satterthwaite, with V taken as known:
//
//	ν = (V + s²ₐ/nₐ + s²ᵦ/nᵦ)² / Σ (s²/n)² / (n − 1)
func PAllowingForRuns(d float64, resampled, runsOfA, runsOfB []float64) float64 {
	if d == 0 {
		return 1
	}
	variance := square(Deviation(resampled))
	uncertainty := 0.0 // the sum in the denominator of ν
	for _, runs := range [][]float64{runsOfA, runsOfB} {
		if len(runs) < 2 {
			continue
		}
		n := float64(len(runs))
		varianceOfMean := square(Deviation(runs)) / n
		variance += varianceOfMean
		uncertainty += square(varianceOfMean) / (n - 1)
	}
	nu := math.Inf(1)
	if uncertainty > 0 {
		nu = square(variance) / uncertainty
	}
	return distribution.BothTailsOfT(d/math.Sqrt(variance), nu)
}

// square rules out a fused multiply-add by its conversion.
func square(x float64) float64 { return float64(x * x) }
