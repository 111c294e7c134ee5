package prunetab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
)

// borderCard shows entries from both sides of the rule: those that change their fate first when it moves.
func (t *Tab) borderCard() g.Node {
	var border protocol.Border
	if t.border.Latest != nil {
		border = *t.border.Latest
	}
	return h.Section(h.ID("border"), h.Class("card"), h.Aria("label", "Entries at the border"), t.border.Busy(),
		t.borderSide("kept", "Kept, with the lowest scores", border.Kept),
		t.borderSide("removed", "Removed, with the highest", border.Removed))
}

func (t *Tab) borderSide(fate, title string, rows []protocol.Row) g.Node {
	var items g.Group
	for i, row := range rows {
		items = append(items, h.Li(t.Page.Button(kit.Nth(fate, i), "", func() { t.inspector.show(row.Entry) },
			panel.PhrasePair(row.Source, row.Target), h.Small(g.Text(" "+kit.Fixed(row.Result.Score, 2))))))
	}
	if t.border.Latest != nil && len(rows) == 0 {
		items = g.Group{h.Li(kit.InlineHint("There are none."))}
	}
	return h.Div(h.Class("side"), h.H3(g.Text(title)), h.Ul(h.Class("chips "+fate), items))
}
