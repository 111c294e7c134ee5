package cli

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// noiseFlags are the options that noise and prune --noise share.
type noiseFlags struct {
	classes    noise.Classes
	simulation noise.Simulation
	runs       int
}

func (n *noiseFlags) addFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVar((*string)(&n.classes), "classes", "", "complexity classes `BY` cepts, source-length, longer-side, gaps or none (default: cepts if the table has links, else source-length)")
	f.StringVar((*string)(&n.simulation.Null), "null", string(noise.Exact), "the `NULL` hypothesis: exact, sentences, words or rebuild")
	f.IntVar(&n.runs, "runs", 10, "average `R` runs of a null other than exact")
	f.Uint64Var(&n.simulation.Seed, "seed", 1, "`SEED` of those runs")
}

func (n *noiseFlags) check() error {
	if !slices.Contains([]noise.Null{noise.Exact, noise.Sentences, noise.Words, noise.Rebuild}, n.simulation.Null) {
		return usagef("--null takes exact, sentences, words or rebuild, not %q", n.simulation.Null)
	}
	if n.runs < 1 || n.runs > 100_000 {
		return usagef("--runs takes a number from 1 to 100000")
	}
	_, err := n.classes.For(true)
	return asUsage(err)
}

// analyse reads a table, and returns its curves and each entry's class.
func (n *noiseFlags) analyse(ctx context.Context, in *inputs, path string, ix *cooc.Index, opts prune.Options, grid noise.Grid,
) (curves *noise.Curves, classes []uint8, report prune.Report, err error) {
	var collector *noise.Collector
	results := prune.NewCollector()
	err = in.hold(path, "Scoring", tableCost, func(r *text.Reader) (err error) {
		report, err = prune.Scan(ctx, r, ix, opts, prune.Needs{}, func(b *prune.Batch) error {
			if collector == nil {
				by, err := n.classes.For(b.Shape.Linked)
				if err != nil {
					return err
				}
				collector = noise.NewCollector(ix.Corpus, by, b.Shape.Rules)
			}
			results.Add(b)
			for i := range b.Entries {
				collector.Add(b.Line(&b.Entries[i]))
			}
			return nil
		})
		return err
	})
	if err != nil {
		return nil, nil, report, err
	}
	progress, done := in.stages(ctx)
	defer done()
	n.simulation.Threads, n.simulation.Memory = opts.Threads, in.memory.bytes()
	model, err := noise.NewModel(collector, ix, opts.Threads, progress)
	if err == nil {
		curves, err = model.Observe(grid, results.Columns(ix.Corpus.Len()).Of, opts.Threads, progress)
	}
	if err == nil {
		err = model.Expect(ctx, curves, n.simulation, n.runs, progress)
	}
	return curves, collector.Of, report, err
}

type noiseRun struct {
	in     inputs
	out    output
	corpus corpusFlags
	flags  noiseFlags
	opts   prune.Options
	table  string
	format string

	typedBetas   []string
	betas        []prune.Threshold
	noises, fdrs []float64
	levels       []noise.Level
}

func noiseCommand() *cobra.Command {
	n := &noiseRun{}
	cmd := &cobra.Command{
		Use:   "noise -f SOURCE -e TARGET [flags] [TABLE]",
		Short: "Measure how much of a table's significance is chance",
		Long: `Split a table into complexity classes, and count for each how many pairs of
its source and target phrases reach a score β: in the corpus, and by chance.
Noise is the ratio of the two. Without TABLE, the table is read from standard input.`,
		Example: `  phraselab noise -f corpus.fr -e corpus.en phrase-table.gz
  phraselab noise -f corpus.fr -e corpus.en --null sentences --runs 20 --beta 5,a+e,20 --format tsv phrase-table.gz`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			n.table = fileOrStdin(args)
			if err := n.check(); err != nil {
				return err
			}
			return n.corpus.advise(n.out.write(func(w io.Writer) error { return n.run(cmd.Context(), w) }))
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	n.corpus.addFlags(cmd)
	n.flags.addFlags(cmd)
	f.StringSliceVar(&n.typedBetas, "beta", []string{"2", "5", "8", "a-e", "a+e", "10", "11", "12", "13", "14", "15", "16", "18", "20", "25", "30"}, "the `SCORES` to report at")
	f.Float64SliceVar(&n.noises, "noise", []float64{0.0015, 0.01, 0.05}, "Noise `LEVELS` to give thresholds for, in text and JSON")
	f.Float64SliceVar(&n.fdrs, "fdr", nil, "likewise, false discovery `RATES`")
	formatFlag(cmd, &n.format)
	tableFlags(cmd, &n.opts)
	n.out.addFlags(cmd)
	n.in.addFlags(cmd)
	n.in.memory.addFlags(cmd)
	return cmd
}

func (n *noiseRun) check() error {
	if err := checkFormat(n.format); err != nil {
		return err
	}
	for _, typed := range n.typedBetas {
		beta, err := prune.ParseThreshold(typed)
		if err != nil {
			return usageError{err}
		}
		n.betas = append(n.betas, beta)
	}
	for i, value := range slices.Concat(n.noises, n.fdrs) {
		n.levels = append(n.levels, noise.Level{Value: value, FDR: i >= len(n.noises)})
		if err := n.levels[i].Check(); err != nil {
			return usageError{err}
		}
	}
	return cmp.Or(n.corpus.check(), n.flags.check(), resolveThreads(&n.opts.Threads), n.in.check(),
		n.in.checkStdin(n.corpus.paths(n.table)...), n.out.spare(n.corpus.paths(n.table)...))
}

func (n *noiseRun) run(ctx context.Context, w io.Writer) error {
	ix, err := n.corpus.index(ctx, &n.in, n.opts.Threads)
	if err != nil {
		return err
	}
	size, lowest := ix.Corpus.Len(), 1.0
	for _, l := range n.levels {
		lowest = min(lowest, l.Value)
	}
	if !n.in.cmd.Flags().Changed("beta") { // α − ε is below 0 in a corpus of one pair
		n.betas = slices.DeleteFunc(n.betas, func(beta prune.Threshold) bool { return beta.Value(size) <= 0 })
	}
	for _, beta := range n.betas {
		if v := beta.Value(size); v < 1e-6 || v > noise.MaxBeta {
			return usagef("--beta takes scores above 0 and at most %d, not %s", noise.MaxBeta, beta)
		}
	}
	curves, _, scanned, err := n.flags.analyse(ctx, &n.in, n.table, ix, n.opts, noise.NewGrid(size, lowest, n.betas...))
	if err != nil {
		return err
	}
	if n.format == "tsv" {
		n.levels = nil // it has no place for thresholds
	}
	report := curves.Report(n.flags.simulation, size, n.betas, n.levels)
	report.Notices = append(report.Notices, scanned.Notices...)
	printNotices(n.in.cmd.ErrOrStderr(), report.Notices)
	return report.Write(w, n.format)
}
