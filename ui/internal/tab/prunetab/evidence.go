package prunetab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
)

// contingency shows an entry's 2×2 table. Each cell leads to its sentence pairs.
func (in *inspector) contingency(counts fisher.Table) g.Node {
	focus := &in.settings.Focus
	return panel.Contingency(counts, "Sentence pairs. Choose a cell to read them.", func(cell int) g.Node {
		choose := func() {
			focus.Cell = cell
			focus.Page = 0
		}
		return in.Page.Button(kit.Nth("cell", cell), message.Commas(counts.Cells()[cell]), choose,
			kit.Pressed(focus.Cell == cell),
			h.Title("Show the sentence pairs with "+panel.CellNames[cell]))
	})
}

// sentences lists a page of the sentence pairs in the chosen cell.
func (in *inspector) sentences(entry *protocol.Inspection) g.Node {
	cell := max(panel.BothCell, min(panel.NeitherCell, entry.Focus.Cell))
	total := entry.Result.Cells()[cell]
	var pairs g.Group
	for i, pair := range entry.Sentences {
		pairs = append(pairs, in.sentencePair(pair, i == 0))
	}
	turn := func(to int) { in.settings.Focus.Page = to }
	return h.Div(h.ID("sentences"),
		h.H3(g.Text(kit.PairCount(total)+" with "+panel.CellNames[cell])),
		h.Ul(h.Class("sentences"), pairs),
		g.If(total > protocol.SentencesShown,
			in.Page.Pager("sentences", entry.Focus.Page, protocol.SentencesShown, total, turn)))
}

// sentencePair shows both sentences, and their alignment if there is one. That of
// the first pair starts open.
func (in *inspector) sentencePair(pair protocol.SentencePair, first bool) g.Node {
	id := kit.Nth("grid", pair.Line)
	aligned := pair.Grid != nil
	open := aligned && in.Page.IsOpen(id, first)
	flip := func() { in.Page.Flip(id) }
	return h.Li(
		kit.Row(
			kit.InlineHint("Line "+message.Commas(pair.Line)),
			g.If(aligned, in.Page.Button(id, "Alignment", flip, h.Class("link"), kit.Expanded(open)))),
		panel.MarkedSentence(pair.Source),
		panel.MarkedSentence(pair.Target),
		g.Iff(open, func() g.Node { return gridView(pair.Grid) }))
}
