package cli

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/core/internal/termfile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type glossaryFlags struct {
	datasetFlags
	noise     float64
	languages string
	export    report.GlossaryExport
}

func glossaryCommand() *cobra.Command {
	g := &glossaryFlags{datasetFlags: newDatasetFlags()}
	g.attach(&cobra.Command{
		Use:   "glossary --corpus MEMORY [flags]",
		Short: "Find the terms of a translation memory, with their translations",
		Long: `List the terms of a translation memory or any parallel corpus, the most term-like
first, each with its translations, the best first. The text is always tokenized
and matched in lower case; the terms come out as it writes them.`,
		Example: `  phraselab glossary --corpus memory.tmx --sides fr,en -o glossary.xlsx
  phraselab glossary -f raw.fr -e raw.en --format tbx --languages fr,en > glossary.tbx`,
		Args: cobra.NoArgs,
		RunE: g.runner(g.check, g.write),
	})
	f := g.cmd.Flags()
	g.addCorpusFlags()
	f.Float64Var(&g.noise, "noise", recipe.DefaultGlossaryNoise,
		"keep the pairs that are significant at the Noise `LEVEL`; a higher one gives more, and more wrong ones")
	f.StringVar((*string)(&g.export.Format), "format", "",
		"`FORMAT`: csv, tsv, tbx or xlsx (default: by the ending of -o, or else tsv)")
	f.StringVar(&g.languages, "languages", "",
		"for TBX, the codes of the `SOURCE,TARGET` languages (default: as the corpus names them)")
	g.addLastFlags()
	return g.cmd
}

func (g *glossaryFlags) check([]string) (err error) {
	if err := g.checkCorpus(); err != nil {
		return err
	}
	if err := (recipe.NoiseLevel{Value: g.noise}).Check(); err != nil {
		return asUsage(err)
	}
	if g.given("languages") {
		if g.export.Languages, err = recipe.ParseLanguages(g.languages); err != nil {
			return asUsage(err)
		}
	}
	format := &g.export.Format
	if !g.given("format") {
		ending := filepath.Ext(strings.TrimSuffix(g.out.path, ".gz"))
		*format = recipe.GlossaryFormat(strings.TrimPrefix(strings.ToLower(ending), "."))
		if format.Check() != nil {
			*format = recipe.GlossaryTSV
		}
	}
	if err := format.Check(); err != nil {
		return asUsage(err)
	}
	if *format == recipe.GlossaryXLSX && g.out.isStdout() && isTerminal(g.cmd.OutOrStdout()) {
		return usagef("a workbook cannot be shown here: name its file with -o")
	}
	return g.checkFiles(g.inputs())
}

func (g *glossaryFlags) write(r *run, w io.Writer) error {
	glossary, err := g.open(r).Glossary(r.env, g.noise)
	if err != nil {
		return err
	}
	r.notify(glossary.Notices...)
	if !g.given("languages") {
		g.export.Languages = report.LanguagesOf(r.layout, g.source, g.target)
	}
	written, err := termfile.Write(w, glossary, g.export)
	if err != nil {
		return err
	}
	r.notify(written.Notices...)
	r.summarize("Found %s with %s in %s, at Noise %g.",
		message.Count(len(glossary.Terms), "term", "terms"), message.Count(written.Pairs, "translation", "translations"),
		message.Count(glossary.Sentences, "sentence pair", "sentence pairs"), g.noise)
	return nil
}
