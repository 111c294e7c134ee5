package report

import (
	"fmt"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Summarize words what was found under one metric. It is that metric's paragraph of the verdict.
func (r *Comparison) Summarize(m MetricResult) string {
	switch {
	case len(m.Comparisons) == 0:
		only := m.Scores[0]
		return fmt.Sprintf("%s: %s scores %s (%s interval %s to %s).",
			m.Label, r.Systems[0], m.Format(only.Score),
			settingAsPercent(r.Settings.Confidence), m.Format(only.Interval.Low), m.Format(only.Interval.High))
	case len(m.Comparisons) == 1:
		return r.Explain(m, m.Comparisons[0])
	case r.Settings.AllPairs:
		return m.Label + ": " + r.countSignificantPairs(m) + " " + r.describeLeader(m)
	}
	return m.Label + ": " + r.summarizeAgainstBaseline(m)
}

// Explain words one test of the comparison.
func (r *Comparison) Explain(m MetricResult, test PairTest) string {
	system := r.Systems[test.System]
	baseline := r.Systems[test.Baseline]
	relation := m.relation(test.Difference)
	figures := fmt.Sprintf("%s %s, p = %s", m.Label, m.FormatDifference(test.Difference), FormatP(test.P))
	if test.Corrected != test.P {
		figures += ", corrected " + FormatP(test.Corrected)
	}
	switch {
	case test.Differing == 0:
		return fmt.Sprintf("%s and %s score the same on every segment (%s).", system, baseline, figures)
	case test.Significant:
		return fmt.Sprintf("%s is significantly %s %s (%s).", system, relation, baseline, figures)
	case test.SignificantUncorrected:
		return fmt.Sprintf("%s seems %s %s, but among %d comparisons that could be chance (%s).",
			system, relation, baseline, len(m.Comparisons), figures)
	}
	return fmt.Sprintf("The difference between %s and %s could be chance (%s). That does not show them to be equal.",
		system, baseline, figures)
}

// summarizeAgainstBaseline sorts the systems into four groups, and gives each group a sentence.
func (r *Comparison) summarizeAgainstBaseline(m MetricResult) string {
	var ahead, behind, onlyUncorrected, unclear []string
	for _, test := range m.Comparisons {
		name := r.Systems[test.System]
		switch {
		case test.Significant && m.Gain(test.Difference) > 0:
			ahead = append(ahead, name)
		case test.Significant:
			behind = append(behind, name)
		case test.SignificantUncorrected:
			onlyUncorrected = append(onlyUncorrected, name)
		default:
			unclear = append(unclear, name)
		}
	}

	var sentences []string
	say := func(names []string, singular, plural, rest string) {
		if len(names) == 0 {
			return
		}
		verb := singular
		if len(names) > 1 {
			verb = plural
		}
		sentences = append(sentences, message.JoinWords(names, "and")+" "+verb+" "+rest+".")
	}
	baseline := r.Systems[r.Settings.Baseline]
	say(ahead, "is", "are", "significantly "+m.ahead()+" "+baseline)
	say(behind, "is", "are", "significantly "+m.behind()+" "+baseline)
	say(onlyUncorrected, "differs", "differ",
		fmt.Sprintf("from %s only before the correction for %d comparisons", baseline, len(m.Comparisons)))
	say(unclear, "does", "do", "not differ from "+baseline+" by more than chance could explain")
	return strings.Join(sentences, " ")
}

func (r *Comparison) countSignificantPairs(m MetricResult) string {
	var uncorrected, corrected int
	for _, test := range m.Comparisons {
		if test.SignificantUncorrected {
			uncorrected++
		}
		if test.Significant {
			corrected++
		}
	}
	sentence := fmt.Sprintf("the difference is significant in %d of %d pairs", corrected, len(m.Comparisons))
	if r.Settings.Correction != recipe.NoCorrection {
		sentence += fmt.Sprintf(" (%d before the correction)", uncorrected)
	}
	return sentence + "."
}

// describeLeader names the system with the best score, and those that it is not shown to beat.
func (r *Comparison) describeLeader(m MetricResult) string {
	leader := 0
	for i, score := range m.Scores {
		if m.Gain(score.Score-m.Scores[leader].Score) > 0 {
			leader = i
		}
	}
	var unbeaten []string
	for _, test := range m.Comparisons {
		if test.Significant {
			continue
		}
		switch leader {
		case test.System:
			unbeaten = append(unbeaten, r.Systems[test.Baseline])
		case test.Baseline:
			unbeaten = append(unbeaten, r.Systems[test.System])
		}
	}
	if len(unbeaten) == 0 {
		return fmt.Sprintf("%s is significantly %s every other system.", r.Systems[leader], m.ahead())
	}
	return fmt.Sprintf("%s comes first, but its lead over %s could be chance.",
		r.Systems[leader], message.JoinWords(unbeaten, "and"))
}

// Method says how the result was reached, in sentences fit for a caption.
func (r *Comparison) Method() []string {
	settings := r.Settings
	testSet := message.Count(r.Segments, "segment", "segments")
	if len(r.References) > 0 {
		testSet += " and " + message.Count(len(r.References), "reference", "references")
	}
	resamples := message.Count(settings.Resamples, "bootstrap resample", "bootstrap resamples")
	method := []string{fmt.Sprintf("The test set has %s. Intervals hold the middle %s of %s.",
		testSet, settingAsPercent(settings.Confidence), resamples)}
	if r.hasRuns() {
		method = append(method, "Scores are means over runs. "+
			"s_sel is the standard deviation due to the choice of test set, and s_opt that between runs.")
	}
	if r.familySize() == 0 {
		return method
	}

	trials := message.Count(settings.Trials, "trial", "trials")
	if settings.Test == recipe.Randomization && r.anyTest(func(test PairTest) bool { return test.Exact }) {
		trials += ", or all possible ones where it is marked exact"
	}
	method = append(method, fmt.Sprintf(
		"p is from %s with %s; ± gives its Monte Carlo standard error. * marks what is significant at %v.",
		settings.Test.Label(), trials, settings.Alpha))
	if r.familySize() > 1 {
		method = append(method, fmt.Sprintf("Each metric has %d comparisons, with %s. "+
			"Uncorrected, the chance of at least one false finding among them would be about %.1f%%.",
			r.familySize(), settings.Correction.Label(), 100*r.Experimentwise))
	}
	return method
}
