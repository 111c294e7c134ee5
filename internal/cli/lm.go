package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

type lmRun struct {
	in         inputs
	out        output
	prepare    text.Preparation
	order      int
	text, test string
}

func lmCommand() *cobra.Command {
	l := &lmRun{}
	cmd := &cobra.Command{
		Use:   "lm [flags] [TEXT]",
		Short: "Estimate a language model",
		Long: `Estimate an interpolated modified Kneser-Ney language model from a text with one
sentence to a line, and write it in the ARPA format. Without TEXT, the text is
read from standard input.`,
		Example: "  phraselab lm --test test.en -o model.arpa.gz train.en",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			l.text = fileOrStdin(args)
			if err := cmp.Or(asUsage(lm.CheckOrder(l.order)), l.in.check(), l.in.checkStdin(l.text, l.test), l.out.spare(l.text, l.test)); err != nil {
				return err
			}
			return l.out.write(func(w io.Writer) error { return l.run(cmd.Context(), w) })
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().IntVar(&l.order, "order", lm.DefaultOrder, "the longest n-grams have `N` words")
	cmd.Flags().StringVar(&l.test, "test", "", "also report the perplexity of the text in `FILE`")
	prepareFlags(cmd, &l.prepare, "the text")
	l.out.addFlags(cmd)
	l.in.addFlags(cmd)
	l.in.memory.addFlags(cmd)
	return cmd
}

func (l *lmRun) read(ctx context.Context, path string) (side *corpus.Side, err error) {
	err = l.in.hold(path, "Reading", textCost, func(r *text.Reader) (err error) {
		if side, err = corpus.ReadSide(ctx, r, l.prepare); err == nil && side.Vocabulary.Len() == 1 {
			err = message.Message{File: r.Name(), Problem: "the file has no words", Remedy: "Choose a text with one sentence to a line"}
		}
		printNotices(l.in.cmd.ErrOrStderr(), r.Notices())
		return err
	})
	return side, err
}

func (l *lmRun) run(ctx context.Context, w io.Writer) error {
	side, err := l.read(ctx, l.text)
	var test *corpus.Side
	if err == nil && l.test != "" {
		test, err = l.read(ctx, l.test)
	}
	if err != nil {
		return err
	}
	progress, done := l.in.stages(ctx)
	model, discounts, err := lm.Estimate(side, l.order, l.in.memory.bytes(), progress)
	if done(); err != nil {
		return err
	}
	if err := model.Write(w); err != nil {
		return err
	}
	stderr := l.in.cmd.ErrOrStderr()
	if printNotices(stderr, model.Notices); side.LooksRaw() {
		printNotices(stderr, []message.Message{{File: side.Name, Problem: "the text looks untokenized", Remedy: "Add --tokenize --lowercase if the table's corpus was prepared so"}})
	}
	for i, count := range model.Counts() {
		if d := discounts[i]; !l.in.quiet {
			fmt.Fprintf(stderr, "%13s %d-grams, with the discounts %.6g, %.6g and %.6g\n", message.Commas(count), i+1, d[0], d[1], d[2])
		}
	}
	if test != nil {
		fit := model.Fit(test)
		fmt.Fprintf(stderr, "The perplexity of %s is %.3f, or %.3f without its %s.\n", test.Name, fit.Perplexity, fit.WithoutUnknown, message.Count(fit.Unknown, "unknown word", "unknown words"))
	}
	return nil
}
