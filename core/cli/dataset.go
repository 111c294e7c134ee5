package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// datasetFlags name the files of a dataset, and say how they are read and how the
// missing ones are made. Each command adds the groups of flags that it has a use for.
type datasetFlags struct {
	common
	source, target string
	parallel       string // one file with both sides
	sides          string
	alignment      string
	table          string

	settings job.Settings
	variant  string
}

func newDatasetFlags() datasetFlags {
	return datasetFlags{settings: job.Settings{Recipe: recipe.DefaultDataset()}}
}

func (d *datasetFlags) addCorpusFlags() {
	const detected = " (default: detected)"
	f := d.cmd.Flags()
	choice := &d.settings.Choice
	f.StringVarP(&d.source, "source", "f", "", "`FILE` with the corpus's source side, one sentence to a line")
	f.StringVarP(&d.target, "target", "e", "", "`FILE` with its target side")
	f.StringVar(&d.parallel, "corpus", "", "instead of -f and -e, one `FILE` with both sides: "+bitext.FormatLabels())
	f.StringVar(&d.sides, "sides", "", "its `SOURCE,TARGET`: languages, headings, or column numbers from 1"+detected)
	f.StringVar((*string)(&choice.Format), "corpus-format", "", "its `FORMAT`: "+bitext.FormatNames()+detected)
	f.StringVar((*string)(&choice.Header), "corpus-header", "", "whether its first row holds headings: `yes|no`"+detected)
	f.StringVar((*string)(&choice.Quotes), "corpus-quotes", "", "whether quotes enclose its cells: `yes|no`"+detected)
	f.StringVar(&choice.Sheet, "sheet", "", "the `NAME` of its worksheet, if it is XLSX (default: the first)")
	d.addPrepareFlags(&d.settings.Recipe.Prepare, "the corpus")
}

// addPrepareFlags adds the flags that say how some text is made into words.
func (c *common) addPrepareFlags(prepare *recipe.Preparation, what string) {
	f := c.cmd.Flags()
	f.BoolVar(&prepare.Tokenize, "tokenize", false, "split punctuation from "+what+"'s words")
	f.BoolVar(&prepare.Lowercase, "lowercase", false, "put "+what+" in lower case")
	f.BoolVar(&c.asText, "as-text", false,
		"take each line for a sentence, even in a file that looks like markup or records")
}

func (d *datasetFlags) describesParallelFile() bool {
	return d.sides != "" || d.settings.Choice != recipe.CorpusChoice{}
}

func (d *datasetFlags) hasCorpus() bool {
	return d.source != "" || d.target != "" || d.parallel != "" || d.describesParallelFile()
}

// inputs returns the paths of the corpus and its alignment, and some others.
func (d *datasetFlags) inputs(others ...string) []string {
	return append([]string{d.source, d.target, d.parallel, d.alignment}, others...)
}

// checkCorpus checks the corpus's flags, and takes them into the settings.
func (d *datasetFlags) checkCorpus() error {
	switch {
	case d.parallel != "" && (d.source != "" || d.target != ""):
		return usagef("give either --corpus, or -f and -e; choose the columns or languages of one file with --sides")
	case d.parallel == "" && d.settings.Choice.Sheet != "":
		return usagef("--sheet goes with --corpus")
	case d.parallel == "" && d.describesParallelFile():
		return usagef("--sides, --corpus-format, --corpus-header and --corpus-quotes go with --corpus")
	case d.parallel == "" && (d.source == "" || d.target == ""):
		return usagef("give both sides of the corpus: -f SOURCE and -e TARGET, or --corpus FILE")
	case d.sides != "" && strings.Count(d.sides, ",") != 1:
		return usagef("--sides takes a source and a target with a comma between, such as fr,en or 2,3")
	}
	choice := &d.settings.Choice
	choice.Source, choice.Target, _ = strings.Cut(d.sides, ",")
	choice.Format = recipe.CorpusFormat(strings.ToLower(string(choice.Format)))
	return asUsage(bitext.Check(*choice))
}

// addAlignmentFileFlags adds -a. What says what --skip-bad-lines does.
func (d *datasetFlags) addAlignmentFileFlags(what string) {
	f := d.cmd.Flags()
	f.StringVarP(&d.alignment, "alignment", "a", "", "`FILE` of links such as 0-0 1-2 (default: align the corpus first)")
	f.BoolVar(&d.settings.Lenient.SkipBad, "skip-bad-lines", false, what+", instead of stopping")
}

const skipBadLinks = "read malformed lines of links as having none"

func (d *datasetFlags) addAlignerFlags() {
	f := d.cmd.Flags()
	align := &d.settings.Recipe.Align
	f.IntVar(&align.Model, "model", align.Model, "alignment `MODEL`: IBM Model 1, or 2 with a diagonal prior")
	f.IntVar(&align.Iterations, "iterations", align.Iterations, "train it for `N` iterations")
	f.StringVar(&align.Symmetrize, "symmetrize", align.Symmetrize,
		"join the two directions by `METHOD`: grow-diag-final-and, intersection or union")
}

// checkAlignedCorpus is checkCorpus for a command that has the aligner's flags too.
func (d *datasetFlags) checkAlignedCorpus() error {
	if d.alignment != "" && d.given("model", "iterations", "symmetrize") {
		return usagef("with -a nothing is aligned, so leave out --model, --iterations and --symmetrize")
	}
	if err := d.checkCorpus(); err != nil {
		return err
	}
	return asUsage(d.settings.Recipe.Align.Check())
}

// addKindFlags adds the flags that say which phrases are extracted.
func (d *datasetFlags) addKindFlags(usualLength string) {
	f := d.cmd.Flags()
	extraction := &d.settings.Recipe.Extract
	f.IntVar(&extraction.MaxLength, "max-length", 0, "each side spans at most `N` words (default: "+usualLength+")")
	f.IntVar(&extraction.Cepts, "cepts", 0, "gappy phrases: unions of up to `K` cepts")
	f.IntVar(&extraction.Gaps, "gaps", 0, "with up to `G` gaps on each side")
}

// addRuleFlags adds the flags for extracting hierarchical rules.
func (d *datasetFlags) addRuleFlags() {
	f := d.cmd.Flags()
	f.BoolVarP(&d.settings.Rules, "hierarchical", "h", false, "Hiero rules, with up to two nonterminals")
	f.StringVar(&d.variant, "variant", "H3", "`VARIANT` of flexibility for rules: H1, H2 or H3")
}

// addScoringFlags adds the flags that say how extracted entries are scored.
func (d *datasetFlags) addScoringFlags() {
	f := d.cmd.Flags()
	extraction := &d.settings.Recipe.Extract
	f.StringVar(&extraction.Smoothing, "smoothing", "", "`METHOD`: good-turing, kneser-ney or zens-ney")
	f.BoolVar(&extraction.Flexibility, "flexibility", false, "add flexibility scores after each lexical weight")
}

// checkExtraction checks those three groups of flags, and takes them into the settings.
func (d *datasetFlags) checkExtraction() error {
	extraction := &d.settings.Recipe.Extract
	if d.given("variant") {
		place := slices.Index([]string{"H1", "H2", "H3"}, strings.ToUpper(d.variant))
		if place < 0 {
			return usagef("--variant takes H1, H2 or H3, not %q", d.variant)
		}
		if !extraction.Flexibility {
			return usagef("--variant goes with --flexibility")
		}
		extraction.Variant = recipe.FlexH1 + place
	}
	switch {
	case d.given("max-length") && extraction.MaxLength < 1:
		return usagef("--max-length takes a number from 1 up")
	case d.given("gaps") && !d.given("cepts"):
		return usagef("--gaps goes with --cepts")
	case d.given("cepts") && d.settings.Rules:
		return usagef("give only one of --hierarchical and --cepts")
	case d.given("cepts"):
		extraction.Kind = recipe.Gappy
	case d.settings.Rules:
		extraction.Kind = recipe.Rules
	}
	return asUsage(extraction.Check())
}

// addTableFlags adds the flags that say how the user's table is read.
func (d *datasetFlags) addTableFlags() {
	f := d.cmd.Flags()
	f.BoolVarP(&d.settings.Rules, "hierarchical", "h", false, "the table has hierarchical rules (also detected)")
	addSkipBadEntriesFlag(d.cmd, &d.settings.Lenient.SkipBad)
	d.addAllowMissingFlag()
}

func (d *datasetFlags) addAllowMissingFlag() {
	d.cmd.Flags().BoolVar(&d.settings.Lenient.AllowMissing, "allow-missing", false,
		"go on even if the corpus lacks most of the table's phrases")
}

func addSkipBadEntriesFlag(cmd *cobra.Command, skip *bool) {
	cmd.Flags().BoolVar(skip, "skip-bad-lines", false, "skip malformed table lines and count them, instead of stopping")
}

// open returns the dataset that the flags describe.
func (d *datasetFlags) open(r *run) *job.Dataset {
	files := job.Files{
		Source:    r.File(d.source),
		Target:    r.File(d.target),
		Parallel:  r.File(d.parallel),
		Alignment: r.File(d.alignment),
		Table:     r.watched(d.table),
	}
	return job.NewDataset(files, d.settings)
}

// describeLayout says how a file with both sides was read.
func (r *run) describeLayout(file string, layout report.CorpusLayout) {
	r.layout = &layout
	first := layout.Preview[0]
	r.console.say("Read %s from %s as %s.", message.Count(layout.Pairs, "pair", "pairs"), file, bitext.Describe(layout))
	r.console.say("The first is %s → %s.",
		message.Quote([]byte(first[recipe.SourceSide])), message.Quote([]byte(first[recipe.TargetSide])))
}

// adviseOnSides says how to exchange the sides of such a file, if they look swapped.
func (r *run) adviseOnSides(err error) error {
	mismatch, ok := errors.AsType[scan.MismatchError](err)
	if !ok || !mismatch.Swapped || r.layout == nil {
		return err
	}
	return fmt.Errorf("%w\nTo exchange them, use --sides %s,%s", err, r.layout.Target.ID, r.layout.Source.ID)
}
