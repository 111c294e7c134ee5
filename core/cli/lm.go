package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/core/internal/job"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

type lmFlags struct {
	common
	prepare    recipe.Preparation
	order      int
	text, test string
}

func lmCommand() *cobra.Command {
	l := &lmFlags{}
	l.attach(&cobra.Command{
		Use:   "lm [flags] [TEXT]",
		Short: "Estimate a language model",
		Long: `Estimate an interpolated modified Kneser-Ney language model from a text with one
sentence to a line, and write it in the ARPA format. Without TEXT, the text is
read from standard input.`,
		Example: "  phraselab lm --test test.en -o model.arpa.gz train.en",
		Args:    cobra.MaximumNArgs(1),
		RunE:    l.runner(l.check, l.estimate),
	})
	f := l.cmd.Flags()
	f.IntVar(&l.order, "order", recipe.DefaultOrder, "the longest n-grams have `N` words")
	f.StringVar(&l.test, "test", "", "also report the perplexity of the text in `FILE`")
	l.addPrepareFlags(&l.prepare, "the text")
	l.addLastFlags()
	return l.cmd
}

func (l *lmFlags) check(args []string) error {
	l.text = fileOrStdin(args)
	if err := recipe.CheckOrder(l.order); err != nil {
		return usageError{err}
	}
	return l.checkFiles([]string{l.text, l.test})
}

func (l *lmFlags) estimate(r *run, w io.Writer) error {
	training := r.watched(l.text)
	test := r.watched(l.test)
	model, err := job.EstimateModel(r.env, training, test, l.prepare, l.order)
	if err != nil {
		return err
	}
	if err := model.Write(w); err != nil {
		return err
	}

	r.notify(model.Notices...)
	if model.Untokenized {
		r.notify(message.Message{
			File:    training.Name(),
			Problem: "the text looks untokenized",
			Remedy:  "Add --tokenize --lowercase if the table's corpus was prepared so",
		})
	}
	for i, count := range model.Counts() {
		discounts := model.Discounts[i] // for counts of 1, of 2, and of more
		r.console.say("%13s %d-grams, with the discounts %.6g, %.6g and %.6g",
			message.Commas(count), i+1, discounts[0], discounts[1], discounts[2])
	}
	if fit := model.TestFit; fit != nil { // it was asked for, so even a quiet run gives it
		r.console.print(fmt.Sprintf("The perplexity of %s is %.3f, or %.3f without its %s.\n",
			test.Name(), fit.Perplexity, fit.WithoutUnknown, message.Count(fit.Unknown, "unknown word", "unknown words")))
	}
	return nil
}
