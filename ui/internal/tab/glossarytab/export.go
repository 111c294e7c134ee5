package glossarytab

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

var formats = []kit.Option[recipe.GlossaryFormat]{
	{Value: recipe.GlossaryXLSX, Label: "Excel (XLSX)"},
	{Value: recipe.GlossaryTBX, Label: "Term base (TBX)"},
	{Value: recipe.GlossaryCSV, Label: "CSV"},
	{Value: recipe.GlossaryTSV, Label: "TSV"},
}

func (t *Tab) format() recipe.GlossaryFormat { return cmp.Or(t.settings.Format, recipe.GlossaryXLSX) }

// languages returns those that the user has named, or else those that the corpus does.
func (t *Tab) languages() recipe.Languages {
	if t.settings.Languages != (recipe.Languages{}) {
		return t.settings.Languages
	}
	d := t.Dataset()
	return report.LanguagesOf(d.Layout(), d.File(protocol.SourceRole).Name, d.File(protocol.TargetRole).Name)
}

func (t *Tab) exportControls() g.Node {
	choose := func(format recipe.GlossaryFormat) { t.settings.Format = format }
	return h.Div(h.Class("download"),
		t.Page.Button("export-terms", "Download the glossary", t.export, h.Class("primary")),
		kit.Menu(t.Page, "term-format", t.format(), formats, choose, h.Aria("label", "Format")),
		kit.ButtonsFor(t.Page, "export-which", "Pairs to download", &t.settings.OnlyAccepted,
			kit.EitherOr("All but rejected", "Only accepted")),
		g.Iff(t.format() == recipe.GlossaryTBX, t.languageBox))
}

func (t *Tab) languageBox() g.Node {
	shown := ""
	if known := t.languages(); known != (recipe.Languages{}) {
		shown = known[recipe.SourceSide] + "," + known[recipe.TargetSide]
	}
	set := func(typed string) error {
		languages, err := recipe.ParseLanguages(typed)
		if err == nil {
			t.settings.Languages = languages
		}
		return err
	}
	box := t.Corpus.Boxes.Checked("languages", shown, set, h.Class("short"), h.Placeholder("fr,en"))
	return kit.Field("Languages", box)
}

func (t *Tab) export() {
	request := protocol.TermExportRequest{Dataset: t.Dataset().ID, GlossaryExport: report.GlossaryExport{
		Format:       t.format(),
		Languages:    t.languages(),
		Review:       t.settings.Review,
		OnlyAccepted: t.settings.OnlyAccepted,
	}}
	name := protocol.SafeName(t.Dataset().Name) + "-glossary." + string(request.Format)
	save := func(exported protocol.Exported, file protocol.Blob) {
		t.exportNotices = exported.Notices
		t.Page.Host.Save(name, file)
	}
	t.exporting.Drop()
	t.exporting = kit.Start(t.scope, protocol.ExportTerms, request, save, nil)
}
