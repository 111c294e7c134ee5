package cli

import (
	"bufio"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/core/internal/decode"
	"phraselab/internal/message"
)

type translateFlags struct {
	translatorFlags
	best     int
	distinct bool
	phrases  bool
}

func translateCommand() *cobra.Command {
	t := &translateFlags{}
	t.streams = true
	t.attach(&cobra.Command{
		Use:   "translate --table TABLE --lm ARPA [flags] [SOURCE]",
		Short: "Translate with a phrase table and a language model",
		Long: `Translate each line of SOURCE by phrase-based stack decoding. Words that the table
has no entry for are copied. Without SOURCE, all of standard input is read first.`,
		Example: `  phraselab translate --table phrase-table.gz --lm model.arpa.gz < test.fr > output.en
  phraselab translate --table pruned.gz --lm model.arpa.gz --weights weights --n-best 100 test.fr`,
		Args: cobra.MaximumNArgs(1),
		RunE: t.runner(t.check, t.translate),
	})
	f := t.cmd.Flags()
	t.system.add(t.cmd, "")
	f.IntVar(&t.best, "n-best", 0, "list the `N` best translations with their features, in Moses' format")
	f.BoolVar(&t.distinct, "distinct", false, "list no two with the same words")
	f.BoolVar(&t.phrases, "phrases", false, "follow each phrase with the source words that it translates, as in |0-2|")
	t.addTextFlags("the source")
	return t.cmd
}

func (t *translateFlags) check(args []string) error {
	t.source = fileOrStdin(args)
	if t.given("n-best") && (t.best < 1 || t.best > decode.MaxBest) {
		return usagef("--n-best takes a number from 1 to %d", decode.MaxBest)
	}
	if t.distinct && t.best == 0 {
		return usagef("--distinct goes with --n-best")
	}
	if err := t.checkSystem(); err != nil {
		return err
	}
	return t.checkFiles(t.system.inputs(t.source))
}

func (t *translateFlags) translate(r *run, w io.Writer) error {
	out := bufio.NewWriter(w)
	write := func(first int, results [][]decode.Translation) error {
		for i, list := range results {
			for _, translation := range list {
				fmt.Fprintln(out, t.line(first+i, &translation)) // Flush returns any error
			}
		}
		return out.Flush()
	}
	done, err := t.translator(r).Translate(r.env, r.File(t.source), t.best, t.distinct, write)
	r.summarize("Translated %s. Of %s, %s copied for want of an entry.", message.Count(done.Lines, "line", "lines"),
		message.Count(done.Words, "word", "words"), message.Count(done.Copied, "was", "were"))
	return err
}

// line writes one translation of the sentence with a number.
func (t *translateFlags) line(sentence int, translation *decode.Translation) string {
	text := translation.Text
	if t.phrases {
		text = translation.Segmented()
	}
	if t.best > 0 {
		return translation.Listed(sentence, text)
	}
	return text
}
