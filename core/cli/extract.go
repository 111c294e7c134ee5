package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

type extractFlags struct{ datasetFlags }

func extractCommand() *cobra.Command {
	x := &extractFlags{newDatasetFlags()}
	x.attach(&cobra.Command{
		Use:   "extract -f SOURCE -e TARGET [-a ALIGNMENT] [flags]",
		Short: "Build a Moses phrase table from a parallel corpus",
		Example: `  phraselab extract -f raw.fr -e raw.en --tokenize --lowercase -o phrase-table.gz
  phraselab extract -f corpus.fr -e corpus.en -a corpus.align --hierarchical --flexibility > rules`,
		Args: cobra.NoArgs,
		RunE: x.runner(x.check, x.extract),
	})
	x.addCorpusFlags()
	x.addAlignmentFileFlags(skipBadLinks)
	x.addKindFlags("7 for phrases, 10 for rules, no limit for gappy phrases")
	x.addRuleFlags()
	x.addScoringFlags()
	x.addAlignerFlags()
	x.addLastFlags()
	return x.cmd
}

func flexibilityCommand() *cobra.Command {
	x := &extractFlags{newDatasetFlags()}
	x.settings.Recipe.Extract.Flexibility = true
	checkWithTable := func(args []string) error {
		x.table = fileOrStdin(args)
		return x.check(nil)
	}
	x.attach(&cobra.Command{
		Use:   "flexibility -f SOURCE -e TARGET -a ALIGNMENT [flags] [TABLE]",
		Short: "Add flexibility scores to a table that you already have",
		Long: `Add flexibility scores to a table, given the corpus and the alignment that it was
built from. Every line is kept. What to extract is detected from the table, unless
flags say. Without TABLE, the table is read from standard input.`,
		Example: "  phraselab flexibility -f corpus.fr -e corpus.en -a corpus.align -o flexible.gz phrase-table.gz",
		Args:    cobra.MaximumNArgs(1),
		RunE:    x.runner(checkWithTable, x.addFlexibility),
	})
	x.addCorpusFlags()
	x.addAlignmentFileFlags(skipBadLinks)
	x.addKindFlags("as in the table; 10 for rules")
	x.addRuleFlags()
	x.addAlignerFlags()
	x.addLastFlags()
	return x.cmd
}

func (x *extractFlags) check([]string) error {
	if err := x.checkAlignedCorpus(); err != nil {
		return err
	}
	if err := x.checkFiles(x.inputs(), x.table); err != nil {
		return err
	}
	return x.checkExtraction()
}

func (x *extractFlags) extract(r *run, w io.Writer) error {
	entries, err := x.open(r).Extract(r.env, w)
	if err != nil {
		return err
	}
	summary := "Extracted " + message.Count(entries, "entry", "entries") + "."
	if extraction := x.settings.Recipe.Extract; extraction.Flexibility {
		summary += fmt.Sprintf(" p(t|s) is in column %d.", recipe.ForwardColumn(extraction.Scores()))
	}
	r.summarize("%s", summary)
	return nil
}

func (x *extractFlags) addFlexibility(r *run, w io.Writer) error {
	entries, err := x.open(r).AddFlexibility(r.env, w)
	r.summarize("Added flexibility scores to %s.", message.Count(entries, "entry", "entries"))
	return err
}
