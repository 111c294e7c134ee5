package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"phraselab/internal/core/decode"
	"phraselab/internal/message"
)

type translateRun struct {
	systemRun
	request decode.Request
	phrases bool
}

func translateCommand() *cobra.Command {
	t := &translateRun{}
	cmd := &cobra.Command{
		Use:   "translate --table TABLE --lm ARPA [flags] [SOURCE]",
		Short: "Translate with a phrase table and a language model",
		Long: `Translate each line of SOURCE by phrase-based stack decoding. Words that the table
has no entry for are copied. Without SOURCE, all of standard input is read first.`,
		Example: `  phraselab translate --table phrase-table.gz --lm model.arpa.gz < test.fr > output.en
  phraselab translate --table pruned.gz --lm model.arpa.gz --weights weights --n-best 100 test.fr`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			t.source = fileOrStdin(args)
			if err := t.check(); err != nil {
				return err
			}
			return t.out.write(func(w io.Writer) error { return t.run(cmd.Context(), w) })
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	t.system.addFlags(cmd, "")
	f.IntVar(&t.request.Best, "n-best", 0, "list the `N` best translations with their features, in Moses' format")
	f.BoolVar(&t.request.Distinct, "distinct", false, "list no two with the same words")
	f.BoolVar(&t.phrases, "phrases", false, "follow each phrase with the source words that it translates, as in |0-2|")
	t.addFlags(cmd, "the source")
	return cmd
}

func (t *translateRun) check() error {
	switch n := t.request.Best; {
	case t.in.cmd.Flags().Changed("n-best") && (n < 1 || n > decode.MaxBest):
		return usagef("--n-best takes a number from 1 to %d", decode.MaxBest)
	case t.request.Distinct && n == 0:
		return usagef("--distinct goes with --n-best")
	}
	return cmp.Or(t.system.check(), t.checkFiles())
}

func (t *translateRun) run(ctx context.Context, w io.Writer) error {
	source, err := t.in.readSentences(t.source, t.prepare)
	if err != nil {
		return err
	}
	system, err := t.system.load(ctx, &t.in, t.opts, source.Sentences)
	if err != nil {
		return err
	}
	progress, finish := t.in.stages(ctx)
	decoder, out := decode.New(system), bufio.NewWriter(w)
	var done, copies, words int
	t.request.Threads = t.opts.Threads
	t.request.Progress = func(stage string, n, _ int) error { return progress(stage, done+n, len(source.Sentences)) }
	// Sentences go in batches, so that few translations are held at a time.
	for batch := range slices.Chunk(source.Sentences, t.opts.Threads*max(4, 512/max(1, t.request.Best))) {
		var results [][]decode.Translation
		if results, err = decoder.Translate(batch, t.request); err == nil {
			err = t.write(out, done, results)
		}
		if err != nil {
			break
		}
		c, n := decode.CopiedWords(results)
		done, copies, words = done+len(batch), copies+c, words+n
	}
	if finish(); err != nil {
		return err
	}
	stderr := t.in.cmd.ErrOrStderr()
	if printNotices(stderr, append(source.Notices, decode.Mismatch(copies, words)...)); !t.in.quiet {
		fmt.Fprintf(stderr, "Translated %s. Of %s, %s copied for want of an entry.\n",
			message.Count(done, "line", "lines"), message.Count(words, "word", "words"), message.Count(copies, "was", "were"))
	}
	return nil
}

// write writes the translations of the sentences from the one with a number.
func (t *translateRun) write(out *bufio.Writer, first int, results [][]decode.Translation) error {
	for i, list := range results {
		for _, translation := range list {
			line := translation.Text
			if t.phrases {
				line = translation.Segmented()
			}
			if t.request.Best > 0 {
				line = translation.Listed(first+i, line)
			}
			fmt.Fprintln(out, line) // Flush returns any error
		}
	}
	return out.Flush()
}
