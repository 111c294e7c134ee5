package panel

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// Paragraph shows a sentence of the user's, in whichever direction it is written.
func Paragraph(content ...g.Node) g.Node { return h.P(h.Dir("auto"), g.Group(content)) }

// Version is one wording of a sentence, with a label and a score, which may be "".
func Version(label, score string, wording g.Node) g.Node {
	return h.Div(h.Class("version"),
		h.Span(h.Class("hint"), kit.UserText(label), g.Text(" "+score)),
		Paragraph(wording))
}

// MarkChanges shows a sentence with those words marked that another version lacks.
func MarkChanges(pieces []report.DiffPiece) g.Node {
	return g.Map(pieces, func(piece report.DiffPiece) g.Node {
		if piece.Changed {
			return h.Mark(g.Text(piece.Text))
		}
		return g.Text(piece.Text)
	})
}

// MarkedSentence shows a sentence with an entry's phrase marked.
func MarkedSentence(pieces []protocol.Piece) g.Node {
	if len(pieces) == 0 {
		return Paragraph(kit.InlineHint("(blank)"))
	}
	return Paragraph(g.Map(pieces, func(piece protocol.Piece) g.Node {
		if piece.Marked {
			return g.Group{h.Mark(g.Text(piece.Text)), g.Text(" ")}
		}
		return g.Text(piece.Text + " ")
	}))
}

// Badge says whether an entry is kept or removed.
func Badge(isKept bool) g.Node {
	fate := "removed"
	if isKept {
		fate = "kept"
	}
	return h.Span(h.Class("badge "+fate), h.Span(g.Text(fate)))
}
