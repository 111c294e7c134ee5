package cli

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/core/text"
)

func tokenizeCommand() *cobra.Command {
	var in inputs
	var out output
	prepare := text.Preparation{Tokenize: true}
	cmd := &cobra.Command{
		Use:     "tokenize [flags] [FILE]",
		Short:   "Print text as --tokenize prepares it",
		Example: "  phraselab tokenize --lowercase raw.fr > corpus.fr",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := fileOrStdin(args)
			if err := cmp.Or(in.check(), in.checkStdin(path), out.spare(path)); err != nil {
				return err
			}
			return out.write(func(w io.Writer) error {
				return in.read(path, "", func(r *text.Reader) error {
					var buf []byte
					err := r.Each(func(block text.Block) error {
						buf = buf[:0]
						for _, line := range block.Lines() {
							buf = append(append(buf, text.Prepare(prepare, line)...), '\n')
						}
						_, err := w.Write(buf)
						return err
					})
					printNotices(cmd.ErrOrStderr(), r.Notices())
					return err
				})
			})
		},
	}
	cmd.Flags().BoolVar(&prepare.Lowercase, "lowercase", false, "also put it in lower case")
	out.addFlags(cmd)
	in.addFlags(cmd)
	return cmd
}
