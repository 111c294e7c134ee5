// Package datatab is the Data tab. It takes the user's files, shows how they are
// read (draft.go, file.go, recipe.go), and lists the stored datasets (stored.go)
// and the examples (examples.go).
package datatab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// A Tab is the Data tab.
type Tab struct {
	*tab.Env
	scope     *kit.Scope
	catalogue *kit.Query[protocol.None, protocol.Catalogue]
	stored    *storedList
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	return &Tab{
		Env:       env,
		scope:     scope,
		catalogue: kit.NewQuery(scope, protocol.SiteExamples),
		stored:    &storedList{Env: env, scope: scope},
	}
}

// Sync implements tab.Tab.
func (t *Tab) Sync() { t.catalogue.Ask(false) }

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	draft := t.Importer.CurrentDraft()
	listed := t.Library.Listing != nil
	return h.Div(h.ID("data"), h.Class("stack"), g.If(draft.Pending(), g.Attr("data-pending")),
		h.Div(h.Class("intro"),
			h.H1(g.Text("Which phrase pairs are more than chance?")),
			kit.Lede("PhraseLab builds a phrase table from your corpus, or takes yours. It tests every entry, "+
				"shows what significance pruning keeps and why, and gives you the pruned table.")),
		kit.DropZone("drop",
			kit.Strong("Drop files here, or choose them"),
			h.Span(g.Text("The two sides of a parallel corpus, "+
				"with or without a Moses table and an alignment, in any order.")),
			kit.InlineHint("Text, TSV, CSV, XLSX, JSON, TMX, XLIFF, PO, a zip from OPUS or a workspace file. "+
				"They are read in this browser and sent nowhere.")),
		t.draftCard(draft),
		g.Iff(listed, t.stored.card),
		g.Iff(listed, t.examplesCard))
}
