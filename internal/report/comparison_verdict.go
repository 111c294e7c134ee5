package report

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Summarize words what was found under one metric. It is that metric's paragraph of the verdict.
func (r *Comparison) Summarize(m MetricResult) string {
	switch len(m.Comparisons) {
	case 0:
		return r.describeScore(m)
	case 1:
		return r.Explain(m, m.Comparisons[0])
	}
	sound := m
	sound.Comparisons = slices.DeleteFunc(slices.Clone(m.Comparisons), func(t PairTest) bool { return t.Caveat != "" })
	var sentences []string
	switch {
	case len(sound.Comparisons) == 0:
		return "No verdict by " + m.Label + ", because " + joinCaveats(m.Comparisons) + "."
	case r.Settings.AllPairs:
		sentences = append(sentences, r.countSignificantPairs(sound), r.describeLeader(m))
	default:
		sentences = append(sentences, r.summarizeAgainstBaseline(sound, len(m.Comparisons)))
	}
	sentences = append(sentences, r.describeDocuments(m), r.describeWithheld(m))
	return m.Label + ": " + strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

func (r *Comparison) describeScore(m MetricResult) string {
	only := m.Scores[0]
	sentence := fmt.Sprintf("%s: %s scores %s (%s interval %s to %s)",
		m.Label, r.Systems[0], m.Format(only.Score),
		settingAsPercent(r.Settings.Confidence), m.Format(only.Interval.Low), m.Format(only.Interval.High))
	if only.Caveat != "" {
		return sentence + ", but that says little, because " + only.Caveat + "."
	}
	return sentence + "."
}

// joinCaveats words the first two distinct caveats of some tests.
func joinCaveats(tests []PairTest) string {
	var caveats []string
	for _, test := range tests {
		if test.Caveat != "" {
			caveats = appendNew(caveats, test.Caveat)
		}
	}
	if len(caveats) > 2 {
		caveats = append(caveats[:2], "so on")
	}
	return strings.Join(caveats, ", and ")
}

// describeWithheld says which tests get no verdict, or is "".
func (r *Comparison) describeWithheld(m MetricResult) string {
	var systems []string
	for _, test := range m.Comparisons {
		if test.Caveat != "" {
			systems = append(systems, r.Systems[test.System])
		}
	}
	if len(systems) == 0 {
		return ""
	}
	subject := message.JoinSome(systems, "and")
	if r.Settings.AllPairs {
		subject = message.Count(len(systems), "further pair", "further pairs")
	}
	return "There is no verdict on " + subject + ", because " + joinCaveats(m.Comparisons) + "."
}

// describeDocuments says where the tests by document come out otherwise, or is "".
func (r *Comparison) describeDocuments(m MetricResult) string {
	var lost, gained []string
	for _, test := range m.Comparisons {
		name := r.Systems[test.System]
		if r.Settings.AllPairs {
			name += " against " + r.Systems[test.Baseline]
		}
		switch {
		case !test.DocumentsDisagree():
		case test.Significant:
			lost = append(lost, name)
		default:
			gained = append(gained, name)
		}
	}
	var findings []string
	if len(lost) > 0 {
		findings = append(findings, "could be chance for "+message.JoinSome(lost, "and"))
	}
	if len(gained) > 0 {
		findings = append(findings, "is significant for "+message.JoinSome(gained, "and"))
	}
	if len(findings) == 0 {
		return ""
	}
	return "But when whole documents are swapped, the difference " + strings.Join(findings, ", and it ") + "."
}

// Explain words one test of the comparison.
func (r *Comparison) Explain(m MetricResult, test PairTest) string {
	system := r.Systems[test.System]
	baseline := r.Systems[test.Baseline]
	relation := m.relation(test.Difference)
	figures := m.Label + " " + m.FormatDifference(test.Difference) + ", " + wordP("p", test.P, test.Corrected)
	if test.Runs != nil {
		figures += "; " + wordP("p_runs", test.Runs.P, test.Runs.Corrected)
	}
	switch {
	case test.Caveat != "":
		return fmt.Sprintf("No verdict on %s against %s by %s, because %s.", system, baseline, m.Label, test.Caveat)
	case test.Differing == 0:
		return fmt.Sprintf("%s and %s score the same on every %v (%s).", system, baseline, r.Settings.Unit, figures)
	case test.DocumentsDisagree():
		return r.explainDocuments(m, test, figures)
	case test.Significant:
		return fmt.Sprintf("%s is significantly %s %s (%s).", system, relation, baseline, figures)
	case r.failsOnlyByRuns(test):
		return fmt.Sprintf("These runs of %s are %s those of %s, but runs vary so much that this could be chance (%s).",
			system, relation, baseline, figures)
	case test.SignificantUncorrected:
		return fmt.Sprintf("%s seems %s %s, but among %d comparisons that could be chance (%s).",
			system, relation, baseline, len(m.Comparisons), figures)
	}
	return fmt.Sprintf("The difference between %s and %s could be chance (%s). That does not show them to be equal.",
		system, baseline, figures)
}

func wordP(name string, p, corrected float64) string {
	if corrected == p {
		return name + " = " + FormatP(p)
	}
	return name + " = " + FormatP(p) + ", corrected " + FormatP(corrected)
}

func (r *Comparison) failsOnlyByRuns(test PairTest) bool {
	return !test.Significant && sigtest.Rejects(test.Corrected, r.Settings.Alpha)
}

// explainDocuments words a test that comes out otherwise by document.
func (r *Comparison) explainDocuments(m MetricResult, test PairTest, figures string) string {
	lead := fmt.Sprintf("%s seems %s %s", r.Systems[test.System], m.relation(test.Difference), r.Systems[test.Baseline])
	byDocument := wordP("p_documents", test.Documents.P, test.Documents.Corrected)
	if test.Significant {
		return fmt.Sprintf("%s if segments are independent (%s), but with its %s swapped whole, that could be chance (%s).",
			lead, figures, recipe.DocumentUnit.Count(r.Documents), byDocument)
	}
	return fmt.Sprintf("%s when whole documents are swapped (%s), but by segment that could be chance (%s).",
		lead, byDocument, figures)
}

// Disagree says on which pairs the metrics lead to different verdicts, or is "".
func (r *Comparison) Disagree() string {
	var findings []string
	for i, test := range r.Metrics[0].Comparisons {
		labels := map[string][]string{} // by what the metric finds
		for _, m := range r.Metrics {
			if under := m.Comparisons[i]; m.Better != NeitherIsBetter && under.Caveat == "" {
				finding := "not shown to differ"
				if under.Significant {
					finding = strings.TrimSuffix(m.relation(under.Difference), " than")
				}
				labels[finding] = append(labels[finding], m.Label)
			}
		}
		if len(labels) < 2 {
			continue
		}
		var parts []string
		for _, finding := range []string{"better", "worse", "not shown to differ"} {
			if len(labels[finding]) > 0 {
				parts = append(parts, finding+" by "+message.JoinWords(labels[finding], "and"))
			}
		}
		finding := fmt.Sprintf("against %s, %s is %s",
			r.Systems[test.Baseline], r.Systems[test.System], strings.Join(parts, ", but "))
		if len(labels["better"]) > 0 && len(labels["worse"]) > 0 { // the sharpest conflict serves as the example
			findings = slices.Insert(findings, 0, finding)
		} else {
			findings = append(findings, finding)
		}
	}
	switch len(findings) {
	case 0:
		return ""
	case 1:
		return "The metrics disagree: " + findings[0] + "."
	}
	return fmt.Sprintf("The metrics disagree on %d pairs. For example, %s.", len(findings), findings[0])
}

// summarizeAgainstBaseline sorts the systems into groups, and gives each group a sentence. The
// correction was for so many tests.
func (r *Comparison) summarizeAgainstBaseline(m MetricResult, tests int) string {
	var ahead, behind, onlyTheseRuns, onlyUncorrected, unclear []string
	for _, test := range m.Comparisons {
		name := r.Systems[test.System]
		switch {
		case test.Significant && m.Gain(test.Difference) > 0:
			ahead = append(ahead, name)
		case test.Significant:
			behind = append(behind, name)
		case r.failsOnlyByRuns(test):
			onlyTheseRuns = append(onlyTheseRuns, name)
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
	say(onlyTheseRuns, "differs", "differ", "from "+baseline+" in these runs, but by no more than runs vary")
	say(onlyUncorrected, "differs", "differ",
		fmt.Sprintf("from %s only before the correction for %d comparisons", baseline, tests))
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
	leader := m.Ranking[0].System
	var unbeaten []string
	for _, test := range m.Comparisons {
		isRanked := m.Scores[test.Baseline].Caveat == "" && m.Scores[test.System].Caveat == ""
		if test.IsFinding() || !isRanked {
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
		others := "every other system"
		if len(m.Ranking) < len(m.Scores) {
			others += " that is ranked"
		}
		return fmt.Sprintf("%s is significantly %s %s.", r.Systems[leader], m.ahead(), others)
	}
	return fmt.Sprintf("%s comes first, but its lead over %s could be chance.",
		r.Systems[leader], message.JoinSome(unbeaten, "and"))
}
