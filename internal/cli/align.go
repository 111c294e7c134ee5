package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// An alignedRun is what all commands that need an aligned corpus share.
type alignedRun struct {
	in       inputs
	out      output
	corpus   corpusFlags
	threads  int
	settings align.Settings
	file     string // of links, or "" to make them
	skipBad  bool
}

func (a *alignedRun) addFlags(cmd *cobra.Command, takesFile bool, own func()) {
	f := cmd.Flags()
	f.SortFlags = false
	a.corpus.addFlags(cmd)
	if takesFile {
		f.StringVarP(&a.file, "alignment", "a", "", "`FILE` of links such as 0-0 1-2 (default: align the corpus first)")
		f.BoolVar(&a.skipBad, "skip-bad-lines", false, "read malformed lines of links as having none, instead of stopping")
	}
	own()
	usual := align.DefaultSettings()
	f.IntVar(&a.settings.Model, "model", usual.Model, "alignment `MODEL`: IBM Model 1, or 2 with a diagonal prior")
	f.IntVar(&a.settings.Iterations, "iterations", usual.Iterations, "train it for `N` iterations")
	f.StringVar(&a.settings.Symmetrize, "symmetrize", usual.Symmetrize, "join the two directions by `METHOD`: grow-diag-final-and, intersection or union")
	threadsFlag(cmd, &a.threads)
	a.out.addFlags(cmd)
	a.in.addFlags(cmd)
	a.in.memory.addFlags(cmd)
}

func (a *alignedRun) check(more ...string) error {
	if given := a.in.cmd.Flags().Changed; a.file != "" && (given("model") || given("iterations") || given("symmetrize")) {
		return usagef("with -a nothing is aligned, so leave out --model, --iterations and --symmetrize")
	}
	return cmp.Or(a.corpus.check(), asUsage(a.settings.Check()), resolveThreads(&a.threads), a.in.check(),
		a.in.checkStdin(append(more, a.corpus.paths(a.file)...)...), a.out.spare(a.corpus.paths(a.file)...))
}

// read returns the corpus, with the user's alignment or a new one.
func (a *alignedRun) read(ctx context.Context) (c *corpus.Corpus, links *align.Alignment, err error) {
	if c, err = a.corpus.read(ctx, &a.in, a.threads); err != nil {
		return nil, nil, err
	}
	links, err = a.alignment(ctx, c)
	return c, links, err
}

func (a *alignedRun) alignment(ctx context.Context, c *corpus.Corpus) (links *align.Alignment, err error) {
	if a.file != "" {
		err = a.in.hold(a.file, "", textCost/2, func(r *text.Reader) (err error) {
			links, err = align.Read(r, c, a.skipBad)
			return err
		})
	} else {
		if c.Source.LooksRaw() || c.Target.LooksRaw() {
			a.notify(message.Message{Problem: "The corpus looks untokenized, with punctuation joined to words", Remedy: "Add --tokenize --lowercase for a better result"})
		}
		progress, done := a.in.stages(ctx)
		links, err = align.Align(c, a.settings, a.threads, progress)
		done()
	}
	if err != nil {
		return nil, err
	}
	a.notify(links.Notices...)
	return links, nil
}

func (a *alignedRun) notify(notices ...message.Message) {
	printNotices(a.in.cmd.ErrOrStderr(), notices)
}

// execute writes a command's result, and then the summary that it returns.
func (a *alignedRun) execute(run func(context.Context, io.Writer) (string, error)) error {
	var summary string
	err := a.out.write(func(w io.Writer) (err error) {
		summary, err = run(a.in.cmd.Context(), w)
		return err
	})
	if err == nil && !a.in.quiet {
		fmt.Fprintln(a.in.cmd.ErrOrStderr(), summary)
	}
	return a.corpus.advise(err)
}

func alignCommand() *cobra.Command {
	a := &alignedRun{}
	cmd := &cobra.Command{
		Use:     "align -f SOURCE -e TARGET [flags]",
		Short:   "Link the words of a parallel corpus",
		Long:    "Link the words of a parallel corpus, and print a line of links such as “0-0 1-2” for\neach line of it. A link is a source and a target word, counted from 0.",
		Example: "  phraselab align -f corpus.fr -e corpus.en > corpus.align\n  phraselab align --corpus corpus.tsv --sides 2,3 > corpus.align",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if err := a.check(); err != nil {
				return err
			}
			return a.execute(func(ctx context.Context, w io.Writer) (string, error) {
				c, links, err := a.read(ctx)
				if err != nil {
					return "", err
				}
				return fmt.Sprintf("Made %s in %s.", message.Count(links.Len(), "link", "links"), message.Count(c.Len(), "sentence pair", "sentence pairs")), links.Write(w, c)
			})
		},
	}
	a.addFlags(cmd, false, func() {})
	return cmd
}
