package compare

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// Format writes a score with the metric's decimals.
func (m Measure) Format(score float64) string { return strconv.FormatFloat(score, 'f', m.Decimals, 64) }

// FormatDifference writes a difference with its sign. One that would round to 0 gets more decimals.
func (m Measure) FormatDifference(difference float64) string {
	if difference == 0 {
		return m.Format(0)
	}
	for m.Decimals < 8 && math.Abs(difference) < math.Pow10(-m.Decimals)/2 {
		m.Decimals++
	}
	return fmt.Sprintf("%+.*f", m.Decimals, difference)
}

// FormatP writes a p-value with four decimals, or more if it would round to 0.
func FormatP(p float64) string {
	decimals := 4
	for p > 0 && p < math.Pow10(-decimals)/2 {
		decimals++
	}
	return strconv.FormatFloat(p, 'f', decimals, 64)
}

// relation words a difference: "better than", or for a metric without a direction "higher than".
func (m Measure) relation(difference float64) string {
	words := [2]string{"better than", "worse than"}
	if m.Better == metric.Neither {
		words = [2]string{"higher than", "lower than"}
	}
	if m.gain(difference) > 0 {
		return words[0]
	}
	return words[1]
}

// Explain words one comparison of the result.
func (r *Result) Explain(m MetricResult, c Comparison) string {
	system, baseline := r.Systems[c.System], r.Systems[c.Baseline]
	figures := fmt.Sprintf("%s %s, p = %s", m.Label, m.FormatDifference(c.Difference), FormatP(c.P))
	if c.Corrected != c.P {
		figures += ", corrected " + FormatP(c.Corrected)
	}
	switch {
	case c.Differing == 0:
		return fmt.Sprintf("%s and %s score the same on every segment (%s).", system, baseline, figures)
	case c.Significant:
		return fmt.Sprintf("%s is significantly %s %s (%s).", system, m.relation(c.Difference), baseline, figures)
	case c.SignificantUncorrected:
		return fmt.Sprintf("%s seems %s %s, but among %d comparisons that could be chance (%s).",
			system, m.relation(c.Difference), baseline, len(m.Comparisons), figures)
	}
	return fmt.Sprintf("The difference between %s and %s could be chance (%s). That does not show them to be equal.", system, baseline, figures)
}

// verdict sums up one metric.
func (r *Result) verdict(m MetricResult) string {
	switch {
	case len(m.Comparisons) == 0:
		score := m.Scores[0]
		return fmt.Sprintf("%s: %s scores %s (%s interval %s to %s).", m.Label, r.Systems[0], m.Format(score.Score),
			percent(r.Settings.Confidence), m.Format(score.Interval.Low), m.Format(score.Interval.High))
	case len(m.Comparisons) == 1:
		return r.Explain(m, m.Comparisons[0])
	case r.Settings.AllPairs:
		return m.Label + ": " + r.verdictOnPairs(m)
	}
	return m.Label + ": " + r.verdictOnBaseline(m)
}

func (r *Result) verdictOnBaseline(m MetricResult) string {
	var ahead, behind, unclear, lost []string
	for _, c := range m.Comparisons {
		switch name := r.Systems[c.System]; {
		case c.Significant && m.gain(c.Difference) > 0:
			ahead = append(ahead, name)
		case c.Significant:
			behind = append(behind, name)
		case c.SignificantUncorrected:
			lost = append(lost, name)
		default:
			unclear = append(unclear, name)
		}
	}
	var sentences []string
	say := func(names []string, one, many, rest string) {
		if len(names) > 1 {
			one = many
		}
		if len(names) > 0 {
			sentences = append(sentences, list(names, "and")+" "+one+" "+rest+".")
		}
	}
	baseline := r.Systems[r.Settings.Baseline]
	say(ahead, "is", "are", "significantly "+m.relation(m.gain(1))+" "+baseline)
	say(behind, "is", "are", "significantly "+m.relation(m.gain(-1))+" "+baseline)
	say(lost, "differs", "differ", fmt.Sprintf("from %s only before the correction for %d comparisons", baseline, len(m.Comparisons)))
	say(unclear, "does", "do", "not differ from "+baseline+" by more than chance could explain")
	return strings.Join(sentences, " ")
}

func (r *Result) verdictOnPairs(m MetricResult) string {
	var before, after, top int
	for i, score := range m.Scores {
		if m.gain(score.Score-m.Scores[top].Score) > 0 {
			top = i
		}
	}
	var rivals []string // that the top system is not shown to beat
	for _, c := range m.Comparisons {
		if c.SignificantUncorrected {
			before++
		}
		if c.Significant {
			after++
		} else if c.System == top || c.Baseline == top {
			rivals = append(rivals, r.Systems[c.System+c.Baseline-top])
		}
	}
	verdict := fmt.Sprintf("the difference is significant in %d of %d pairs", after, len(m.Comparisons))
	if r.Settings.Correction != sigtest.Uncorrected {
		verdict += fmt.Sprintf(" (%d before the correction)", before)
	}
	if len(rivals) == 0 {
		return fmt.Sprintf("%s. %s is significantly %s every other system.", verdict, r.Systems[top], m.relation(m.gain(1)))
	}
	return fmt.Sprintf("%s. %s comes first, but its lead over %s could be chance.", verdict, r.Systems[top], list(rivals, "and"))
}

// Method says how the result was reached, in sentences fit for a caption.
func (r *Result) Method() []string {
	s, family := r.Settings, len(r.Metrics[0].Comparisons)
	data := message.Count(r.Segments, "segment", "segments")
	if len(r.References) > 0 {
		data += " and " + message.Count(len(r.References), "reference", "references")
	}
	method := []string{fmt.Sprintf("The test set has %s. Intervals hold the middle %s of %s.",
		data, percent(s.Confidence), message.Count(s.Resamples, "bootstrap resample", "bootstrap resamples"))}
	if r.hasRuns() {
		method = append(method, "Scores are means over runs. s_sel is the standard deviation due to the choice of test set, and s_opt that between runs.")
	}
	if family == 0 {
		return method
	}
	trials := message.Count(s.Trials, "trial", "trials")
	if s.Test == sigtest.Randomization && r.anyComparison(func(c Comparison) bool { return c.Exact }) {
		trials += ", or all possible ones where it is marked exact"
	}
	method = append(method, fmt.Sprintf("p is from %s with %s; ± gives its Monte Carlo standard error. * marks what is significant at %v.",
		s.Test.Label(), trials, s.Alpha))
	if family > 1 {
		method = append(method, fmt.Sprintf("Each metric has %d comparisons, with %s. Uncorrected, the chance of at least one false finding among them would be about %.1f%%.",
			family, s.Correction.Label(), 100*r.Experimentwise))
	}
	return method
}

func (r *Result) hasRuns() bool {
	for _, score := range r.Metrics[0].Scores {
		if len(score.Runs) > 1 {
			return true
		}
	}
	return false
}

func (r *Result) anyComparison(holds func(Comparison) bool) bool {
	for _, m := range r.Metrics {
		for _, c := range m.Comparisons {
			if holds(c) {
				return true
			}
		}
	}
	return false
}

// percent writes a setting such as 0.95 as 95%.
func percent(share float64) string { return fmt.Sprintf("%.6g%%", 100*share) }
