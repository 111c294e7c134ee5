package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
)

type pruneRun struct {
	cmd       *cobra.Command
	in        inputs
	out       output
	corpus    corpusFlags
	job       prune.Job
	threshold string
	table     string

	index  *cooc.Index // nil without a corpus
	report prune.Report
	tally  prune.Tally
}

func pruneCommand() *cobra.Command {
	p := &pruneRun{table: "-"}
	cmd := &cobra.Command{
		Use:   "prune -f SOURCE -e TARGET [flags] [TABLE]",
		Short: "Keep the entries of a phrase table that the corpus supports",
		Long: `Keep the entries of a Moses phrase table whose two phrases occur together in
the corpus more often than chance would have it. An entry's score is -ln p under
Fisher's exact test. Kept lines are copied unchanged, and a summary goes to
standard error. Without TABLE, the table is read from standard input.`,
		Example: `  phraselab prune -f corpus.fr -e corpus.en -o pruned.gz phrase-table.gz
  phraselab prune -f corpus.fr -e corpus.en -l 20 -n 30 < phrase-table > pruned
  phraselab prune -n 30 phrase-table.gz > top30`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				p.table = args[0]
			}
			if err := p.check(); err != nil {
				return err
			}
			if err := p.out.write(func(w io.Writer) error { return p.run(cmd.Context(), w) }); err != nil {
				return suggestFlag(err)
			}
			p.summarize(cmd.ErrOrStderr())
			return nil
		},
	}
	p.cmd = cmd
	f := cmd.Flags()
	f.SortFlags = false
	p.corpus.addFlags(cmd)
	f.StringVarP(&p.threshold, "threshold", "l", string(prune.AboveAlpha), "least `SCORE` to keep: a number, a+e or a-e; 0 keeps everything")
	f.IntVarP(&p.job.Rule.Top, "top", "n", 0, "first keep only the best `N` translations of each source phrase")
	f.IntVarP(&p.job.Rule.Column, "column", "i", 2, "score `COLUMN` that -n ranks by, from 0")
	f.BoolVar(&p.job.Rule.DropSingles, "drop-singletons", false, "also remove entries with C(s,t) = 1")
	f.BoolVarP(&p.job.Extras.Counts, "counts", "c", false, "append “||| C(s,t) C(s) C(t)” to each line")
	f.BoolVarP(&p.job.Extras.Score, "score", "p", false, "append “||| score” to each line")
	f.BoolVarP(&p.job.Rules, "hierarchical", "h", false, "the table has hierarchical rules (also detected)")
	threadsFlag(cmd, &p.job.Threads)
	p.out.addFlags(cmd)
	f.BoolVar(&p.job.SkipBad, "skip-bad-lines", false, "leave out malformed table lines and count them, instead of stopping")
	f.BoolVar(&p.job.AllowMissing, "allow-missing", false, "go on even if the corpus lacks most of the table's phrases")
	p.in.addFlags(cmd)
	return cmd
}

func (p *pruneRun) check() error {
	var err error
	if p.job.Rule.Threshold, err = prune.ParseThreshold(p.threshold); err != nil {
		return usageError{err}
	}
	rule := p.job.Rule
	if rule.Top < 0 || rule.Column < 0 {
		return usagef("-n and -i take numbers from 0 up")
	}
	// Top-n alone, or -l 0, asks nothing of a corpus.
	asksScores := rule.Threshold != "0" && (rule.Top == 0 || p.cmd.Flags().Changed("threshold"))
	if p.corpus.given() || asksScores || rule.DropSingles || p.job.Extras != (prune.Extras{}) {
		if err := p.corpus.check(); err != nil {
			return err
		}
	}
	return cmp.Or(resolveThreads(&p.job.Threads), p.in.check(),
		p.in.checkStdin(p.corpus.source, p.corpus.target, p.table), p.out.spare(p.corpus.source, p.corpus.target))
}

func (p *pruneRun) run(ctx context.Context, w io.Writer) error {
	if p.corpus.given() {
		c, err := p.corpus.read(ctx, &p.in, p.job.Threads)
		if err != nil {
			return err
		}
		printNotices(p.cmd.ErrOrStderr(), c.Notices)
		if p.index, err = cooc.NewIndex(ctx, c, p.job.Threads); err != nil {
			return err
		}
	}
	if p.job.Rule.Top > 0 && isRegular(p.table) {
		if err := p.prepareTop(ctx); err != nil {
			return err
		}
	}
	label := "Pruning"
	if p.out.isStdout() && isTerminal(p.cmd.OutOrStdout()) {
		label = "" // a bar would be drawn among the lines
	}
	return p.in.read(p.table, label, func(r *text.Reader) (err error) {
		p.report, p.tally, err = p.job.Stream(ctx, r, p.index, w)
		return err
	})
}

// prepareTop reads a table file ahead, so that top-n is right in any order.
func (p *pruneRun) prepareTop(ctx context.Context) error {
	err := p.in.read(p.table, "Checking the order", func(r *text.Reader) (err error) {
		p.job.Sorted, err = prune.IsSorted(r)
		return err
	})
	if err != nil || p.job.Sorted {
		return err
	}
	return p.in.read(p.table, "Ranking", func(r *text.Reader) (err error) {
		p.job.Ranks, err = prune.ReadRanks(ctx, r, p.job.Options, p.job.Rule.Column)
		return err
	})
}

// suggestFlag adds the flag that would let a run go on despite an error.
func suggestFlag(err error) error {
	switch {
	case errors.As(err, new(prune.BadLineError)):
		return fmt.Errorf("%w\nTo go on without such lines, add --skip-bad-lines", err)
	case errors.As(err, new(prune.MismatchError)):
		return fmt.Errorf("%w\nTo go on all the same, add --allow-missing", err)
	}
	return err
}

func (p *pruneRun) summarize(w io.Writer) {
	rule, report := p.job.Rule, p.report
	if column := table.ForwardColumn(report.Scores); rule.Top > 0 && column != rule.Column && !p.cmd.Flags().Changed("column") {
		report.Notices = append(report.Notices, text.Message{
			Problem: fmt.Sprintf("top-n ranked by column %d, but the table has %d scores", rule.Column, report.Scores),
			Remedy:  fmt.Sprintf("If it has flexibility scores, p(t|s) is in column %d: give -i %d", column, column),
		})
	}
	printNotices(w, report.Notices)
	if p.in.quiet {
		return
	}
	fmt.Fprintf(w, "Kept %s of %s (%s).\n", text.Commas(p.tally.Kept()),
		text.Count(report.Entries, "entry", "entries"), text.Percent(p.tally.Kept(), report.Entries))
	row := func(show bool, n int, format string, args ...any) {
		if show {
			fmt.Fprintf(w, "%13s  %s\n", text.Commas(n), fmt.Sprintf(format, args...))
		}
	}
	row(rule.Top > 0, p.tally[prune.BeyondTop], "removed: not in the top %d by column %d", rule.Top, rule.Column)
	if p.index != nil {
		n := p.index.Corpus.Len()
		row(true, p.tally[prune.BelowThreshold], "removed: score below %s", describeThreshold(rule.Threshold, n))
		row(rule.DropSingles, p.tally[prune.Single], "removed: C(s,t) = 1")
	}
	row(report.Untestable > 0, report.Untestable, "kept without a test: glue rules, or a side with no words")
	if p.index != nil {
		n := p.index.Corpus.Len()
		fmt.Fprintf(w, "The corpus has N = %s, so α = ln N = %.4f.\n", text.Count(n, "sentence pair", "sentence pairs"), prune.Alpha(n))
	}
	if report.Rules {
		fmt.Fprintln(w, "The table was read as hierarchical rules.")
	}
}

func describeThreshold(t prune.Threshold, n int) string {
	if t == prune.AboveAlpha || t == prune.BelowAlpha {
		return fmt.Sprintf("%s = %.4f", t, t.Value(n))
	}
	return string(t)
}
