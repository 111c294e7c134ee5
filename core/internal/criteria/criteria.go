// Package criteria turns a criterion and a level into the numbers that decide on
// each entry of a phrase table.
//
// Package recipe lists the criteria. Each has a file here that registers its
// method: how a value of the criterion prunes, and which value keeps a table of a
// given size. The criteria that work by a cut-off share most of that (cutoff.go),
// and add only how an entry is measured (meter.go).
package criteria

import (
	"fmt"
	"sort"
	"strconv"

	"phraselab/core/internal/scan"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Evidence is what criteria can ask about a table. A criterion asks only for what
// it needs, since each answer may take a pass over the table.
type Evidence interface {
	// Scores returns the significance of each entry.
	Scores() (*scan.Columns, error)
	// Curves returns Noise curves that serve all levels from the lowest one up.
	Curves(by recipe.Classes, lowest recipe.NoiseLevel) (*report.NoiseCurves, error)
	// Measures returns each entry's measure under a cut-off.
	Measures(recipe.Measure) (*Measures, error)
}

// A Request is a step to work out.
type Request struct {
	recipe.Step
	ProbabilityColumn int // of p(t|s), or recipe.UsualColumn
}

// A Cut is what a step comes to on one table. It sets one of Threshold, ByClass and Cutoff.
type Cut struct {
	By    recipe.Criterion
	Level string // the criterion's value, also where a size was asked for

	Threshold recipe.Threshold
	ByClass   [recipe.MaxClasses]recipe.Threshold
	Curves    *report.NoiseCurves // that ByClass was read from
	Cutoff    recipe.Cutoff

	Notices []message.Message
}

// A method is the work of one criterion.
type method struct {
	// atLevel returns the cut at the request's own threshold or value.
	atLevel func(Evidence, Request) (Cut, error)
	// atSize returns the cut that keeps nearest to a size. Entries of equal worth
	// stay or go together, so not every size can be had.
	atSize func(Evidence, Request, size) (Cut, error)
	// cutoff is nil unless the criterion works by a cut-off.
	cutoff *cutoffMethod
}

// A size gives the number of entries to keep, of a table that has so many.
type size func(all int) int

var methods = map[recipe.Criterion]method{}

// register is called by each criterion's file when the program starts.
func register(by recipe.Criterion, m method) { methods[by] = m }

// Resolve works out a step. The zero step gives the zero Cut, which keeps everything.
func Resolve(table Evidence, r Request) (Cut, error) {
	if r.By == "" {
		return Cut{}, nil
	}
	m, ok := methods[r.By]
	if !ok {
		return Cut{}, fmt.Errorf("the criterion %q has no method", r.By)
	}
	wanted, err := sizeOf(table, r.Step)
	if err != nil {
		return Cut{}, err
	}
	if wanted == nil {
		return m.atLevel(table, r)
	}
	return m.atSize(table, r, wanted)
}

// sizeOf returns the size that a step asks for, or nil if it gives a value of its criterion.
func sizeOf(table Evidence, step recipe.Step) (size, error) {
	if step.Level.IsSize() {
		return step.Level.Entries, nil
	}
	matchesPValue := step.Threshold != "" && step.By != recipe.PValue
	if !matchesPValue {
		return nil, nil
	}
	scores, err := table.Scores()
	if err != nil {
		return nil, err
	}
	kept := plainSizes(scores).At(step.Threshold.Value(scores.N)).Kept
	return func(int) int { return kept }, nil
}

// plainSizes returns the table's size at every threshold, without any other filter.
func plainSizes(scores *scan.Columns) *report.SizeCurve {
	return scores.Curve(recipe.Filters{}, scan.Standings{})
}

// nearest returns the number below n whose size is nearest to a wanted one, by
// binary search. Sizes must not rise with the number.
func nearest(n, wanted int, sizeAt func(int) int) int {
	i := sort.Search(n, func(i int) bool { return sizeAt(i) <= wanted })
	i = min(i, n-1)
	if i > 0 && sizeAt(i-1)-wanted < wanted-sizeAt(i) {
		return i - 1
	}
	return i
}

// formatLevel writes a value so that reading it back gives the same value.
func formatLevel(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

// roundToDigits rounds a value to so many significant decimal digits.
func roundToDigits(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // it was just written
	return rounded
}
