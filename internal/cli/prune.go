package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/core/align"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

type pruneRun struct {
	cmd             *cobra.Command
	in              inputs
	out             output
	corpus          corpusFlags
	job             prune.Job
	threshold       string
	table           string
	noise           noiseFlags
	noiseLevel, fdr float64
	level           *noise.Level // of --noise or --fdr
	curves          *noise.Curves
	cut             noise.Cut
	rival           rivalFlags

	index  *cooc.Index // nil without a corpus
	report prune.Report
	tally  prune.Tally
}

func pruneCommand() *cobra.Command {
	p := &pruneRun{}
	cmd := &cobra.Command{
		Use:   "prune -f SOURCE -e TARGET [flags] [TABLE]",
		Short: "Keep the entries of a phrase table that the corpus supports",
		Long: `Keep the entries of a Moses phrase table whose two phrases occur together in
the corpus more often than chance would have it. An entry's score is -ln p under
Fisher's exact test. Kept lines are copied unchanged, and a summary goes to
standard error. Without TABLE, the table is read from standard input.`,
		Example: `  phraselab prune -f corpus.fr -e corpus.en -o pruned.gz phrase-table.gz
  phraselab prune -f corpus.fr -e corpus.en -l 20 -n 30 < phrase-table > pruned
  phraselab prune -f corpus.fr -e corpus.en --noise 0.0015 phrase-table.gz > pruned
  phraselab prune --corpus memory.tmx --sides fr,en --tokenize --lowercase phrase-table.gz > pruned
  phraselab prune --entropy 10% phrase-table.gz > pruned
  phraselab prune -n 30 phrase-table.gz > top30`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p.table = fileOrStdin(args)
			if err := p.check(); err != nil {
				return err
			}
			if err := p.out.write(func(w io.Writer) error { return p.run(cmd.Context(), w) }); err != nil {
				return p.corpus.advise(err)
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
	f.Float64Var(&p.noiseLevel, "noise", 0, "instead of -l, give each complexity class the threshold at which its Noise falls to `LEVEL`")
	f.Float64Var(&p.fdr, "fdr", 0, "likewise for the false discovery rate `Q`, by Benjamini-Hochberg")
	p.noise.addFlags(cmd)
	p.addRivalFlags()
	f.IntVarP(&p.job.Rule.Top, "top", "n", 0, "first keep only the best `N` translations of each source phrase")
	f.IntVarP(&p.job.Rule.Column, "column", "i", 2, "score `COLUMN` that -n ranks by, from 0; if given, also where --probability and --entropy find p(t|s)")
	f.BoolVar(&p.job.Rule.DropSingles, "drop-singletons", false, "also remove entries with C(s,t) = 1")
	f.BoolVarP(&p.job.Extras.Counts, "counts", "c", false, "append “||| C(s,t) C(s) C(t)” to each line")
	f.BoolVarP(&p.job.Extras.Score, "score", "p", false, "append “||| score” to each line")
	f.BoolVar(&p.job.Extras.Feature, "score-feature", false, "add a score column from which a decoder gets -ln p as a feature")
	tableFlags(cmd, &p.job.Options)
	p.out.addFlags(cmd)
	p.in.addFlags(cmd)
	p.in.memory.addFlags(cmd)
	return cmd
}

// tableFlags adds the flags that say how a table is scanned.
func tableFlags(cmd *cobra.Command, opts *prune.Options) {
	f := cmd.Flags()
	f.BoolVarP(&opts.Rules, "hierarchical", "h", false, "the table has hierarchical rules (also detected)")
	skipBadFlag(cmd, opts)
	f.BoolVar(&opts.AllowMissing, "allow-missing", false, "go on even if the corpus lacks most of the table's phrases")
	threadsFlag(cmd, &opts.Threads)
}

func skipBadFlag(cmd *cobra.Command, opts *prune.Options) {
	cmd.Flags().BoolVar(&opts.SkipBad, "skip-bad-lines", false, "leave out malformed table lines and count them, instead of stopping")
}

func (p *pruneRun) check() error {
	var err error
	if p.job.Rule.Threshold, err = prune.ParseThreshold(p.threshold); err != nil {
		return usageError{err}
	}
	if err := cmp.Or(p.checkLevel(), p.checkRival()); err != nil {
		return err
	}
	rule := p.job.Rule
	if rule.Top < 0 || rule.Column < 0 {
		return usagef("-n and -i take numbers from 0 up")
	}
	// Top-n or a cut-off alone, or -l 0, asks nothing of a corpus.
	asksScores := rule.Threshold != "0" && (rule.Top == 0 || p.cmd.Flags().Changed("threshold"))
	if p.corpus.given() || asksScores || p.level != nil || rule.DropSingles || p.job.Extras != (prune.Extras{}) {
		if err := p.corpus.check(); err != nil {
			return err
		}
	}
	return cmp.Or(resolveThreads(&p.job.Threads), p.in.check(),
		p.in.checkStdin(p.corpus.paths(p.table, p.rival.reordering)...), p.out.spare(p.corpus.paths(p.rival.reordering)...))
}

func (p *pruneRun) run(ctx context.Context, w io.Writer) error {
	var err error
	if p.corpus.given() {
		if p.index, err = p.corpus.index(ctx, &p.in, p.job.Threads); err != nil {
			return err
		}
	}
	twice := p.level != nil || p.measuresAhead()
	if twice {
		defer p.in.forget()
		err = p.in.keep(p.table)
	}
	if err == nil && p.level != nil {
		err = p.prepareLevel(ctx)
	}
	if err == nil && p.measuresAhead() {
		err = p.prepareCutoff(ctx)
	}
	if err == nil && p.job.Rule.Top > 0 && (isRegular(p.table) || twice) {
		err = p.prepareTop(ctx)
	}
	if err != nil {
		return err
	}
	label := "Pruning"
	if p.out.isStdout() && isTerminal(p.cmd.OutOrStdout()) {
		label = "" // a bar would be drawn among the lines
	}
	err = p.in.read(p.table, label, func(r *text.Reader) (err error) {
		p.report, p.tally, err = p.job.Stream(ctx, r, p.index, w)
		return err
	})
	if err != nil || p.rival.reordering == "" {
		return err
	}
	return p.filterReordering(ctx)
}

// checkLevel takes in --noise or --fdr, which stand in for the one threshold.
func (p *pruneRun) checkLevel() error {
	given := p.cmd.Flags().Changed
	switch {
	case given("noise") && given("fdr"), given("threshold") && (given("noise") || given("fdr")):
		return usagef("give only one of -l, --noise and --fdr")
	case given("noise"):
		p.level = &noise.Level{Value: p.noiseLevel}
	case given("fdr"):
		p.level = &noise.Level{Value: p.fdr, FDR: true}
	case given("classes") || given("null") || given("runs") || given("seed"):
		return usagef("--classes, --null, --runs and --seed go with --noise or --fdr")
	default:
		return nil
	}
	p.job.Rule.Threshold = "0"
	return cmp.Or(asUsage(p.level.Check()), p.noise.check())
}

// prepareLevel reads the table ahead, for each class's threshold.
func (p *pruneRun) prepareLevel(ctx context.Context) (err error) {
	if p.level.FDR {
		p.noise.simulation.Null = noise.Exact // no null comes into it, so spare the simulation
	}
	grid := noise.NewGrid(p.index.Corpus.Len(), p.level.Value)
	if p.curves, p.job.Classes, _, err = p.noise.analyse(ctx, &p.in, p.table, p.index, p.job.Options, grid); err != nil {
		return err
	}
	p.cut = p.curves.Cut(*p.level)
	p.job.Rule.ByClass = p.cut.Thresholds
	printNotices(p.cmd.ErrOrStderr(), append(p.curves.Notices, p.cut.Notices...))
	return nil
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
	case errors.As(err, new(prune.BadLineError)), errors.As(err, new(align.BadLineError)):
		return fmt.Errorf("%w\nTo go on without such lines, add --skip-bad-lines", err)
	case errors.As(err, new(prune.MismatchError)):
		return fmt.Errorf("%w\nTo go on all the same, add --allow-missing", err)
	}
	return err
}
