package cli

import (
	"io"

	"github.com/spf13/cobra"

	"phraselab/core/internal/job"
	"phraselab/internal/recipe"
)

func tokenizeCommand() *cobra.Command {
	var c common
	prepare := recipe.Preparation{Tokenize: true}
	var path string
	check := func(args []string) error {
		path = fileOrStdin(args)
		return c.checkFiles([]string{path})
	}
	tokenize := func(r *run, w io.Writer) error { return job.PrepareText(r.env, r.File(path), prepare, w) }

	c.attach(&cobra.Command{
		Use:     "tokenize [flags] [FILE]",
		Short:   "Print text as --tokenize prepares it",
		Example: "  phraselab tokenize --lowercase raw.fr > corpus.fr",
		Args:    cobra.MaximumNArgs(1),
		RunE:    c.runner(check, tokenize),
	})
	c.cmd.Flags().BoolVar(&prepare.Lowercase, "lowercase", false, "also put it in lower case")
	c.addFileFlags()
	return c.cmd
}
