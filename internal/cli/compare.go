package cli

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/internal/core/compare"
	"phraselab/internal/message"
)

type compareRun struct {
	cmd      *cobra.Command
	in       inputs
	out      output
	files    compareFiles
	settings compare.Settings
	runner   compare.Runner
	format   compare.Format

	settingFlags []string // the flags that a signature stands for
	signature    string
	signed       compare.Signature

	calibrate, power bool
	differences      int
}

func compareCommand() *cobra.Command {
	c := &compareRun{settings: compare.Defaults()}
	c.cmd = &cobra.Command{
		Use:   "compare -r REF [flags] BASELINE [SYSTEM...]",
		Short: "Score translation systems, and test whether they really differ",
		Long: `Score the outputs of translation systems against references, and test each
system's difference from the baseline. Files have one segment to a line.
Test sets in SGML or XML, CoNLL-U parses and per-segment scores are recognised
too; scores need no -r. A test set may hold several references or systems.
Join the files of one system's optimizer runs with commas.`,
		Example: `  phraselab compare -r ref.de baseline.de new.de
  phraselab compare -r ref.de -m bleu,chrf,ter --all-pairs --format latex a.de b.de c.de
  phraselab compare -r ref.en base.run1,base.run2,base.run3 new.run1,new.run2,new.run3
  phraselab compare -r refs.sgm systems.sgm
  phraselab compare baseline.comet new.comet
  phraselab compare -r ref.de -m bleu --power baseline.de new.de`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := c.check(args); err != nil {
				return err
			}
			return c.out.write(func(w io.Writer) error { return c.run(cmd.Context(), w) })
		},
	}
	f := c.cmd.Flags()
	f.SortFlags = false
	f.StringArrayVarP(&c.files.references, "reference", "r", nil, "`FILE` with a reference translation; repeat it for several")
	c.addSettingFlags()
	f.StringVar(&c.signature, "signature", "", "take the settings above from the `SIGNATURE` of an earlier result")
	f.BoolVar(&c.calibrate, "calibrate", false, "instead, show how often each test rejects on equivalent mixtures of the outputs")
	f.BoolVar(&c.power, "power", false, "instead, show the chance of detecting each difference at other test-set sizes")
	f.IntVar(&c.differences, "differences", 0, "instead, show the `N` segments that differ most")
	f.StringVar((*string)(&c.format), "format", string(compare.Text), "`FORMAT` of the result: text, tsv, json, latex or markdown")
	f.StringArrayVar(&c.files.names, "name", nil, "`NAME` for a system in place of its file's; repeat it for each, in order")
	f.StringVar((*string)(&c.files.options.Kind), "input", "", "`KIND` of the files: text, conllu or scores (default: told from their content)")
	f.StringVar(&c.files.options.Column, "score-column", "", "`COLUMN` of a table of scores: its heading, or its number from 1")
	threadsFlag(c.cmd, &c.runner.Threads)
	c.out.addFlags(c.cmd)
	c.in.addFlags(c.cmd)
	c.in.memory.addFlags(c.cmd)
	return c.cmd
}

func (c *compareRun) addSettingFlags() {
	f, s := c.cmd.Flags(), &c.settings
	setting := func(name string) string {
		c.settingFlags = append(c.settingFlags, name)
		return name
	}
	f.StringSliceVarP(&s.Metrics, setting("metrics"), "m", nil, "`LIST` of bleu, chrf, chrf++, ter, nist and length (default: bleu,chrf; depf for parses; mean for scores)")
	f.StringVar((*string)(&s.Tokenizer), setting("tokenize"), string(s.Tokenizer), "`TOKENIZER` for bleu, nist and length: 13a, intl, char, zh or none")
	f.BoolVar(&s.Lowercase, setting("lowercase"), false, "ignore letter case, as TER does anyway")
	f.BoolVar(&s.TERCase, setting("ter-case"), false, "make TER tell upper case from lower")
	f.BoolVar(&s.Normalize, setting("normalize"), false, "compose accents (Unicode NFC) before scoring")
	f.BoolVar(&s.LowerIsBetter, setting("lower-is-better"), false, "the per-segment scores measure errors")
	f.StringVar((*string)(&s.Test), setting("test"), string(s.Test), "`TEST`: randomization, bootstrap, koehn or sacrebleu")
	f.IntVar(&s.Trials, setting("trials"), s.Trials, "`N` shuffles or resamples for each test")
	f.IntVar(&s.Resamples, setting("resamples"), s.Resamples, "`N` resamples for the intervals; a bootstrap test uses its trials")
	f.Uint64Var(&s.Seed, setting("seed"), s.Seed, "`SEED` of the random numbers")
	f.Float64Var(&s.Alpha, setting("alpha"), s.Alpha, "significance `LEVEL`")
	f.Float64Var(&s.Confidence, setting("confidence"), s.Confidence, "`LEVEL` of the intervals")
	f.BoolVar(&s.AllPairs, setting("all-pairs"), false, "compare every two systems, not only each with the baseline")
	f.StringVar((*string)(&s.Correction), setting("correction"), string(s.Correction), "`METHOD` for many comparisons: holm, bonferroni, sidak, bh or none")
	f.IntVar(&s.Study.Experiments, setting("experiments"), s.Study.Experiments, "`N` experiments at each size, for --calibrate and --power")
	f.IntVar(&s.Study.Trials, setting("experiment-trials"), s.Study.Trials, "`N` trials for each test in an experiment")
	f.IntSliceVar(&s.Study.Sizes, setting("sizes"), nil, "`LIST` of test-set sizes for --calibrate and --power")
}

func (c *compareRun) check(args []string) error {
	if len(args) == 0 {
		return usagef("name the output of at least one system: compare -r REF BASELINE [SYSTEM...]")
	}
	for i, name := range c.settings.Metrics {
		c.settings.Metrics[i] = strings.TrimSpace(name)
	}
	if err := cmp.Or(c.settings.Check(), c.format.Check(), c.files.options.Check()); err != nil {
		return usageError{err}
	}
	if err := cmp.Or(c.checkMode(), c.readSignature(), c.files.setSystems(args)); err != nil {
		return err
	}
	paths := c.files.paths()
	return cmp.Or(resolveThreads(&c.runner.Threads), c.in.check(), c.in.checkStdin(paths...), c.out.spare(paths...))
}

// checkMode refuses flags that would have no effect on what is shown.
func (c *compareRun) checkMode() error {
	given, isStudy := c.cmd.Flags().Changed, c.calibrate || c.power
	switch {
	case given("differences") && c.differences < 1:
		return usagef("--differences takes a number of segments from 1 up")
	case c.calibrate && c.power || isStudy && c.differences > 0:
		return usagef("give only one of --calibrate, --power and --differences")
	case !isStudy && (given("experiments") || given("experiment-trials") || given("sizes")):
		return usagef("--experiments, --experiment-trials and --sizes go with --calibrate or --power")
	case isStudy && given("trials"):
		return usagef("with --calibrate or --power, set the trials with --experiment-trials")
	}
	return nil
}

func (c *compareRun) readSignature() (err error) {
	if !c.cmd.Flags().Changed("signature") {
		return nil
	}
	for _, name := range c.settingFlags {
		if c.cmd.Flags().Changed(name) {
			return usagef("--signature sets --%s too; give one or the other", name)
		}
	}
	if c.signed, err = compare.ParseSignature(c.signature); err != nil {
		return usageError{err}
	}
	c.settings = c.signed.Settings
	return nil
}

// A comparedResult is a result of any of the command's kinds.
type comparedResult interface {
	Write(io.Writer, compare.Format) error
}

func (c *compareRun) run(ctx context.Context, w io.Writer) error {
	set, err := c.files.read(ctx, &c.in, c.runner.Threads)
	if err != nil {
		return err
	}
	if (c.calibrate || c.power || c.differences > 0) && len(set.Names()) < 2 {
		return usagef("--calibrate, --power and --differences need at least two systems")
	}
	result, notices, err := c.compute(ctx, set)
	if err != nil {
		return err
	}
	printNotices(c.cmd.ErrOrStderr(), append(set.Departures(c.signed), notices...))
	return result.Write(w, c.format)
}

func (c *compareRun) compute(ctx context.Context, set *compare.Set) (comparedResult, []message.Message, error) {
	const steps = 1000
	progress, clearBar := c.in.stages(ctx)
	defer clearBar()
	c.runner.Progress = func(share float64) { _ = progress("Comparing", int(share*steps), steps) } // the core watches ctx itself
	if !c.calibrate && !c.power && c.differences == 0 {
		result, err := set.Compare(ctx, c.settings, c.runner)
		if err != nil {
			return nil, nil, err
		}
		return result, result.Notices, nil
	}
	pairs, err := set.Pairs(c.settings)
	findings := make(compare.Findings, len(pairs))
	for i, pair := range pairs {
		switch run := c.runner.Part(i, len(pairs)); {
		case c.calibrate:
			findings[i], err = set.Calibrate(ctx, c.settings, pair, run)
		case c.power:
			findings[i], err = set.Power(ctx, c.settings, pair, run)
		default:
			findings[i], err = set.Differences(ctx, c.settings, pair, c.differences, run)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return findings, findings.Notices(), err
}
