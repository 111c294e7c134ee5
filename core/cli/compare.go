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
	references                       []string
	systems                          [][]string // the paths of each system's runs
	names                            []string
	source, documents, functionWords string // paths
	columns, scoreColumns            []string
	input                            recipe.InputOptions
	settings                         comparisonFlags
	format                           recipe.Format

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
Tables (CSV, TSV, XLSX, JSON), test sets in SGML or XML, fairseq's output,
CoNLL-U parses and per-segment scores are detected too; scores need no -r.
A table or a test set may hold the references and all systems.
Join the files of one system's optimizer runs with commas.`,
		Example: `  phraselab compare -r ref.de baseline.de new.de
  phraselab compare -r ref.de -m bleu,chrf,ter --all-pairs --format latex a.de b.de c.de
  phraselab compare -r ref.en base.run1,base.run2,base.run3 new.run1,new.run2,new.run3
  phraselab compare -r refs.sgm systems.sgm
  phraselab compare --unit document --by-domain wmttest.all.xml
  phraselab compare results.xlsx
  phraselab compare baseline.comet new.comet
  phraselab compare -r ref.de -m bleu --power baseline.de new.de`,
		RunE: c.runner(c.check, c.compare),
	})
	f := c.cmd.Flags()
	f.StringArrayVarP(&c.references, "reference", "r", nil, "`FILE` with a reference translation; repeat it for several")
	f.StringVar(&c.source, "source", "", "`FILE` with the source text, to show with the segments")
	f.StringVar(&c.documents, "documents", "", "`FILE` with each segment's document, or its domain and its document")
	f.StringVar(&c.functionWords, "function-words", "", "`FILE` of words that METEOR gives less weight (default: none)")
	c.settings.add(&c.common)
	f.BoolVar(&c.calibrate, "calibrate", false,
		"instead, show how often each test rejects on equivalent mixtures of the outputs")
	f.BoolVar(&c.power, "power", false, "instead, show the chance of detecting each difference at other test-set sizes")
	f.IntVar(&c.differences, "differences", 0, "instead, show the `N` segments that differ most")
	f.StringVar((*string)(&c.format), "format", string(recipe.FormatText),
		"`FORMAT` of the result: text, tsv, json, latex or markdown")
	f.StringArrayVar(&c.names, "name", nil, "`NAME` for a system in place of its file's; repeat it for each, in order")
	f.StringVar((*string)(&c.input.Kind), "input", "", "`KIND` of the files: text, conllu or scores (default: detected)")
	f.StringArrayVar(&c.scoreColumns, "score-column", nil,
		"`COLUMN` of a table of scores: its heading, or its number from 1; repeat it for several systems")
	f.StringArrayVar(&c.columns, "column", nil,
		"say what a column or field holds, as `ROLE=NAME`; roles: "+message.JoinWords(recipe.ColumnRoles(), "and"))
	f.StringVar(&c.input.Sheet, "sheet", "", "`NAME` of the worksheet of a workbook (default: the first with content)")
	f.BoolVar(&c.input.Common, "common-segments", false, "use only the ids that every file has")
	f.BoolVar(&c.input.Clean, "clean", false, "remove leftovers, such as subword marks and special tokens, before scoring")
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
	if err := c.chooseColumns(); err != nil {
		return err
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
	isMeteor := func(name string) bool { return strings.EqualFold(name, "meteor") }
	if c.functionWords != "" && !slices.ContainsFunc(c.settings.Metrics, isMeteor) {
		return usagef("--function-words goes with the metric meteor")
	}
	others := []string{c.source, c.documents, c.functionWords}
	return c.checkFiles(slices.Concat(c.references, slices.Concat(c.systems...), others))
}

// chooseColumns turns --score-column and --column into the options of reading.
func (c *compareFlags) chooseColumns() error {
	if len(c.scoreColumns) == 1 { // every table must then have it
		c.input.Column = c.scoreColumns[0]
	} else {
		for _, name := range c.scoreColumns {
			c.input.Columns = c.input.Columns.With(recipe.ScoreColumn, name)
		}
	}
	for _, choice := range c.columns {
		role, name, ok := strings.Cut(choice, "=")
		if !ok {
			return usagef("--column takes a role and a name, such as output=%s", choice)
		}
		c.input.Columns = c.input.Columns.With(recipe.ColumnRole(role), name)
	}
	return nil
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
	case c.settings.ByDomain && (isStudy || c.differences > 0):
		return usagef("--by-domain does not go with --calibrate, --power or --differences")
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
	if c.functionWords != "" {
		if c.settings.FunctionWords, err = job.ReadWordList(r.env, r.File(c.functionWords)); err != nil {
			return err
		}
	}
	notify := func(notices []message.Message) {
		r.notify(set.Departures(c.settings.signed, c.settings.Comparison)...)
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
	listed := job.Systems{
		References: r.Files(c.references),
		Source:     r.File(c.source),
		Documents:  r.File(c.documents),
		Names:      c.names,
	}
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
