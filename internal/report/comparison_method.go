package report

import (
	"fmt"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Method says how the result was reached, in sentences fit for a caption.
func (r *Comparison) Method() []string {
	method := []string{r.describeTestSet()}
	for _, m := range r.Metrics {
		if m.Note != "" {
			method = append(method, m.Note)
		}
	}
	if r.hasRuns() {
		method = append(method, "Scores are means over runs. "+
			"s_sel is the standard deviation due to the choice of test set, and s_opt that between runs.")
	}
	if r.familySize() == 0 {
		return method
	}

	settings := r.Settings
	method = append(method, r.describeTest())
	if r.anyTest(func(test PairTest) bool { return test.Runs != nil }) {
		method = append(method, "p speaks of these runs. p_runs also allows for the variation between runs, "+
			"and a difference must be significant by both.")
	}
	if r.anyTest(func(test PairTest) bool { return test.Documents != nil }) {
		method = append(method, "p takes the segments to be independent. "+
			"p_documents is from the same test on whole documents.")
	}
	if r.anyTest(func(test PairTest) bool { return test.Caveat != "" }) {
		method = append(method, "? marks a test that gets no verdict.")
	}
	switch {
	case r.familySize() == 1:
	case settings.Test.IsSimultaneous():
		method = append(method, fmt.Sprintf("The test allows for all pairs of the %d systems, so p needs no correction.",
			len(r.Systems)))
	default:
		method = append(method, fmt.Sprintf("Each metric has %d comparisons, with %s. "+
			"Uncorrected, the chance of at least one false finding among them would be about %.1f%%.",
			r.familySize(), settings.Correction.Label(), 100*r.Experimentwise))
	}
	if len(r.Metrics[0].Ranking) > 0 {
		method = append(method, "Systems that share a letter cannot be told apart.")
	}
	if settings.ByDomain {
		method = append(method, "The tests of all domains are corrected together.")
	}
	return method
}

func (r *Comparison) describeTestSet() string {
	settings := r.Settings
	testSet := message.Count(r.Segments, "segment", "segments")
	if r.Documents > 0 {
		testSet += " in " + recipe.DocumentUnit.Count(r.Documents)
	}
	if len(r.References) > 0 {
		testSet += " and " + message.Count(len(r.References), "reference", "references")
	}
	resamples := message.Count(settings.Resamples, "bootstrap resample", "bootstrap resamples")
	if settings.Unit == recipe.DocumentUnit {
		resamples += " of whole documents"
	}
	return fmt.Sprintf("The test set has %s. Intervals hold the middle %s of %s.",
		testSet, settingAsPercent(settings.Confidence), resamples)
}

func (r *Comparison) describeTest() string {
	settings := r.Settings
	test := settings.Test.Label()
	if settings.Unit == recipe.DocumentUnit {
		test += " on whole documents"
	}
	star := fmt.Sprintf("* marks what is significant at %v.", settings.Alpha)
	if settings.Test.IsClassical() {
		return fmt.Sprintf("p is from %s, with each %v’s jackknife value as its score. %s", test, settings.Unit, star)
	}
	trials := message.Count(settings.Trials, "trial", "trials")
	if r.anyTest(func(test PairTest) bool { return test.Exact }) {
		trials += ", or all possible ones where it is marked exact"
	}
	return fmt.Sprintf("p is from %s with %s; ± gives its Monte Carlo standard error. %s", test, trials, star)
}
