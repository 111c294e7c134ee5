package ui

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/bitext"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

func (a *App) dataView() g.Node {
	d := a.shownDraft()
	return h.Div(h.ID("data"), h.Class("stack"),
		g.If(len(d.request.Files) > 0 && !d.done, g.Attr("data-pending")),
		h.Div(h.Class("intro"),
			h.H1(g.Text("Which phrase pairs are more than chance?")),
			h.P(h.Class("lede"), g.Text("PhraseLab builds a phrase table from your corpus, or takes yours. It tests every entry, shows what significance pruning keeps and why, and gives you the pruned table."))),
		h.Label(h.ID("drop"), h.Class("drop"),
			fileInput("files"),
			h.Strong(g.Text("Drop files here, or choose them")),
			h.Span(g.Text("The two sides of a parallel corpus, with or without a Moses table and an alignment, in any order.")),
			h.Span(h.Class("hint"), g.Text("Text, TSV, CSV, TMX, PO or a workspace file, plain or compressed. They are read in this browser and sent nowhere."))),
		g.Iff(len(d.request.Files) > 0, func() g.Node { return a.draftView(d) }),
		a.libraryView(),
		g.Iff(a.listing != nil, a.examplesCard))
}

func (a *App) draftView(d *draft) g.Node {
	title := "Your files"
	if a.open != nil && a.open.dataset.ID == d.shows {
		title = "The files of " + a.open.dataset.Name
	}
	var files g.Group
	for i := range d.request.Files {
		files = append(files, a.fileView(d, i))
	}
	return card("draft", title, a.draftState(d), h.Ul(h.Class("files"), files), a.recipeView(d))
}

// draftState says where the draft stands, and offers the next step.
func (a *App) draftState(d *draft) g.Node {
	retry := func(id, label string, flag *bool) g.Node {
		return a.button(id, label, func() { *flag = true; a.importDraft() }, h.Class("primary"))
	}
	discard := a.button("discard", "Discard", func() { d.task.drop(); *d = newDraft() })
	label := "Score the table"
	if !d.has(lab.Table) {
		label = "Build a table from the corpus"
	}
	score := a.button("score", label, a.importDraft, h.Class("primary"))
	switch lacking := lab.Lacking(d.request.Files); {
	case d.task.active():
		return hint("Working. If a role below is wrong, change it.")
	case d.done:
		return hint("If a role or a setting is wrong, change it, and the work can be done again.")
	case d.failure != nil && d.failure.Kind == lab.BadLine:
		return alert("draft-problem", d.failure.Text, retry("skip-bad", "Go on without such lines", &d.request.SkipBad), discard)
	case d.failure != nil && d.failure.Kind == lab.Mismatch:
		return alert("draft-problem", d.failure.Text, retry("allow-missing", "Go on all the same", &d.request.AllowMissing), discard)
	case d.failure != nil:
		return alert("draft-problem", d.failure.Text, g.If(lacking == "", a.button("score", "Try again", a.importDraft)), discard)
	case lacking != "":
		return h.Div(h.ID("draft-lacking"), h.Class("notice"), h.Role("status"),
			h.P(g.Text("Still needed: "+lacking+". Drop what is missing, or give a file below its role.")), discard)
	}
	return h.Div(h.Class("row"), score, discard)
}

var roles = []option[lab.Role]{
	{lab.Source, "Source side"}, {lab.Target, "Target side"}, {lab.Parallel, "Both sides"}, {lab.Table, "Phrase table"}, {lab.Alignment, "Alignment"}, {lab.Unused, "Not used"},
	{lab.TestSource, "Test source"}, {lab.TestReference, "Test reference"},
}

var encodings = []option[string]{
	{"", "Encoding: detect"}, {"utf-8", "UTF-8 only"}, {"utf-16le", "UTF-16LE"}, {"utf-16be", "UTF-16BE"},
	{"windows-1252", "Western (Windows-1252)"}, {"iso-8859-15", "Western (ISO-8859-15)"}, {"macintosh", "Western (Mac)"},
	{"windows-1250", "Central European (Windows-1250)"}, {"iso-8859-2", "Central European (ISO-8859-2)"},
	{"windows-1251", "Cyrillic (Windows-1251)"}, {"koi8-r", "Cyrillic (KOI8-R)"}, {"windows-1253", "Greek (Windows-1253)"},
	{"windows-1254", "Turkish (Windows-1254)"}, {"windows-1255", "Hebrew (Windows-1255)"}, {"windows-1256", "Arabic (Windows-1256)"},
	{"windows-1257", "Baltic (Windows-1257)"}, {"gb18030", "Chinese (GB18030)"}, {"big5", "Chinese (Big5)"},
	{"shift_jis", "Japanese (Shift JIS)"}, {"euc-jp", "Japanese (EUC-JP)"}, {"euc-kr", "Korean (EUC-KR)"},
}

func (a *App) fileView(d *draft, i int) g.Node {
	f := d.request.Files[i]
	return h.Li(h.ID(nth("file", i)),
		h.Div(h.Class("row"),
			h.Span(h.Class("grow"), h.Strong(userText(f.Name)), h.Span(h.Class("hint"), g.Text(" "+message.Size(f.Size)))),
			// Stored text is UTF-8 already; only an original can be read another way.
			g.If(d.blobs[i] != nil, menu(a, nth("encoding", i), f.Encoding, encodings, func(e string) { a.reread(i, func(f *lab.File) { f.Encoding = e }) },
				h.Class("quiet"), h.Aria("label", "Encoding of "+f.Name))),
			menu(a, nth("role", i), f.Role, roles, func(r lab.Role) { d.setRole(i, r) }, h.Aria("label", "Role of "+f.Name))),
		g.If(f.Note != "", h.P(h.Class("note"), g.Text(sentence(strings.Replace(strings.TrimPrefix(f.Note, f.Name+": "), "cannot be read", "this cannot be read", 1))))),
		g.Iff(f.Role == lab.Parallel, func() g.Node { return a.layoutView(f, i) }),
		g.If(len(f.Preview) > 0 && (f.Role != lab.Parallel || f.Layout == nil), h.Div(h.Class("preview"), g.Map(f.Preview, func(line string) g.Node {
			return h.Div(h.Dir("auto"), g.Text(line))
		}))))
}

// layoutView shows which columns or languages of a file are the corpus.
func (a *App) layoutView(f lab.File, i int) g.Node {
	choose := func(change func(*bitext.Choice)) { a.reread(i, func(f *lab.File) { change(&f.Choice) }) }
	l := cmp.Or(f.Layout, &bitext.Layout{})
	formats := append([]option[bitext.Format]{{"", "choose…"}}, labelled(bitext.Formats(), bitext.Format.Label)...)
	controls := g.Group{field("Format", menu(a, nth("format", i), l.Format, formats, func(format bitext.Format) {
		choose(func(c *bitext.Choice) { *c = bitext.Choice{Format: format} })
	}))}
	if f.Layout == nil {
		return h.Div(h.Class("row layout"), controls)
	}
	sides, columns := [2]bitext.Column{l.Source, l.Target}, labelled(l.Columns, func(c bitext.Column) string { return c.Label })
	for side, label := range []string{"Source", "Target"} {
		controls = append(controls, field(label, menu(a, nth("column-"+sideNames[side], i), sides[side], columns, func(column bitext.Column) {
			if sides[1-side] == column {
				sides[1-side] = sides[side]
			}
			sides[side] = column
			choose(func(c *bitext.Choice) { c.Source, c.Target = sides[0].ID, sides[1].ID })
		})))
	}
	if answers := map[bool]bitext.Answer{true: bitext.Yes, false: bitext.No}; l.Format == bitext.CSV || l.Format == bitext.TSV {
		controls = append(controls,
			a.toggle(nth("header", i), "It has a row of headings", l.HeaderLine > 0, func(on bool) {
				choose(func(c *bitext.Choice) { c.Header, c.Source, c.Target = answers[on], "", "" })
			}),
			a.toggle(nth("quotes", i), "Quotes enclose cells", l.Quotes, func(on bool) { choose(func(c *bitext.Choice) { c.Quotes = answers[on] }) }))
	}
	return g.Group{
		h.Div(h.Class("row layout"), controls), g.If(l.Problem != "", h.P(h.Class("note"), g.Text(sentence(l.Problem)))),
		h.Div(h.Class("preview pairs"), g.Map(l.Preview, func(p [2]string) g.Node {
			return g.Group{h.Div(h.Dir("auto"), g.Text(p[0])), h.Div(h.Dir("auto"), g.Text(p[1]))}
		})),
	}
}
