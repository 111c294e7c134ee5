package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/core/tune"
	"phraselab/internal/message"
)

type tuneRun struct {
	systemRun
	references []string
	settings   tune.Settings
}

func tuneCommand() *cobra.Command {
	t := &tuneRun{}
	cmd := &cobra.Command{
		Use:   "tune --table TABLE --lm ARPA -f SOURCE -r REFERENCE [flags]",
		Short: "Find the weights that give the highest BLEU on a development set",
		Long: `Tune the decoder's weights by minimum error rate training, and write those of the
best round. Each seed gives other weights: to compare two systems, tune each with
several, and give all their outputs to phraselab compare.`,
		Example: "  phraselab tune --table phrase-table.gz --lm model.arpa.gz -f dev.fr -r dev.en --seed 1 -o weights.1",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if t.source == "" || len(t.references) == 0 {
				return usagef("give a development set: its source with -f, and its translation with -r")
			}
			if err := cmp.Or(t.system.check(), asUsage(t.settings.Check()), t.checkFiles(t.references...)); err != nil {
				return err
			}
			return t.out.write(func(w io.Writer) error { return t.run(cmd.Context(), w) })
		},
	}
	f, usual := cmd.Flags(), tune.DefaultSettings()
	f.SortFlags = false
	f.StringVarP(&t.source, "source", "f", "", "`FILE` with the development set's source side")
	f.StringArrayVarP(&t.references, "reference", "r", nil, "`FILE` with its translation; repeat it for several")
	t.system.addFlags(cmd, "")
	f.Uint64Var(&t.settings.Seed, "seed", usual.Seed, "`SEED` of the random starts and directions")
	f.IntVar(&t.settings.Rounds, "rounds", usual.Rounds, "seek new weights at most `N` times")
	f.IntVar(&t.settings.Best, "n-best", usual.Best, "add `N` distinct translations of each sentence in a round")
	f.IntVar(&t.settings.Restarts, "restarts", usual.Restarts, "also climb from `N` random weights in a round")
	t.addFlags(cmd, "the development set")
	return cmd
}

func (t *tuneRun) run(ctx context.Context, w io.Writer) error {
	set, err := t.in.readTestSet(t.source, t.references, t.prepare)
	if err != nil {
		return err
	}
	system, err := t.system.load(ctx, &t.in, t.opts, set.Source)
	if err != nil {
		return err
	}
	stderr := t.in.cmd.ErrOrStderr()
	var rounds []tune.Round
	job := tune.Job{Settings: t.settings, System: system, Set: set, Threads: t.opts.Threads, Memory: t.in.memory.bytes(), Report: func(r tune.Round) {
		if printNotices(stderr, r.Notices); !t.in.quiet {
			fmt.Fprintf(stderr, "Round %d: BLEU %.2f, with %s in the pool\n", len(rounds), r.BLEU, message.Count(r.Pool, "translation", "translations"))
		}
		rounds = append(rounds, r)
	}}
	best, err := job.Run(ctx)
	if err != nil {
		return err
	}
	if !t.in.quiet {
		fmt.Fprintf(stderr, "BLEU on the development set went from %.2f to %.2f.\n", rounds[0].BLEU, best.BLEU)
	}
	_, err = io.WriteString(w, best.Weights.Format("\n"))
	return err
}
