package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"phraselab/internal/core/bitext"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// corpusFlags are -f and -e, or --corpus, and how their text is prepared.
type corpusFlags struct {
	source, target string
	both           string // one file with both sides
	sides          string
	choice         bitext.Choice
	prepare        text.Preparation

	layout bitext.Layout // of the one file, once it is read
}

func (c *corpusFlags) addFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVarP(&c.source, "source", "f", "", "`FILE` with the corpus's source side, one sentence to a line")
	f.StringVarP(&c.target, "target", "e", "", "`FILE` with its target side")
	f.StringVar(&c.both, "corpus", "", "instead of -f and -e, one `FILE` with both sides: source ||| target, TSV, CSV, TMX or PO")
	f.StringVar(&c.sides, "sides", "", "its `SOURCE,TARGET`: languages, headings, or column numbers from 1 (default: told from the file)")
	f.StringVar((*string)(&c.choice.Format), "corpus-format", "", "its `FORMAT`: bars, tsv, csv, tmx or po (default: told from the file)")
	f.StringVar((*string)(&c.choice.Header), "corpus-header", "", "whether its first row holds headings: `yes|no` (default: told from the file)")
	f.StringVar((*string)(&c.choice.Quotes), "corpus-quotes", "", "whether quotes enclose its cells: `yes|no` (default: told from the file)")
	prepareFlags(cmd, &c.prepare, "the corpus")
}

// prepareFlags adds --tokenize and --lowercase for some text.
func prepareFlags(cmd *cobra.Command, prepare *text.Preparation, what string) {
	cmd.Flags().BoolVar(&prepare.Tokenize, "tokenize", false, "part punctuation from "+what+"'s words")
	cmd.Flags().BoolVar(&prepare.Lowercase, "lowercase", false, "put "+what+" in lower case")
}

func (c *corpusFlags) describesOneFile() bool { return c.sides != "" || c.choice != bitext.Choice{} }

func (c *corpusFlags) given() bool {
	return c.source != "" || c.target != "" || c.both != "" || c.describesOneFile()
}

// paths returns the corpus's files, and any others.
func (c *corpusFlags) paths(others ...string) []string {
	return append([]string{c.source, c.target, c.both}, others...)
}

func (c *corpusFlags) check() error {
	switch {
	case c.both != "" && (c.source != "" || c.target != ""):
		return usagef("give either --corpus, or -f and -e; choose the columns or languages of one file with --sides")
	case c.both == "" && c.describesOneFile():
		return usagef("--sides, --corpus-format, --corpus-header and --corpus-quotes go with --corpus")
	case c.both == "" && (c.source == "" || c.target == ""):
		return usagef("give both sides of the corpus: -f SOURCE and -e TARGET, or --corpus FILE")
	case c.sides != "" && strings.Count(c.sides, ",") != 1:
		return usagef("--sides takes a source and a target with a comma between, such as fr,en or 2,3")
	}
	c.choice.Source, c.choice.Target, _ = strings.Cut(c.sides, ",")
	c.choice.Format = bitext.Format(strings.ToLower(string(c.choice.Format)))
	return asUsage(c.choice.Check())
}

func (c *corpusFlags) read(ctx context.Context, in *inputs, threads int) (*corpus.Corpus, error) {
	var sides [2]*corpus.Side
	side := func(path string, i int) func() error {
		return func() error {
			return in.hold(path, "", textCost, func(r *text.Reader) (err error) {
				sides[i], err = corpus.ReadSide(ctx, r, c.prepare)
				return err
			})
		}
	}
	var err error
	if c.both == "" {
		err = parallel.Do(threads, side(c.source, 0), side(c.target, 1))
	} else {
		err = in.hold(c.both, "", textCost/2, func(r *text.Reader) error { return c.split(ctx, in, r, &sides) })
	}
	if err != nil {
		return nil, err
	}
	paired, err := corpus.Pair(sides[0], sides[1])
	if err != nil {
		return nil, err
	}
	printNotices(in.cmd.ErrOrStderr(), c.layout.Sift(paired.Notices, paired.Rows-paired.Len()))
	return paired, nil
}

// split reads both sides from one file, each through a pipe, and says how.
func (c *corpusFlags) split(ctx context.Context, in *inputs, r *text.Reader, sides *[2]*corpus.Side) error {
	var readers sync.WaitGroup
	var pipes [2]*io.PipeWriter
	var errs [2]error
	for i := range pipes {
		var from *io.PipeReader
		from, pipes[i] = io.Pipe()
		readers.Go(func() {
			var lines *text.Reader
			if lines, errs[i] = text.Open(r.Name(), from, "utf-8"); errs[i] == nil {
				sides[i], errs[i] = corpus.ReadSide(ctx, lines, c.prepare)
			}
			from.CloseWithError(errs[i])
		})
	}
	layout, notices, err := bitext.Split(ctx, r, c.choice, pipes[0], pipes[1])
	for _, pipe := range pipes {
		pipe.CloseWithError(err)
	}
	readers.Wait()
	if m, ok := errors.AsType[message.Message](err); ok {
		return withFlags(m)[0]
	} else if err = cmp.Or(err, errs[0], errs[1]); err != nil {
		return err
	}
	c.layout = layout
	sides[0].Name, sides[1].Name = layout.Source.Label+" of "+r.Name(), layout.Target.Label+" of "+r.Name()
	if first := layout.Preview[0]; !in.quiet {
		fmt.Fprintf(in.cmd.ErrOrStderr(), "Read %s from %s as %v.\nThe first is %s → %s.\n",
			message.Count(layout.Pairs, "pair", "pairs"), r.Name(), layout, message.Quote([]byte(first[0])), message.Quote([]byte(first[1])))
	}
	printNotices(in.cmd.ErrOrStderr(), withFlags(notices...))
	return nil
}

// flagsForSettings puts the command line's flags into remedies that speak of settings.
var flagsForSettings = strings.NewReplacer(
	"Set quotes to “no”", "Add --corpus-quotes no", "set quotes to “no”", "add --corpus-quotes no", "Set quotes to “yes”", "Add --corpus-quotes yes",
	"Set the sides", "Use --sides", "Choose the sides", "Choose with --sides", "set the format", "add --corpus-format")

func withFlags(notices ...message.Message) []message.Message {
	notices = slices.Clone(notices)
	for i := range notices {
		notices[i].Remedy = flagsForSettings.Replace(notices[i].Remedy)
	}
	return notices
}

// advise adds the flag that would mend a run, or let it go on despite an error.
func (c *corpusFlags) advise(err error) error {
	if mismatch, ok := errors.AsType[prune.MismatchError](err); ok && mismatch.Swapped && c.both != "" {
		err = fmt.Errorf("%w\nTo exchange them, use --sides %s,%s", err, c.layout.Target.ID, c.layout.Source.ID)
	}
	return suggestFlag(err)
}

// index reads the corpus and indexes it.
func (c *corpusFlags) index(ctx context.Context, in *inputs, threads int) (*cooc.Index, error) {
	paired, err := c.read(ctx, in, threads)
	if err != nil {
		return nil, err
	}
	return cooc.NewIndex(ctx, paired, threads)
}
