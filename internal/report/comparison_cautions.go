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
	if r.Segments < fewSegments {
		cautions = append(cautions, message.Message{
			Problem: fmt.Sprintf("with only %s, confidence intervals and bootstrap tests are too confident",
				message.Count(r.Segments, "segment", "segments")),
			Remedy: "Use a larger test set, or rely on approximate randomization alone",
		})
	}
	if r.familySize() == 0 {
		return cautions
	}
	return slices.Concat(cautions, cautionOnTest(r.Settings.Test), r.cautionOnRuns(), r.cautionOnTrials())
}

// cautionOnTest warns of the tests that are there only to check published figures.
func cautionOnTest(test recipe.Test) []message.Message {
	caution := message.Message{Remedy: "For a p-value to publish, choose the test randomization or bootstrap"}
	switch test {
	case recipe.KoehnBootstrap:
		caution.Problem = "Koehn’s test is one-sided in favour of whichever system leads, " +
			"so its p is about half the two-sided one"
	case recipe.SacreBLEUBootstrap:
		caution.Problem = "the sacreBLEU-compatible test takes absolute values before centring, which about halves p"
	default:
		return nil
	}
	return []message.Message{caution}
}

// cautionOnRuns warns of significant differences that other runs of the same systems might not show.
func (r *Comparison) cautionOnRuns() []message.Message {
	unstable := r.nameTests(func(m MetricResult, test PairTest) bool {
		standardError := errorBetweenRuns(m.Scores[test.Baseline], m.Scores[test.System])
		return test.Significant && math.Abs(test.Difference) < 2*standardError
	})
	if len(unstable) == 0 {
		return nil
	}
	return []message.Message{{
		Problem: "the difference is significant for these runs, but within the variation between runs (s_opt), for " +
			message.JoinWords(unstable, "and"),
		Remedy: "Add runs to learn whether new ones would differ too",
	}}
}

// errorBetweenRuns is the standard error that the variation between runs gives the
// difference of two systems' mean scores.
func errorBetweenRuns(a, b SystemScore) float64 {
	varianceOfA := a.SOpt * a.SOpt / float64(len(a.Runs))
	varianceOfB := b.SOpt * b.SOpt / float64(len(b.Runs))
	return math.Sqrt(varianceOfA + varianceOfB)
}

// cautionOnTrials warns if there are too few trials for any finding, or for a firm one.
func (r *Comparison) cautionOnTrials() []message.Message {
	settings := r.Settings

	// At best, no trial of any test is as extreme as the real test set.
	bestFamily := slices.Repeat([]float64{sigtest.PValue(0, settings.Trials)}, r.familySize())
	bestP := slices.Min(settings.Correction.Apply(bestFamily))
	estimated := r.anyTest(func(test PairTest) bool { return !test.Exact })
	if estimated && !sigtest.Rejects(bestP, settings.Alpha) {
		// Suggest ten times the trials that would just do.
		enough := min(math.Ceil(10*bestP*float64(settings.Trials+1)/settings.Alpha), recipe.MostTrials)
		return []message.Message{{
			Problem: fmt.Sprintf("with %s, no difference can be significant at %v",
				message.Count(settings.Trials, "trial", "trials"), settings.Alpha),
			Remedy: "Use " + message.Commas(int(enough)) + " trials",
		}}
	}

	borderline := r.nameTests(func(_ MetricResult, test PairTest) bool { return test.Borderline })
	if len(borderline) == 0 {
		return nil
	}
	return []message.Message{{
		Problem: "another seed could change the verdict on " + message.JoinWords(borderline, "and"),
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
