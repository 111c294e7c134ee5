package cli

import (
	"github.com/spf13/cobra"

	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
)

// systemFlags say what translates: a table, a language model, weights, and the bounds
// of the search.
type systemFlags struct {
	table, model, weights string
	search                recipe.Search
}

// add adds the flags. The help of --table and --lm ends with orElse.
func (s *systemFlags) add(cmd *cobra.Command, orElse string) {
	f := cmd.Flags()
	usual := recipe.DefaultSearch()
	f.StringVar(&s.table, "table", "", "`FILE` with the phrase table"+orElse)
	f.StringVar(&s.model, "lm", "", "`FILE` with the language model, in the ARPA format"+orElse)
	f.StringVar(&s.weights, "weights", "", "`FILE` of weights, as tune writes them (default: Moses' untuned ones)")
	f.IntVar(&s.search.Stack, "stack", usual.Stack, "keep `N` hypotheses in each stack")
	f.IntVar(&s.search.Distortion, "distortion-limit", usual.Distortion,
		"jump over at most `N` source words; 0 keeps their order")
	f.IntVar(&s.search.Options, "options", usual.Options, "try the best `N` translations of each source phrase")
}

// inputs returns the paths of the system's files, and some others.
func (s *systemFlags) inputs(others ...string) []string {
	return append([]string{s.table, s.model, s.weights}, others...)
}

// translatorFlags are those that translate and tune share.
type translatorFlags struct {
	common
	system  systemFlags
	prepare recipe.Preparation
	skipBad bool
	source  string
}

// addTextFlags adds the flags that follow a command's own. What names its text.
func (t *translatorFlags) addTextFlags(what string) {
	t.addPrepareFlags(&t.prepare, what)
	addSkipBadEntriesFlag(t.cmd, &t.skipBad)
	t.addLastFlags()
}

func (t *translatorFlags) checkSystem() error {
	if t.system.table == "" || t.system.model == "" {
		return usagef("give a phrase table with --table and a language model with --lm; " +
			"phraselab extract and phraselab lm make them")
	}
	return asUsage(t.system.search.Check())
}

func (t *translatorFlags) translator(r *run) job.Translator {
	return job.Translator{
		Table:   r.watched(t.system.table),
		Model:   r.File(t.system.model),
		Weights: r.File(t.system.weights),
		Search:  t.system.search,
		Prepare: t.prepare,
		SkipBad: t.skipBad,
	}
}
