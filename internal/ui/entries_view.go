package ui

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/prune"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

func (w *workspace) entriesCard() g.Node {
	a, q := w.app, &w.List
	shows := []option[lab.Show]{{lab.ShowAll, "All"}, {lab.ShowKept, "Kept"}, {lab.ShowRemoved, "Removed"}}
	if w.dataset.Report.Missing > 0 {
		shows = append(shows, option[lab.Show]{lab.ShowMissing, "Missing"})
	}
	return card("entries", "Entries",
		h.Div(h.Class("row"),
			h.Input(h.Type("search"), h.Class("grow"), h.Value(q.Search.Text), h.Aria("label", "Search the phrases"), h.Dir("auto"),
				h.Placeholder("Search, or source ||| target"), h.AutoComplete("off"), g.Attr("autocapitalize", "none"),
				a.on("input", "search", func(v string) { q.Search.Text = v })),
			a.checkbox("whole", "Whole phrase", &q.Search.Whole),
			segments(a, "show", "Entries to list", &q.Show, shows)),
		w.entries.problem(a, "entries"),
		h.Div(h.ID("rows"), w.entries.busy(), g.Iff(w.entries.value != nil && w.ready() && w.measured(w.entries.answered.Selection), w.entriesTable)),
		hint("C(s) counts the sentence pairs that have the source phrase, C(t) those with the target phrase, and C(s,t) those with both."))
}

func (w *workspace) entriesTable() g.Node {
	page := w.entries.value
	if page.Total == 0 {
		return h.Div(h.Class("empty"), h.P(g.Text("No entry fits.")),
			w.app.button("show-everything", "List all entries", func() { w.List = lab.EntryQuery{Order: w.List.Order} }))
	}
	var rows g.Group
	for i := range page.Rows {
		rows = append(rows, w.entryRow(&page.Rows[i], i))
	}
	return g.Group{
		h.Table(h.Class("entries"), h.THead(h.Tr(
			w.sortHeader(lab.ByLine, "#", "number wide"),
			w.sortHeader(lab.BySource, "Source", ""), w.sortHeader(lab.ByTarget, "Target", ""),
			w.sortHeader(lab.ByBoth, "C(s,t)", "number wide"),
			w.sortHeader(lab.BySourceCount, "C(s)", "number wide"), w.sortHeader(lab.ByTargetCount, "C(t)", "number wide"),
			w.sortHeader(lab.ByScore, "Score", "number"), h.Th(h.Class("fate"), h.Span(h.Class("wide"), g.Text("Fate"))))),
			h.TBody(rows)),
		w.app.pager("entries", page.Page, lab.PageSize, page.Total, func(p int) { w.List.Page = p }),
	}
}

func (w *workspace) sortHeader(by lab.SortKey, label, class string) g.Node {
	order := &w.List.Order
	direction := "descending"
	if order.Rising {
		direction = "ascending"
	}
	return h.Th(h.Class(class), g.If(order.By == by, h.Aria("sort", direction)),
		w.app.button("sort-"+cmp.Or(string(by), "score"), label, func() {
			if order.By == by {
				order.Rising = !order.Rising
			} else {
				*order = lab.Order{By: by, Rising: by == lab.ByLine || by == lab.BySource || by == lab.ByTarget}
			}
		}))
}

func (w *workspace) entryRow(row *lab.Row, i int) g.Node {
	r := &row.Result
	figure := func(class, s string) g.Node {
		if r.Untestable {
			s = "–"
		}
		return h.Td(h.Class(class), g.Text(s))
	}
	choose := func(string) {
		w.Focus = lab.Focus{Entry: row.Entry}
		w.app.host.Reveal("inspector")
	}
	// The row takes the click; the button is there for the keyboard.
	return h.Tr(w.app.on("click", nth("row", i), choose), g.If(row.Entry == w.Focus.Entry, h.Aria("current", "true")),
		h.Td(h.Class("number wide hint"), g.Text(message.Commas(row.Entry+1))),
		h.Td(h.Button(h.Type("button"), userText(cmp.Or(row.Source, "(empty)")))), h.Td(userText(row.Target)),
		figure("number wide", message.Commas(r.Both)), figure("number wide", message.Commas(r.Source)), figure("number wide", message.Commas(r.Target)),
		figure("number", fixed(r.Score, 2)), h.Td(h.Class("fate"), fate(w.verdict(row))))
}

func fate(v prune.Verdict) g.Node {
	class, label := "badge removed", "removed"
	if v.Keeps() {
		class, label = "badge kept", "kept"
	}
	return h.Span(h.Class(class), h.Span(g.Text(label)))
}
