package glossarytab

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

func (t *Tab) listCard() g.Node {
	query := &t.settings.List
	search := func(typed string) {
		*query = protocol.TermQuery{Search: typed, SeveralWays: query.SeveralWays}
		t.settings.Term = ""
	}
	filter := func(on bool) { *query = protocol.TermQuery{Search: query.Search, SeveralWays: on} }
	return kit.Card("term-list", "Terms",
		kit.Row(
			t.Page.SearchBox("term-search", "Search the terms", "Search in either language", query.Search, search),
			t.Page.Toggle("several-ways", "Translated in more than one way", query.SeveralWays, filter)),
		h.Div(h.ID("term-rows"), t.terms.Busy(), t.rows()))
}

func (t *Tab) rows() g.Node {
	found := t.terms.Latest
	if found.Total == 0 {
		return h.Div(h.Class("empty"),
			h.P(g.Text("No term fits.")),
			t.Page.Button("list-all-terms", "List all terms", func() { t.settings.List = protocol.TermQuery{} }))
	}
	var rows g.Group
	for i := range found.Rows {
		rows = append(rows, t.row(&found.Rows[i], i))
	}
	heads := kit.Heads(kit.TextHead("Term"), kit.TextHead("Translations"), kit.WideHead("Sentences"))
	turn := func(to int) { t.settings.List.Page = to }
	return g.Group{
		h.Table(h.Class("entries"), heads, h.TBody(rows)),
		t.Page.Pager("terms", found.Page, protocol.TermsShown, found.Total, turn),
	}
}

func (t *Tab) row(term *report.Term, i int) g.Node {
	const most = 3
	choose := func() {
		t.settings.Term = term.Key
		t.Page.Host.Reveal("term")
	}
	var translations g.Group
	for n := range min(most, len(term.Translations)) {
		translations = append(translations, g.If(n > 0, g.Text(", ")), t.judged(term, &term.Translations[n]))
	}
	return h.Tr(t.Page.OnClick(kit.Nth("term", i), choose), kit.CurrentIf(term == t.chosen()),
		h.Td(kit.RowButton(kit.UserText(term.Written))),
		h.Td(translations, g.If(len(term.Translations) > most, g.Text(", …"))),
		kit.WideCell(message.Commas(term.Translations[0].Counts.Source)))
}

// judged shows a translation as the user has left it.
func (t *Tab) judged(term *report.Term, translation *report.TermTranslation) g.Node {
	decision := t.settings.Review[report.PairKey(term, translation)]
	written := kit.UserText(cmp.Or(decision.Target, translation.Written))
	switch decision.Status {
	case report.Accepted:
		return h.Span(h.Class("accepted"), h.Title("Accepted"), g.Text("✓\u00a0"), written)
	case report.Rejected:
		return h.Del(h.Title("Rejected"), written)
	default:
		return written
	}
}
