package cli

import (
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/message"
)

type alignFlags struct{ datasetFlags }

func alignCommand() *cobra.Command {
	a := &alignFlags{newDatasetFlags()}
	a.attach(&cobra.Command{
		Use:   "align -f SOURCE -e TARGET [flags]",
		Short: "Link the words of a parallel corpus",
		Long: `Link the words of a parallel corpus, and print a line of links such as “0-0 1-2” for
each line of it. A link is a source and a target word, counted from 0.`,
		Example: `  phraselab align -f corpus.fr -e corpus.en > corpus.align
  phraselab align --corpus corpus.tsv --sides 2,3 > corpus.align`,
		Args: cobra.NoArgs,
		RunE: a.runner(a.check, a.align),
	})
	a.addCorpusFlags()
	a.addAlignerFlags()
	a.addLastFlags()
	return a.cmd
}

func (a *alignFlags) check([]string) error {
	if err := a.checkAlignedCorpus(); err != nil {
		return err
	}
	return a.checkFiles(a.inputs())
}

func (a *alignFlags) align(r *run, w io.Writer) error {
	dataset := a.open(r)
	c, err := dataset.Corpus(r.env)
	if err != nil {
		return err
	}
	links, err := dataset.Alignment(r.env)
	if err != nil {
		return err
	}
	r.summarize("Made %s in %s.",
		message.Count(links.Len(), "link", "links"), message.Count(c.Len(), "sentence pair", "sentence pairs"))
	return links.Write(w, c)
}
