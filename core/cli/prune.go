package cli

import (
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

type pruneFlags struct {
	datasetFlags
	criteria criterionFlags
	pruning  recipe.Pruning
	output   job.Output

	reordering    string
	reorderingOut output
}

const keepWordsUsage = "afterwards, give back one entry to each source word that has lost all of its own"

func pruneCommand() *cobra.Command {
	p := &pruneFlags{datasetFlags: newDatasetFlags()}
	p.streams = true
	p.attach(&cobra.Command{
		Use:   "prune -f SOURCE -e TARGET [flags] [TABLE]",
		Short: "Keep the entries of a phrase table that the corpus supports",
		Long: `Keep the entries of a Moses phrase table whose two phrases occur together in
the corpus more often than chance would have it. An entry's score is -ln p under
Fisher's exact test. Kept lines are copied unchanged, and a summary goes to
standard error. Without TABLE, the table is read from standard input.

In place of its level, each criterion takes the share of the table to keep, such as 10%.`,
		Example: `  phraselab prune -f corpus.fr -e corpus.en -o pruned.gz phrase-table.gz
  phraselab prune -f corpus.fr -e corpus.en -l 20 -n 30 < phrase-table > pruned
  phraselab prune -f corpus.fr -e corpus.en --noise 0.0015 phrase-table.gz > pruned
  phraselab prune --corpus memory.tmx --sides fr,en --tokenize --lowercase phrase-table.gz > pruned
  phraselab prune --entropy 10% phrase-table.gz > pruned
  phraselab prune -n 30 phrase-table.gz > top30`,
		Args: cobra.MaximumNArgs(1),
		RunE: p.runner(p.check, p.prune),
	})
	const filterPTColumn = 2
	f := p.cmd.Flags()
	p.addCorpusFlags()
	p.criteria.add(&p.common)
	f.IntVarP(&p.pruning.Top, "top", "n", 0, "first keep only the best `N` translations of each source phrase")
	f.IntVarP(&p.pruning.TopColumn, "column", "i", filterPTColumn,
		"score `COLUMN` that -n ranks by, from 0; if given, also where --probability and --entropy find p(t|s)")
	f.BoolVar(&p.pruning.DropSingles, "drop-singletons", false, "also remove entries with C(s,t) = 1")
	f.BoolVar(&p.pruning.KeepWords, "keep-words", false, keepWordsUsage)
	f.BoolVar(&p.output.Removed, "removed", false, "write the removed entries instead of the kept ones")
	f.BoolVarP(&p.output.Extras.Counts, "counts", "c", false, "append “||| C(s,t) C(s) C(t)” to each line")
	f.BoolVarP(&p.output.Extras.Score, "score", "p", false, "append “||| score” to each line")
	f.BoolVar(&p.output.Extras.Feature, "score-feature", false,
		"add a score column from which a decoder gets -ln p as a feature")
	f.StringVar(&p.reordering, "reordering", "", "also filter the reordering table in `FILE` to the written pairs")
	f.StringVar(&p.reorderingOut.path, "reordering-output", "", "and write the result to `FILE`")
	f.IntP("max-cache", "m", 0, "has no effect: it is filter-pt's limit of `N` phrases in a cache that is not needed here")
	p.addTableFlags()
	p.addLastFlags()
	return p.cmd
}

func (p *pruneFlags) check(args []string) error {
	p.table = fileOrStdin(args)
	if err := p.criteria.read(&p.pruning); err != nil {
		return err
	}
	if err := p.checkReordering(); err != nil {
		return err
	}
	if p.pruning.Top < 0 || p.pruning.TopColumn < 0 {
		return usagef("-n and -i take numbers from 0 up")
	}
	p.pruning.ProbabilityColumn = recipe.UsualColumn
	if p.given("column") {
		p.pruning.ProbabilityColumn = p.pruning.TopColumn
	}

	isTopAlone := p.pruning.Top > 0 && !p.hasCorpus() && !p.criteria.givesSignificance()
	if isTopAlone { // the default threshold is for runs with a corpus
		p.pruning.Significance = recipe.Step{}
	}
	if p.hasCorpus() || p.pruning.NeedsCorpus() || p.output.Extras != (recipe.Extras{}) {
		if err := p.checkCorpus(); err != nil {
			return err
		}
	}
	return p.checkFiles(p.inputs(p.reordering), p.table)
}

func (p *pruneFlags) checkReordering() error {
	out := p.reorderingOut
	if (p.reordering == "") != (out.path == "") {
		return usagef("give both --reordering and --reordering-output")
	}
	if out.path == "" {
		return nil
	}
	if out.isStdout() && p.out.isStdout() || filepath.Clean(out.path) == filepath.Clean(p.out.path) {
		return usagef("the two tables need different outputs")
	}
	p.output.Pairs = &scan.Pairs{}
	return out.spare(p.inputs(p.table))
}

func (p *pruneFlags) prune(r *run, w io.Writer) error {
	p.output.To = w
	pruned, err := p.open(r).Prune(r.env, p.pruning, p.output)
	if err != nil {
		return err
	}
	r.lateNotices = pruned.Summary.Notices
	if !p.given("column") {
		r.lateNotices = append(r.lateNotices, wrongColumn(pruned)...)
	}
	r.lateNotices = append(r.lateNotices, p.pruning.Significance.Threshold.Doubts()...)
	summarizePruning(r, pruned)
	if p.pruning.Top > 0 && p.pruning.Significance.By != "" && !p.criteria.givesSignificance() {
		r.summarize("The threshold a+e is the default. For top-n alone, as filter-pt has it without -l, add -l 0.")
	}
	if p.reordering == "" {
		return nil
	}

	return p.reorderingOut.write(r.console.stdout(p.streams), func(w io.Writer) error {
		filtered, err := job.FilterReordering(r.env, p.output.Pairs, r.watched(p.reordering), w)
		r.lateNotices = append(r.lateNotices, filtered.Notices...)
		r.summarize("Kept %s of the reordering table's %s.",
			message.Commas(filtered.Kept), message.Count(filtered.Entries, "entry", "entries"))
		return err
	})
}
