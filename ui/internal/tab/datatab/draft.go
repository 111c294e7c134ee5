package datatab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/importer"
	"phraselab/ui/internal/kit"
)

// draftCard shows the files of a draft, if it has any.
func (t *Tab) draftCard(draft *importer.Draft) g.Node {
	if len(draft.Request.Files) == 0 {
		return nil
	}
	title := "Your files"
	if open := t.Library.Corpus; open != nil && open.Dataset.ID == draft.MadeID {
		title = "The files of " + open.Dataset.Name
	}
	var files g.Group
	for i := range draft.Request.Files {
		files = append(files, t.fileView(draft, i))
	}
	turn := kit.Row(t.Page.Button("files-to-comparison", importer.ToComparisonLabel, t.Importer.ToComparison))
	return kit.Card("draft", title,
		t.nextStep(draft),
		h.Ul(h.Class("files"), files),
		recipeView(t.Page, draft),
		g.If(draft.MayBeComparison(), turn))
}

// nextStep says where the draft stands, and offers what can be done with it.
func (t *Tab) nextStep(draft *importer.Draft) g.Node {
	if draft.Working() {
		return kit.Hint("Working. If a role below is wrong, change it.")
	}
	if draft.Done {
		return kit.Hint("If a role or a setting is wrong, change it, and the work can be done again.")
	}
	discard := t.Page.Button("discard", "Discard", draft.Discard)
	if draft.Failure != nil {
		return kit.Alert("draft-problem", draft.Failure.Text, t.remedy(draft), discard)
	}
	if lacking := protocol.Lacking(draft.Request.Files); lacking != "" {
		return h.Div(h.ID("draft-lacking"), h.Class("notice"), h.Role("status"),
			h.P(g.Text("Still needed: "+lacking+". Drop what is missing, or give a file below its role.")),
			discard)
	}
	label := "Build a table from the corpus"
	if draft.Has(protocol.TableRole) {
		label = "Score the table"
	}
	return kit.Row(t.Page.Button("score", label, t.Importer.Import, h.Class("primary")), discard)
}

// remedy offers a way past the draft's failure, if there is one.
func (t *Tab) remedy(draft *importer.Draft) g.Node {
	goOn := func(id, label string, leniency *bool) g.Node {
		return t.Page.Button(id, label, func() {
			*leniency = true
			t.Importer.Import()
		}, h.Class("primary"))
	}
	switch {
	case draft.Failure.Kind == protocol.BadLine:
		return goOn("skip-bad", "Go on without such lines", &draft.Request.SkipBad)
	case draft.Failure.Kind == protocol.Mismatch:
		return goOn("allow-missing", "Go on all the same", &draft.Request.AllowMissing)
	case protocol.Lacking(draft.Request.Files) == "":
		return t.Page.Button("score", "Try again", t.Importer.Import)
	}
	return nil
}
