package cli

import (
	"fmt"

	"phraselab/core/internal/job"
	"phraselab/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// wrongColumn returns a notice if top-n went by a column that is not likely to be p(t|s).
func wrongColumn(p *job.Pruned) []message.Message {
	forward := recipe.ForwardColumn(p.Summary.Scores)
	if p.Rule.Top == 0 || p.Rule.Column == forward {
		return nil
	}
	return []message.Message{{
		Problem: fmt.Sprintf("Top-n ranked by column %d, but the table has %d scores", p.Rule.Column, p.Summary.Scores),
		Remedy: fmt.Sprintf("If it has flexibility scores, that is the wrong column: p(t|s) is in column %d, so give -i %d",
			forward, forward),
	}}
}

// summarizePruning says how many entries each part of the rule removed.
func summarizePruning(r *run, p *job.Pruned) {
	row := func(count int, format string, args ...any) {
		r.summarize("%13s  %s", message.Commas(count), fmt.Sprintf(format, args...))
	}
	kept, all := p.Tally.Kept(), p.Summary.Entries
	r.summarize("Kept %s of %s (%s).",
		message.Commas(kept), message.Count(all, "entry", "entries"), message.Percent(kept, all))

	rule := p.Rule
	hasCorpus := p.Sentences > 0
	isCutoffAlone := rule.Cutoff.By != "" && rule.Threshold.Value(p.Sentences) == 0 && !rule.GoesByClass()
	if rule.Top > 0 {
		row(p.Tally[report.BeyondTop], "removed: not in the top %d by column %d", rule.Top, rule.Column)
	}
	if hasCorpus && !isCutoffAlone {
		row(p.Tally[report.BelowThreshold], "removed: score below %s", describeThresholds(p))
	}
	if rule.DropSingles {
		row(p.Tally[report.Single], "removed: C(s,t) = 1")
	}
	if rule.Cutoff.By != "" {
		row(p.Tally[report.BelowCutoff], "removed: %s below %g", rule.Cutoff.By.Label(), rule.Cutoff.Least)
	}
	if rule.KeepWords {
		row(p.Tally[report.KeptForWord], "kept all the same, so that every source word has an entry")
	}
	if p.Summary.Untestable > 0 {
		row(p.Summary.Untestable, "kept without a test: glue rules, or a side with no words")
	}

	if hasCorpus {
		size := message.Count(p.Sentences, "sentence pair", "sentence pairs")
		r.summarize("The corpus has N = %s, so α = ln N = %.4f.", size, prune.Alpha(p.Sentences))
	}
	if p.Summary.Rules {
		r.summarize("The table was read as hierarchical rules.")
	}
}

func describeThresholds(p *job.Pruned) string {
	if !p.Rule.GoesByClass() {
		return describeThreshold(p.Rule.Threshold, p.Sentences)
	}
	cut := p.Significance
	description := fmt.Sprintf("its class's threshold for %s %s:", flagName(cut.By), cut.Level)
	for class, curve := range cut.Curves.Classes {
		if curve.Entries > 0 {
			threshold := describeThreshold(cut.ByClass[class], p.Sentences)
			description += fmt.Sprintf("\n%17s%s: %s", "", cut.Curves.By.Name(class), threshold)
		}
	}
	return description
}

func describeThreshold(threshold recipe.Threshold, n int) string {
	if threshold == recipe.AboveAlpha || threshold == recipe.BelowAlpha {
		return fmt.Sprintf("%s = %.4f", threshold, threshold.Value(n))
	}
	return string(threshold)
}
