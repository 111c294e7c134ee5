package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// chanceFlags are those that noise and prune --noise share.
type chanceFlags struct {
	classes    recipe.Classes
	simulation recipe.Simulation
}

func addClassesFlag(cmd *cobra.Command, classes *recipe.Classes) {
	cmd.Flags().StringVar((*string)(classes), "classes", "",
		"complexity classes `BY` cepts, source-length, longer-side, gaps or none "+
			"(default: cepts if the table has links, else source-length)")
}

func (c *chanceFlags) add(cmd *cobra.Command) {
	f := cmd.Flags()
	usual := recipe.DefaultSimulation()
	addClassesFlag(cmd, &c.classes)
	f.StringVar((*string)(&c.simulation.Null), "null", string(usual.Null),
		"the `NULL` hypothesis: exact, sentences, words or rebuild")
	f.IntVar(&c.simulation.Runs, "runs", usual.Runs, "average `R` runs of a null other than exact")
	f.Uint64Var(&c.simulation.Seed, "seed", usual.Seed, "`SEED` of those runs")
}

func (c *chanceFlags) check() error {
	if null := c.simulation.Null; null != recipe.ExactNull && !null.IsSimulated() {
		return usagef("--null takes exact, sentences, words or rebuild, not %q", null)
	}
	if c.simulation.Check() != nil { // the null is known, so the runs are at fault
		return usagef("--runs takes a number from 1 to %d", recipe.MaxRuns)
	}
	return asUsage(c.classes.Check())
}

type noiseFlags struct {
	datasetFlags
	chance       chanceFlags
	format       formatFlag
	betas        []string
	noises, fdrs []float64

	study recipe.NoiseStudy // what all that comes to
}

func noiseCommand() *cobra.Command {
	n := &noiseFlags{datasetFlags: newDatasetFlags()}
	n.attach(&cobra.Command{
		Use:   "noise -f SOURCE -e TARGET [flags] [TABLE]",
		Short: "Measure how much of a table's significance is chance",
		Long: `Split a table into complexity classes, and count for each how many pairs of
its source and target phrases reach a score β: in the corpus, and by chance.
Noise is the ratio of the two. Without TABLE, the table is read from standard input.`,
		Example: `  phraselab noise -f corpus.fr -e corpus.en phrase-table.gz
  phraselab noise -f corpus.fr -e corpus.en --null sentences --runs 20 --beta 5,a+e,20 --format tsv phrase-table.gz`,
		Args: cobra.MaximumNArgs(1),
		RunE: n.runner(n.check, n.measure),
	})
	var usualBetas []string
	for _, beta := range recipe.UsualBetas() {
		usualBetas = append(usualBetas, string(beta))
	}
	f := n.cmd.Flags()
	n.addCorpusFlags()
	n.chance.add(n.cmd)
	f.StringSliceVar(&n.betas, "beta", usualBetas, "the `SCORES` to report at")
	f.Float64SliceVar(&n.noises, "noise", recipe.UsualNoiseLevels(),
		"Noise `LEVELS` to give thresholds for, in text and JSON")
	f.Float64SliceVar(&n.fdrs, "fdr", nil, "likewise, false discovery `RATES`")
	n.format.add(n.cmd)
	n.addTableFlags()
	n.addLastFlags()
	return n.cmd
}

func (n *noiseFlags) check(args []string) error {
	n.table = fileOrStdin(args)
	if err := n.format.check(); err != nil {
		return err
	}
	if err := n.readStudy(); err != nil {
		return usageError{err}
	}
	if err := n.checkCorpus(); err != nil {
		return err
	}
	if err := n.chance.check(); err != nil {
		return err
	}
	return n.checkFiles(n.inputs(n.table))
}

func (n *noiseFlags) readStudy() error {
	n.study = recipe.NoiseStudy{Classes: n.chance.classes, Simulation: n.chance.simulation}
	var betas []string // the usual ones depend on the corpus
	if n.given("beta") {
		betas = n.betas
	}
	if err := n.study.Ask(betas, n.noises, n.fdrs); err != nil {
		return err
	}
	if n.format.Format == recipe.FormatTSV { // it has no place for thresholds
		n.study.Levels = nil
	}
	return nil
}

func (n *noiseFlags) measure(r *run, w io.Writer) error {
	result, err := n.open(r).Noise(r.env, n.study)
	if fault, ok := errors.AsType[job.BetaError](err); ok {
		return usagef("--beta takes scores above 0 and at most %d, not %s", report.MaxBeta, fault.Beta)
	}
	if err != nil {
		return err
	}
	r.notify(result.Notices...)
	return result.Write(w, n.format.Format)
}
