package cli

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/core/internal/job"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type compareFlags struct {
	common
	references []string
	systems    [][]string // the paths of each system's runs
	names      []string
	input      recipe.InputOptions
	settings   comparisonFlags
	format     recipe.Format

	calibrate, power bool
	differences      int
}

func compareCommand() *cobra.Command {
	c := &compareFlags{}
	c.attach(&cobra.Command{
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
		RunE: c.runner(c.check, c.compare),
	})
	f := c.cmd.Flags()
	f.StringArrayVarP(&c.references, "reference", "r", nil, "`FILE` with a reference translation; repeat it for several")
	c.settings.add(&c.common)
	f.BoolVar(&c.calibrate, "calibrate", false,
		"instead, show how often each test rejects on equivalent mixtures of the outputs")
	f.BoolVar(&c.power, "power", false, "instead, show the chance of detecting each difference at other test-set sizes")
	f.IntVar(&c.differences, "differences", 0, "instead, show the `N` segments that differ most")
	f.StringVar((*string)(&c.format), "format", string(recipe.FormatText),
		"`FORMAT` of the result: text, tsv, json, latex or markdown")
	f.StringArrayVar(&c.names, "name", nil, "`NAME` for a system in place of its file's; repeat it for each, in order")
	f.StringVar((*string)(&c.input.Kind), "input", "", "`KIND` of the files: text, conllu or scores (default: detected)")
	f.StringVar(&c.input.Column, "score-column", "", "`COLUMN` of a table of scores: its heading, or its number from 1")
	c.addLastFlags()
	return c.cmd
}

func (c *compareFlags) check(args []string) error {
	if len(args) == 0 {
		return usagef("name the output of at least one system: compare -r REF BASELINE [SYSTEM...]")
	}
	if err := c.settings.check(); err != nil {
		return err
	}
	if err := c.format.Check(); err != nil {
		return usageError{err}
	}
	if err := c.input.Check(); err != nil {
		return usageError{err}
	}
	if err := c.checkMode(); err != nil {
		return err
	}
	if err := c.settings.readSignature(); err != nil {
		return err
	}
	for _, arg := range args {
		runs, err := splitRuns(arg)
		if err != nil {
			return err
		}
		c.systems = append(c.systems, runs)
	}
	return c.checkFiles(slices.Concat(c.references, slices.Concat(c.systems...)))
}

// splitRuns splits an argument at its commas, unless a file has that very name.
func splitRuns(arg string) ([]string, error) {
	if _, err := os.Stat(arg); err == nil {
		return []string{arg}, nil
	}
	runs := strings.Split(arg, ",")
	if slices.Contains(runs, "") {
		return nil, usagef("a file's name is missing in %q; join runs with commas and no spaces", arg)
	}
	return runs, nil
}

// checkMode refuses flags that would have no effect on what is shown.
func (c *compareFlags) checkMode() error {
	isStudy := c.calibrate || c.power
	switch {
	case c.given("differences") && c.differences < 1:
		return usagef("--differences takes a number of segments from 1 up")
	case c.calibrate && c.power || isStudy && c.differences > 0:
		return usagef("give only one of --calibrate, --power and --differences")
	case !isStudy && c.given("experiments", "experiment-trials", "sizes"):
		return usagef("--experiments, --experiment-trials and --sizes go with --calibrate or --power")
	case isStudy && c.given("trials"):
		return usagef("with --calibrate or --power, set the trials with --experiment-trials")
	}
	return nil
}

func (c *compareFlags) compare(r *run, w io.Writer) error {
	set, err := c.open(r)
	if err != nil {
		return err
	}
	notify := func(notices []message.Message) {
		r.notify(set.Departures(c.settings.signed)...)
		r.notify(notices...)
	}
	if c.calibrate || c.power || c.differences > 0 {
		findings, err := c.lookCloser(r.env, set)
		if err != nil {
			return err
		}
		notify(findings.Notices())
		return findings.Write(w, c.format)
	}
	result, err := set.Compare(r.env, c.settings.Comparison)
	if err != nil {
		return err
	}
	notify(result.Notices)
	return result.Write(w, c.format)
}

func (c *compareFlags) open(r *run) (*job.Comparison, error) {
	listed := job.Systems{References: r.Files(c.references), Names: c.names}
	for _, paths := range c.systems {
		listed.Outputs = append(listed.Outputs, job.Runs{Name: job.ShortName(paths, c.systems), Files: r.Files(paths)})
	}
	set, err := job.OpenSystems(r.env, listed, c.input)
	fault, isMislisted := errors.AsType[job.SystemsError](err)
	switch {
	case isMislisted && fault.Names > 0:
		return nil, usagef("%w; give --name once for each", err)
	case isMislisted:
		return nil, usageError{err}
	}
	return set, err
}

// lookCloser answers --calibrate, --power or --differences for each pair of systems.
func (c *compareFlags) lookCloser(env *job.Env, set *job.Comparison) (report.Findings, error) {
	if len(set.Names()) < 2 {
		return nil, usagef("--calibrate, --power and --differences need at least two systems")
	}
	settings := c.settings.Comparison
	pairs, err := set.Pairs(settings)
	if err != nil {
		return nil, err
	}
	findings := make(report.Findings, len(pairs))
	for i, pair := range pairs {
		part := env.Part(i, len(pairs))
		switch {
		case c.calibrate:
			findings[i], err = set.Calibrate(part, settings, pair)
		case c.power:
			findings[i], err = set.Power(part, settings, pair)
		default:
			findings[i], err = set.Differences(part, settings, pair, c.differences)
		}
		if err != nil {
			return nil, err
		}
	}
	return findings, nil
}
