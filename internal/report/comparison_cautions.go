package report

import (
	"fmt"
	"math"
	"slices"

	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Cautions returns notices on whatever weakens the comparison's tests.
func (r *Comparison) Cautions() []message.Message {
	var cautions []message.Message
	const fewSegments = 30
	units := r.Segments
	if r.Settings.Unit == recipe.DocumentUnit {
		units = r.Documents
	}
	if units < fewSegments {
		cautions = append(cautions, message.Message{
			Problem: fmt.Sprintf("with only %s, confidence intervals and bootstrap tests are too confident",
				r.Settings.Unit.Count(units)),
			Remedy: "Use a larger test set, or rely on approximate randomization alone",
		})
	}
	if r.familySize() == 0 {
		return cautions
	}
	return slices.Concat(cautions, r.cautionOnTest(), r.cautionOnRuns(), r.cautionOnTrials())
}

// cautionOnTest warns of the tests that are there only to check published figures.
func (r *Comparison) cautionOnTest() []message.Message {
	caution := message.Message{Remedy: "For a p-value to publish, choose the test randomization or bootstrap"}
	switch r.Settings.Test {
	case recipe.KoehnBootstrap:
		caution.Problem = "Koehn’s test is one-sided in favour of whichever system leads, " +
			"so its p is about half the two-sided one"
	case recipe.SacreBLEUBootstrap:
		caution.Problem = "the sacreBLEU-compatible test takes absolute values before centring, which about halves p"
	case recipe.MultEval:
		if !r.hasRuns() {
			return nil
		}
		caution.Problem = "MultEval’s test counts each segment once for each run, and so finds far too many differences"
	default:
		return nil
	}
	return []message.Message{caution}
}

// cautionOnRuns warns if only one system of a pair shows how its runs vary.
func (r *Comparison) cautionOnRuns() []message.Message {
	var single []string
	m := r.Metrics[0]
	for _, test := range m.Comparisons {
		for _, system := range []int{test.Baseline, test.System} {
			if test.Runs != nil && len(m.Scores[system].Runs) == 1 {
				single = appendNew(single, r.Systems[system])
			}
		}
	}
	if len(single) == 0 {
		return nil
	}
	return []message.Message{{
		Problem: "there is only one run of " + message.JoinSome(single, "and") + ", so p_runs cannot allow for its variation",
		Remedy:  "Add further runs, unless it has no random part",
	}}
}

// cautionOnTrials warns if there are too few trials for any finding, or for a firm one.
func (r *Comparison) cautionOnTrials() []message.Message {
	settings := r.Settings

	// At best, no trial of any test is as extreme as the real test set.
	bestFamily := slices.Repeat([]float64{sigtest.PValue(0, settings.Trials)}, r.familySize())
	bestP := slices.Min(settings.Correction.Apply(bestFamily))
	estimated := r.anyTest(func(test PairTest) bool { return !test.Exact && test.Trials > 0 })
	if estimated && !sigtest.Rejects(bestP, settings.Alpha) {
		// Suggest ten times the trials that would just do.
		enough := min(math.Ceil(10*bestP*float64(settings.Trials+1)/settings.Alpha), recipe.MostTrials)
		return []message.Message{{
			Problem: fmt.Sprintf("with %s, no difference can be significant at %v",
				message.Count(settings.Trials, "trial", "trials"), settings.Alpha),
			Remedy: "Use " + message.Commas(int(enough)) + " trials",
		}}
	}

	borderline := r.nameTests(func(_ MetricResult, test PairTest) bool { return test.Borderline && test.Caveat == "" })
	if len(borderline) == 0 {
		return nil
	}
	return []message.Message{{
		Problem: "another seed could change the verdict on " + message.JoinSome(borderline, "and"),
		Remedy:  "Use more trials",
	}}
}

// nameTests names the chosen tests under all metrics.
func (r *Comparison) nameTests(chosen func(MetricResult, PairTest) bool) []string {
	var names []string
	for _, m := range r.Metrics {
		for _, test := range m.Comparisons {
			if chosen(m, test) {
				names = append(names, namePair(r.Systems[test.System], r.Systems[test.Baseline], m.MetricInfo))
			}
		}
	}
	return names
}

func namePair(system, baseline string, m MetricInfo) string {
	return fmt.Sprintf("%s against %s by %s", system, baseline, m.Label)
}
