// Package panel has the pieces of view that several tabs show.
package panel

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
)

// Provenance shows which file of the corpus was taken for what.
func Provenance(env *tab.Env) g.Node {
	d := env.Dataset()
	kind := "Table"
	if d.Report.Rules {
		kind = "Hierarchical rules"
	}
	phraseTable := FileUsedAs(kind, d.File(protocol.TableRole))
	if d.File(protocol.TableRole).Made {
		phraseTable = h.Span(g.Text(kind+" "), h.B(g.Text("built from the corpus")))
	}
	checkFiles := func() { env.History.ShowAt(nav.DataTab, "draft") }
	return h.P(h.ID("provenance"), h.Class("provenance"),
		phraseTable,
		FileUsedAs("Source", d.File(protocol.SourceRole)),
		FileUsedAs("Target", d.File(protocol.TargetRole)),
		env.Page.Button("check-files", "Files and settings", checkFiles, h.Class("link")),
		g.If(d.Credit != "", h.Span(kit.UserText(d.Credit))))
}

// Download offers the entries that a rule keeps, or those that it removes.
func Download(env *tab.Env, rule recipe.Rule) g.Node {
	page, d := env.Page, env.Dataset()
	options := &env.Settings.Corpus.Download
	label := "Download the kept entries"
	if options.Removed {
		label = "Download the removed entries"
	}
	which := kit.EitherOr("Kept", "Removed")
	hasFlexibility := d.Recipe.Extract.Flexibility && d.File(protocol.TableRole).Made
	return h.Div(h.Class("download"),
		page.Button("download", label, func() { env.Corpus.Download(rule) }, h.Class("primary")),
		kit.Folded("download-options", "Download options",
			kit.ButtonsFor(page, "download-which", "Entries to download", &options.Removed, which),
			page.Checkbox("download-counts", "Add C(s,t), C(s) and C(t)", &options.Extras.Counts),
			page.Checkbox("download-score", "Add the score", &options.Extras.Score),
			g.If(!hasFlexibility,
				page.Checkbox("download-flexibility", "Add flexibility scores", &options.Flexibility)),
			page.Checkbox("download-feature", "Add −ln p as a feature for a decoder", &options.Extras.Feature),
			page.Checkbox("download-gzip", "Compress with gzip", &options.Gzip),
			reorderingInput(env, rule)))
}

// reorderingInput filters a reordering table to the pairs that a rule keeps.
func reorderingInput(env *tab.Env, rule recipe.Rule) g.Node {
	filter := func(files []protocol.File, blobs []protocol.Blob) {
		if len(files) > 1 {
			env.Page.Problem = "Choose one reordering table at a time."
			return
		}
		env.Corpus.DownloadReordering(rule, files[0].Name, blobs[0])
	}
	return h.Label(h.Class("drop slim"),
		h.Span(kit.Strong("Filter a reordering table"), g.Text(" to the kept pairs")),
		env.Page.FileInput("reordering", filter))
}
