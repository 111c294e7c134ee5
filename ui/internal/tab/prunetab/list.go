package prunetab

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A List shows the table's entries, one page at a time.
type List struct {
	*tab.Env
	Entries *kit.Query[protocol.EntriesRequest, protocol.EntryPage]

	pruning *Pruning
	query   *protocol.EntryQuery // in the settings
	last    protocol.EntryQuery  // as of the last sync
}

func newList(env *tab.Env, scope *kit.Scope, pruning *Pruning) *List {
	query := &env.Settings.Corpus.List
	return &List{Env: env, Entries: kit.NewQuery(scope, protocol.Entries), pruning: pruning, query: query, last: *query}
}

// restartIfChanged goes to the first page when other entries are listed, or in
// another order.
func (l *List) restartIfChanged() {
	if l.query.Search != l.last.Search || l.query.Show != l.last.Show || l.query.Order != l.last.Order {
		l.query.Page = 0
	}
	l.last = *l.query
}

func (l *List) sync() {
	rule := l.pruning.ranking()
	if l.query.Show == protocol.ShowKept || l.query.Show == protocol.ShowRemoved {
		rule = l.pruning.rule()
	}
	l.Entries.Ask(protocol.EntriesRequest{Selection: l.Corpus.Selection(rule), EntryQuery: *l.query})
}

func (l *List) card() g.Node {
	shows := []kit.Option[protocol.Show]{
		{Value: protocol.ShowAll, Label: "All"},
		{Value: protocol.ShowKept, Label: "Kept"},
		{Value: protocol.ShowRemoved, Label: "Removed"},
	}
	if l.Dataset().Report.Missing > 0 {
		shows = append(shows, kit.Option[protocol.Show]{Value: protocol.ShowMissing, Label: "Missing"})
	}
	hasRows := l.Entries.Latest != nil && l.pruning.canJudge(l.Entries.Answered.Selection)
	return kit.Card("entries", "Entries",
		kit.Row(
			l.searchBox(),
			l.Page.Checkbox("whole", "Whole phrase", &l.query.Search.Whole),
			kit.ButtonsFor(l.Page, "show", "Entries to list", &l.query.Show, shows)),
		l.Entries.Problem("entries"),
		h.Div(h.ID("rows"), l.Entries.Busy(), g.Iff(hasRows, l.rows)),
		kit.Hint("C(s) counts the sentence pairs that have the source phrase, "+
			"C(t) those with the target phrase, and C(s,t) those with both."))
}

func (l *List) searchBox() g.Node {
	search := func(typed string) { l.query.Search.Text = typed }
	return l.Page.SearchBox("search", "Search the phrases", "Search, or source ||| target", l.query.Search.Text, search)
}

func (l *List) rows() g.Node {
	found := l.Entries.Latest
	if found.Total == 0 {
		listAll := func() { *l.query = protocol.EntryQuery{Order: l.query.Order} }
		return h.Div(h.Class("empty"),
			h.P(g.Text("No entry fits.")),
			l.Page.Button("show-everything", "List all entries", listAll))
	}
	heads := kit.Heads(
		l.sortHead(protocol.ByLine, "#", "number wide"),
		l.sortHead(protocol.BySource, "Source", ""),
		l.sortHead(protocol.ByTarget, "Target", ""),
		l.sortHead(protocol.ByBoth, "C(s,t)", "number wide"),
		l.sortHead(protocol.BySourceCount, "C(s)", "number wide"),
		l.sortHead(protocol.ByTargetCount, "C(t)", "number wide"),
		l.sortHead(protocol.ByScore, "Score", "number"),
		h.Th(h.Class("fate"), h.Span(h.Class("wide"), g.Text("Fate"))))
	var rows g.Group
	for i := range found.Rows {
		rows = append(rows, l.row(&found.Rows[i], i))
	}
	return g.Group{
		h.Table(h.Class("entries"), heads, h.TBody(rows)),
		l.Page.Pager("entries", found.Page, protocol.PageSize, found.Total, func(to int) { l.query.Page = to }),
	}
}

// sortHead sorts by its column, or reverses the order if that is so already.
// Lines and phrases start rising; counts and scores start falling.
func (l *List) sortHead(by protocol.SortKey, label, class string) g.Node {
	order := &l.query.Order
	direction := "descending"
	if order.Rising {
		direction = "ascending"
	}
	sortBy := func() {
		if order.By == by {
			order.Rising = !order.Rising
			return
		}
		*order = protocol.Order{By: by, Rising: by == protocol.ByLine || by == protocol.BySource || by == protocol.ByTarget}
	}
	return h.Th(h.Class(class), g.If(order.By == by, h.Aria("sort", direction)),
		l.Page.Button("sort-"+cmp.Or(string(by), "score"), label, sortBy))
}

func (l *List) row(row *protocol.Row, i int) g.Node {
	focus := l.Settings.Corpus.Focus
	inspect := func() { Of(l.Env).inspector.show(row.Entry) }
	result := &row.Result
	ifTested := func(figure string) string {
		if result.Untestable {
			return "–"
		}
		return figure
	}
	return h.Tr(l.Page.OnClick(kit.Nth("row", i), inspect), kit.CurrentIf(row.Entry == focus.Entry),
		h.Td(h.Class("number wide hint"), g.Text(message.Commas(row.Entry+1))),
		h.Td(kit.RowButton(kit.UserText(cmp.Or(row.Source, "(empty)")))),
		h.Td(kit.UserText(row.Target)),
		kit.WideCell(ifTested(message.Commas(result.Both))),
		kit.WideCell(ifTested(message.Commas(result.Source))),
		kit.WideCell(ifTested(message.Commas(result.Target))),
		kit.NumberCell(ifTested(kit.Fixed(result.Score, 2))),
		h.Td(h.Class("fate"), panel.Badge(l.pruning.verdict(row).Keeps())))
}
