package cli

import (
	"fmt"
	"io"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/message"
)

func (p *pruneRun) summarize(w io.Writer) {
	rule, report := p.job.Rule, p.report
	if column := table.ForwardColumn(report.Scores); rule.Top > 0 && column != rule.Column && !p.cmd.Flags().Changed("column") {
		report.Notices = append(report.Notices, message.Message{
			Problem: fmt.Sprintf("Top-n ranked by column %d, but the table has %d scores", rule.Column, report.Scores),
			Remedy:  fmt.Sprintf("If it has flexibility scores, that is the wrong column: p(t|s) is in column %d, so give -i %d", column, column),
		})
	}
	printNotices(w, append(report.Notices, p.rival.filtered.Notices...))
	if p.in.quiet {
		return
	}
	fmt.Fprintf(w, "Kept %s of %s (%s).\n", message.Commas(p.tally.Kept()),
		message.Count(report.Entries, "entry", "entries"), message.Percent(p.tally.Kept(), report.Entries))
	row := func(show bool, n int, format string, args ...any) {
		if show {
			fmt.Fprintf(w, "%13s  %s\n", message.Commas(n), fmt.Sprintf(format, args...))
		}
	}
	row(rule.Top > 0, p.tally[prune.BeyondTop], "removed: not in the top %d by column %d", rule.Top, rule.Column)
	if p.index != nil {
		n := p.index.Corpus.Len()
		row(rule.Cutoff.By == "" || rule.Threshold != "0" || p.level != nil, p.tally[prune.BelowThreshold], "removed: score below %s", p.describeThresholds(n))
		row(rule.DropSingles, p.tally[prune.Single], "removed: C(s,t) = 1")
	}
	row(rule.Cutoff.By != "", p.tally[prune.BelowCutoff], "removed: %s below %g", rule.Cutoff.By.Label(), rule.Cutoff.Least)
	row(report.Untestable > 0, report.Untestable, "kept without a test: glue rules, or a side with no words")
	if p.index != nil {
		n := p.index.Corpus.Len()
		fmt.Fprintf(w, "The corpus has N = %s, so α = ln N = %.4f.\n", message.Count(n, "sentence pair", "sentence pairs"), prune.Alpha(n))
	}
	if report.Rules {
		fmt.Fprintln(w, "The table was read as hierarchical rules.")
	}
	p.rival.summarize(w)
}

func (p *pruneRun) describeThresholds(n int) string {
	if p.level == nil {
		return describeThreshold(p.job.Rule.Threshold, n)
	}
	s := fmt.Sprintf("its class's threshold for --%s %g:", p.level.Criterion(), p.level.Value)
	for class, curve := range p.curves.Classes {
		if curve.Entries > 0 {
			s += fmt.Sprintf("\n%17s%s: %s", "", p.curves.By.Name(class), describeThreshold(p.cut.Thresholds[class], n))
		}
	}
	return s
}

func describeThreshold(t prune.Threshold, n int) string {
	if t == prune.AboveAlpha || t == prune.BelowAlpha {
		return fmt.Sprintf("%s = %.4f", t, t.Value(n))
	}
	return string(t)
}
