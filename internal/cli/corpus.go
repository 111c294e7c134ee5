package cli

import (
	"context"

	"github.com/spf13/cobra"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/text"
)

// corpusFlags are -f and -e, and how their text is prepared.
type corpusFlags struct {
	source, target string
	prepare        text.Preparation
}

func (c *corpusFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&c.source, "source", "f", "", "`FILE` with the corpus's source side, one sentence to a line")
	cmd.Flags().StringVarP(&c.target, "target", "e", "", "`FILE` with its target side")
	cmd.Flags().BoolVar(&c.prepare.Tokenize, "tokenize", false, "part punctuation from the corpus's words")
	cmd.Flags().BoolVar(&c.prepare.Lowercase, "lowercase", false, "put the corpus in lower case")
}

func (c *corpusFlags) given() bool { return c.source != "" || c.target != "" }

func (c *corpusFlags) check() error {
	if c.source == "" || c.target == "" {
		return usagef("give both sides of the corpus: -f SOURCE and -e TARGET")
	}
	return nil
}

func (c *corpusFlags) read(ctx context.Context, in *inputs, threads int) (*corpus.Corpus, error) {
	var source, target *corpus.Side
	side := func(path string, into **corpus.Side) func() error {
		return func() error {
			return in.read(path, "", func(r *text.Reader) (err error) {
				*into, err = corpus.ReadSide(ctx, r, c.prepare)
				return err
			})
		}
	}
	if err := parallel.Do(threads, side(c.source, &source), side(c.target, &target)); err != nil {
		return nil, err
	}
	paired, err := corpus.Pair(source, target)
	if err == nil {
		printNotices(in.cmd.ErrOrStderr(), paired.Notices)
	}
	return paired, err
}

// index reads the corpus and indexes it.
func (c *corpusFlags) index(ctx context.Context, in *inputs, threads int) (*cooc.Index, error) {
	paired, err := c.read(ctx, in, threads)
	if err != nil {
		return nil, err
	}
	return cooc.NewIndex(ctx, paired, threads)
}
