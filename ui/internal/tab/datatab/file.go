package datatab

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/importer"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

var roles = []kit.Option[protocol.Role]{
	{Value: protocol.SourceRole, Label: "Source side"},
	{Value: protocol.TargetRole, Label: "Target side"},
	{Value: protocol.ParallelRole, Label: "Both sides"},
	{Value: protocol.TableRole, Label: "Phrase table"},
	{Value: protocol.AlignmentRole, Label: "Alignment"},
	{Value: protocol.Unused, Label: "Not used"},
	{Value: protocol.TestSourceRole, Label: "Test source"},
	{Value: protocol.TestReferenceRole, Label: "Test reference"},
}

// fileView shows how file i of the draft is read, and its first lines.
func (t *Tab) fileView(draft *importer.Draft, i int) g.Node {
	file := draft.Request.Files[i]
	setEncoding := func(encoding string) {
		t.Importer.Reread(i, func(file *protocol.File) { file.Encoding = encoding })
	}
	setRole := func(role protocol.Role) { draft.SetRole(i, role) }
	hasBothSides := file.Role == protocol.ParallelRole
	showsPairs := hasBothSides && file.Layout != nil
	return h.Li(h.ID(kit.Nth("file", i)),
		kit.Row(
			panel.FileTitle(file),
			// Stored text is UTF-8 already; only an original can be read another way.
			g.If(draft.HasOriginal(i), panel.EncodingMenu(t.Page, i, file, setEncoding)),
			panel.RoleMenu(t.Page, i, file, roles, setRole),
			panel.RemoveButton(t.Page, i, file, func() { draft.Remove(i) })),
		note(noteWithoutName(file)),
		g.Iff(hasBothSides, layoutForm{Env: t.Env, index: i, layout: file.Layout}.view),
		g.If(len(file.Preview) > 0 && !showsPairs, h.Div(h.Class("preview"), g.Map(file.Preview, previewLine))))
}

// noteWithoutName words a file's note for the place right under its name.
func noteWithoutName(file protocol.File) string {
	problem := strings.TrimPrefix(file.Note, file.Name+": ")
	return strings.Replace(problem, "cannot be read", "this cannot be read", 1)
}

func note(problem string) g.Node {
	return g.If(problem != "", h.P(h.Class("note"), g.Text(kit.Sentence(problem))))
}

func previewLine(line string) g.Node { return h.Div(h.Dir("auto"), g.Text(line)) }

// A layoutForm says which columns or languages of one file are the corpus.
type layoutForm struct {
	*tab.Env
	index  int                  // of the file, in the draft
	layout *report.CorpusLayout // nil until the file's format is known
}

// choose changes the user's choices for the file, and has it read again.
func (f layoutForm) choose(change func(*recipe.CorpusChoice)) {
	f.Importer.Reread(f.index, func(file *protocol.File) { change(&file.Choice) })
}

func (f layoutForm) view() g.Node {
	if f.layout == nil {
		return h.Div(h.Class("row layout"), f.formatMenu(""))
	}
	isSheet := slices.Contains([]recipe.CorpusFormat{recipe.CSV, recipe.TSV, recipe.XLSX}, f.layout.Format)
	pairs := g.Map(f.layout.Preview, func(pair [2]string) g.Node { return g.Map(pair[:], previewLine) })
	return g.Group{
		h.Div(h.Class("row layout"),
			f.formatMenu(f.layout.Format),
			g.Iff(len(f.layout.Sheets) > 1, f.sheetMenu),
			kit.Field("Source", f.columnMenu(recipe.SourceSide)),
			kit.Field("Target", f.columnMenu(recipe.TargetSide)),
			g.Iff(isSheet, f.sheetToggles)),
		note(f.layout.Problem),
		h.Div(h.Class("preview pairs"), pairs),
	}
}

func (f layoutForm) formatMenu(current recipe.CorpusFormat) g.Node {
	formats := []kit.Option[recipe.CorpusFormat]{{Value: "", Label: "choose…"}}
	if listing := f.Library.Listing; listing != nil {
		for _, offered := range listing.CorpusFormats {
			formats = append(formats, kit.Option[recipe.CorpusFormat]{Value: offered.Format, Label: offered.Label})
		}
	}
	return kit.Field("Format", kit.Menu(f.Page, kit.Nth("format", f.index), current, formats, f.setFormat))
}

func (f layoutForm) setFormat(format recipe.CorpusFormat) {
	f.choose(func(choice *recipe.CorpusChoice) { *choice = recipe.CorpusChoice{Format: format} })
}

func (f layoutForm) sheetMenu() g.Node {
	setSheet := func(name string) {
		f.choose(func(choice *recipe.CorpusChoice) { *choice = recipe.CorpusChoice{Sheet: name} })
	}
	sheets := kit.Labelled(f.layout.Sheets, func(name string) string { return name })
	return kit.Field("Worksheet", kit.Menu(f.Page, kit.Nth("sheet", f.index), f.layout.Sheet, sheets, setSheet))
}

// columnMenu chooses the column of one side. Choosing the other side's swaps the two.
func (f layoutForm) columnMenu(side int) g.Node {
	chosen := [2]report.CorpusColumn{recipe.SourceSide: f.layout.Source, recipe.TargetSide: f.layout.Target}
	setColumn := func(column report.CorpusColumn) {
		if other := recipe.OtherSide(side); chosen[other] == column {
			chosen[other] = chosen[side]
		}
		chosen[side] = column
		f.choose(func(choice *recipe.CorpusChoice) {
			choice.Source = chosen[recipe.SourceSide].ID
			choice.Target = chosen[recipe.TargetSide].ID
		})
	}
	columns := kit.Labelled(f.layout.Columns, func(column report.CorpusColumn) string { return column.Label })
	return kit.Menu(f.Page, kit.Nth("column-"+panel.SideName(side), f.index), chosen[side], columns, setColumn)
}

func (f layoutForm) sheetToggles() g.Node {
	setHeader := func(on bool) {
		f.choose(func(choice *recipe.CorpusChoice) {
			choice.Header = answer(on)
			choice.Source, choice.Target = "", "" // the columns are detected anew
		})
	}
	setQuotes := func(on bool) {
		f.choose(func(choice *recipe.CorpusChoice) { choice.Quotes = answer(on) })
	}
	return g.Group{
		f.Page.Toggle(kit.Nth("header", f.index), "It has a row of headings", f.layout.HeaderLine > 0, setHeader),
		g.If(f.layout.Format != recipe.XLSX,
			f.Page.Toggle(kit.Nth("quotes", f.index), "Quotes enclose cells", f.layout.Quotes, setQuotes)),
	}
}

func answer(yes bool) recipe.Answer {
	if yes {
		return recipe.Yes
	}
	return recipe.No
}
