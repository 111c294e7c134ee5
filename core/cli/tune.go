package cli

import (
	"io"

	"github.com/spf13/cobra"

	"phraselab/core/internal/tune"
	"phraselab/internal/message"
)

type tuneFlags struct {
	translatorFlags
	references []string
	settings   tune.Settings
}

func tuneCommand() *cobra.Command {
	t := &tuneFlags{}
	t.attach(&cobra.Command{
		Use:   "tune --table TABLE --lm ARPA -f SOURCE -r REFERENCE [flags]",
		Short: "Find the weights that give the highest BLEU on a development set",
		Long: `Tune the decoder's weights by minimum error rate training, and write those of the
best round. Each seed gives other weights: to compare two systems, tune each with
several, and give all their outputs to phraselab compare.`,
		Example: "  phraselab tune --table phrase-table.gz --lm model.arpa.gz -f dev.fr -r dev.en --seed 1 -o weights.1",
		Args:    cobra.NoArgs,
		RunE:    t.runner(t.check, t.tune),
	})
	f := t.cmd.Flags()
	usual := tune.DefaultSettings()
	f.StringVarP(&t.source, "source", "f", "", "`FILE` with the development set's source side")
	f.StringArrayVarP(&t.references, "reference", "r", nil, "`FILE` with its translation; repeat it for several")
	t.system.add(t.cmd, "")
	f.Uint64Var(&t.settings.Seed, "seed", usual.Seed, "`SEED` of the random starts and directions")
	f.IntVar(&t.settings.Rounds, "rounds", usual.Rounds, "seek new weights at most `N` times")
	f.IntVar(&t.settings.Best, "n-best", usual.Best, "add `N` distinct translations of each sentence in a round")
	f.IntVar(&t.settings.Restarts, "restarts", usual.Restarts, "also climb from `N` random weights in a round")
	t.addTextFlags("the development set")
	return t.cmd
}

func (t *tuneFlags) check([]string) error {
	if t.source == "" || len(t.references) == 0 {
		return usagef("give a development set: its source with -f, and its translation with -r")
	}
	if err := t.checkSystem(); err != nil {
		return err
	}
	if err := t.settings.Check(); err != nil {
		return usageError{err}
	}
	return t.checkFiles(append(t.system.inputs(t.references...), t.source))
}

func (t *tuneFlags) tune(r *run, w io.Writer) error {
	var scores []float64 // by round
	onRound := func(round tune.Round) {
		pool := message.Count(round.Pool, "translation", "translations")
		r.console.say("Round %d: BLEU %.2f, with %s in the pool", len(scores), round.BLEU, pool)
		scores = append(scores, round.BLEU)
	}
	best, err := t.translator(r).Tune(r.env, r.File(t.source), r.Files(t.references), t.settings, onRound)
	if err != nil {
		return err
	}
	r.console.say("BLEU on the development set went from %.2f to %.2f.", scores[0], best.BLEU)
	_, err = io.WriteString(w, best.Weights.Format("\n"))
	return err
}
