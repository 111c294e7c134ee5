package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/internal/core/extract"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

type extractRun struct {
	alignedRun
	table   extract.Settings
	rules   bool
	variant string
}

// addKindFlags adds the flags that say what is extracted.
func (x *extractRun) addKindFlags(cmd *cobra.Command, usualLength string) {
	f := cmd.Flags()
	f.IntVar(&x.table.MaxLength, "max-length", 0, "each side spans at most `N` words (default: "+usualLength+")")
	f.BoolVarP(&x.rules, "hierarchical", "h", false, "Hiero rules, with up to two nonterminals")
	f.IntVar(&x.table.Cepts, "cepts", 0, "gappy phrases: unions of up to `K` cepts")
	f.IntVar(&x.table.Gaps, "gaps", 0, "with up to `G` gaps on each side")
	f.StringVar(&x.variant, "variant", "H3", "`VARIANT` of flexibility for rules: H1, H2 or H3")
}

func (x *extractRun) checkKind() error {
	given := x.in.cmd.Flags().Changed
	x.table.Kind, x.table.Variant = extract.Phrases, 1+slices.Index([]string{"H1", "H2", "H3"}, strings.ToUpper(x.variant))
	switch {
	case x.table.Variant == 0:
		return usagef("--variant takes H1, H2 or H3, not %q", x.variant)
	case given("variant") && !x.table.Flexibility:
		return usagef("--variant goes with --flexibility")
	case given("max-length") && x.table.MaxLength < 1:
		return usagef("--max-length takes a number from 1 up")
	case given("gaps") && !given("cepts"):
		return usagef("--gaps goes with --cepts")
	case given("cepts") && x.rules:
		return usagef("give only one of --hierarchical and --cepts")
	case given("cepts"):
		x.table.Kind = extract.Gappy
	case x.rules:
		x.table.Kind = extract.Rules
	}
	return asUsage(x.table.Check())
}

func (x *extractRun) build(ctx context.Context) (*extract.Table, error) {
	c, links, err := x.read(ctx)
	if err != nil {
		return nil, err
	}
	progress, done := x.in.stages(ctx)
	defer done()
	return extract.Build(c, links, x.table, x.in.memory.bytes(), progress)
}

func extractCommand() *cobra.Command {
	x := &extractRun{}
	cmd := &cobra.Command{
		Use:   "extract -f SOURCE -e TARGET [-a ALIGNMENT] [flags]",
		Short: "Build a Moses phrase table from a parallel corpus",
		Example: `  phraselab extract -f raw.fr -e raw.en --tokenize --lowercase -o phrase-table.gz
  phraselab extract -f corpus.fr -e corpus.en -a corpus.align --hierarchical --flexibility > rules`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if err := cmp.Or(x.check(), x.checkKind()); err != nil {
				return err
			}
			return x.execute(x.extract)
		},
	}
	x.addFlags(cmd, true, func() {
		x.addKindFlags(cmd, "7 for phrases, 10 for rules, no limit for gappy phrases")
		cmd.Flags().StringVar(&x.table.Smoothing, "smoothing", "", "`METHOD`: good-turing, kneser-ney or zens-ney")
		cmd.Flags().BoolVar(&x.table.Flexibility, "flexibility", false, "add flexibility scores after each lexical weight")
	})
	return cmd
}

func (x *extractRun) extract(ctx context.Context, w io.Writer) (string, error) {
	t, err := x.build(ctx)
	if err != nil {
		return "", err
	}
	if err := t.Write(w, x.threads, parallel.Silent(ctx)); err != nil {
		return "", err
	}
	x.notify(t.Notices...)
	summary := "Extracted " + message.Count(t.Len(), "entry", "entries") + "."
	if x.table.Flexibility {
		summary += fmt.Sprintf(" p(t|s) is in column %d.", table.ForwardColumn(x.table.Scores()))
	}
	return summary, nil
}

func flexibilityCommand() *cobra.Command {
	x := &extractRun{table: extract.Settings{Flexibility: true}}
	cmd := &cobra.Command{
		Use:   "flexibility -f SOURCE -e TARGET -a ALIGNMENT [flags] [TABLE]",
		Short: "Add flexibility scores to a table that you already have",
		Long: `Add flexibility scores to a table, given the corpus and the alignment that it was
built from. Every line is kept. What to extract is told from the table, unless
flags say. Without TABLE, the table is read from standard input.`,
		Example: "  phraselab flexibility -f corpus.fr -e corpus.en -a corpus.align -o flexible.gz phrase-table.gz",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			path := fileOrStdin(args)
			if err := cmp.Or(x.check(path), x.checkKind()); err != nil {
				return err
			}
			return x.execute(func(ctx context.Context, w io.Writer) (string, error) { return x.annotate(ctx, w, path) })
		},
	}
	x.addFlags(cmd, true, func() { x.addKindFlags(cmd, "as in the table; 10 for rules") })
	return cmd
}

func (x *extractRun) annotate(ctx context.Context, w io.Writer, path string) (summary string, _ error) {
	defer x.in.forget()
	if err := x.in.keep(path); err != nil {
		return "", err
	}
	err := x.in.read(path, "Reading the table", func(r *text.Reader) error {
		like, err := extract.SettingsLike(ctx, r, prune.Options{Rules: x.rules})
		if x.table.Kind == extract.Phrases {
			x.table.Kind, x.table.Cepts, x.table.Gaps = like.Kind, like.Cepts, like.Gaps
		}
		x.table.MaxLength = cmp.Or(x.table.MaxLength, like.MaxLength)
		if bad := (prune.BadLineError{}); errors.As(err, &bad) {
			return bad.Message // every line is kept, so none can be skipped
		}
		return err
	})
	if err != nil {
		return "", err
	}
	t, err := x.build(ctx)
	if err != nil {
		return "", err
	}
	err = x.in.read(path, "", func(r *text.Reader) error {
		a := t.NewAnnotator(r.Name())
		notices, err := a.Annotate(r, w)
		x.notify(notices...)
		summary = "Added flexibility scores to " + message.Count(a.Lines, "entry", "entries") + "."
		return err
	})
	return summary, err
}
