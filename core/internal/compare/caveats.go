package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"phraselab/core/internal/resample"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A caveat is a known problem that a verdict would rest on, worded to complete "No verdict,
// because …". This file finds them. "" means that there is none.

// caveatOnSystem returns what keeps a system's score under a metric from meaning what it seems to.
func (s *Set) caveatOnSystem(
	settings recipe.Comparison, metric scoring.Metric, system int, rows resample.System,
) string {
	runs := s.lineup.Systems[system].Runs
	for _, f := range s.flaws {
		if slices.Contains(runs, f.file) || slices.Contains(s.lineup.References, f.file) {
			return f.cause
		}
	}
	if problem := s.traits.unspacedProblem(metric, settings.Tokenizer); problem != "" {
		return problem
	}
	if slices.ContainsFunc(rows, metric.TooShort) {
		return tooShort(s.lineup.Systems[system].Name, metric)
	}
	if measure := runs[0].Measure; measure.Name != "" && measure.LowerIsBetter != settings.LowerIsBetter {
		return wrongDirection(measure.Name, measure.LowerIsBetter)
	}
	return ""
}

func tooShort(system string, metric scoring.Metric) string {
	return fmt.Sprintf("no segment of %s has four words, which makes its %s 0 however good it is", system, metric.Label)
}

func wrongDirection(measure string, lowerIsBetter bool) string {
	if lowerIsBetter {
		return "lower is better for " + measure + ", but the settings say higher"
	}
	return "higher is better for " + measure + ", but the settings say lower"
}

// adviseOnScores returns notices on the caveats of some systems that only measuring has shown.
func (s *Set) adviseOnScores(
	settings recipe.Comparison, metric scoring.Metric, systems []resample.System,
) []message.Message {
	hasWords := s.traits.unspacedProblem(metric, settings.Tokenizer) == "" // or else that is the cause
	var short []string
	for i, rows := range systems {
		if hasWords && slices.ContainsFunc(rows, metric.TooShort) {
			short = append(short, s.lineup.Systems[i].Name)
		}
	}
	var notices []message.Message
	if len(short) > 0 {
		notices = append(notices, message.Message{
			Problem: tooShort(message.JoinSome(short, "or"), metric),
			Remedy:  "For such short segments, choose the metric chrF",
		})
	}
	first := s.lineup.Outputs()[0]
	if measure := first.Measure; measure.Name != "" && measure.LowerIsBetter != settings.LowerIsBetter {
		notices = append(notices, message.Message{
			File:    first.Name,
			Problem: wrongDirection(measure.Name, measure.LowerIsBetter),
			Remedy:  "Change the setting “lower is better” (--lower-is-better)",
		})
	}
	return notices
}

// addCaveats gives each test of a family the caveat of one of its systems, or else says if the test
// could never have been significant. The test set has so many units.
func addCaveats(result report.MetricResult, settings recipe.Comparison, units int) {
	leastPs := make([]float64, len(result.Comparisons))
	for i, test := range result.Comparisons {
		leastPs[i] = leastP(test, settings, units)
	}
	corrected := settings.Correction.Apply(leastPs)
	for i := range result.Comparisons {
		test := &result.Comparisons[i]
		test.Caveat = cmp.Or(result.Scores[test.Baseline].Caveat, result.Scores[test.System].Caveat)
		if test.Caveat != "" || test.Differing == 0 || sigtest.Rejects(corrected[i], settings.Alpha) {
			continue
		}
		cause := "with only " + settings.Unit.Count(units)
		switch {
		case !test.Exact && leastPs[i] == sigtest.PValue(0, test.Trials):
			cause = "with only " + message.Count(test.Trials, "trial", "trials")
		case test.Exact && test.Differing < units:
			cause = "with a difference on only " + settings.Unit.Count(test.Differing)
		}
		test.Caveat = fmt.Sprintf("%s, no result could be significant at %v (p cannot fall below %s)",
			cause, settings.Alpha, report.FormatP(corrected[i]))
	}
}

// leastP returns the p that a test would give if one system won on every unit.
//
// Of the 2ⁿ ways to swap n units, two are always as extreme as the real test set: swapping none, and
// swapping all. A bootstrap would go lower, but only because it is too confident on so few.
func leastP(test report.PairTest, settings recipe.Comparison, units int) float64 {
	switch {
	case settings.Test.IsClassical():
		return 0
	case test.Exact:
		return min(1, math.Ldexp(2, -test.Differing))
	case settings.Test == recipe.MultEval:
		return sigtest.PValue(0, test.Trials)
	}
	return max(sigtest.PValue(0, test.Trials), min(1, math.Ldexp(2, -units)))
}
