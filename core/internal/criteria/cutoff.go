package criteria

import "phraselab/internal/recipe"

// A cutoffMethod says how a criterion that works by a cut-off measures entries.
type cutoffMethod struct {
	usesCount bool // the measure needs c(s,t)
	// newGauge returns what measures the entries of one table.
	newGauge func(*Meter) (gauge, error)
	// heldCost is the bytes of memory that the gauge holds for each byte of the
	// table. It is 0 unless the gauge is a wholeTableGauge.
	heldCost int64
}

// registerCutoff registers a criterion that keeps the entries whose measure is at
// least its level.
func registerCutoff(by recipe.Criterion, m cutoffMethod) {
	register(by, method{atLevel: cutoffAtLevel, atSize: cutoffAtSize, cutoff: &m})
}

// HeldCost returns how many bytes of memory measuring by a cut-off holds for each
// byte of the table. If it is 0, each entry is measured by itself, and so a table
// can be pruned as it streams by.
func HeldCost(by recipe.Criterion) int64 { return methods[by].cutoff.heldCost }

func (r Request) measure() recipe.Measure {
	return recipe.Measure{By: r.By, Column: r.ProbabilityColumn, Floor: r.Floor}
}

func (r Request) cutoffCut(least float64) Cut {
	return Cut{By: r.By, Level: formatLevel(least), Cutoff: recipe.Cutoff{Measure: r.measure(), Least: least}}
}

func cutoffAtLevel(_ Evidence, r Request) (Cut, error) { return r.cutoffCut(r.Level.Value), nil }

func cutoffAtSize(table Evidence, r Request, wanted size) (Cut, error) {
	measures, err := table.Measures(r.measure())
	if err != nil {
		return Cut{}, err
	}
	spread := measures.Spread()
	return r.cutoffCut(spread.Least(wanted(len(spread)))), nil
}
