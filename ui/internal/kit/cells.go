package kit

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Heads is the header of an HTML table.
func Heads(heads ...g.Node) g.Node { return h.THead(h.Tr(heads...)) }

// TextHead stands over a column of text.
func TextHead(label string) g.Node { return h.Th(h.Class(""), g.Text(label)) }

// NumberHead stands over a column of NumberCells.
func NumberHead(label string) g.Node { return h.Th(h.Class("number"), g.Text(label)) }

// WideHead stands over a column of WideCells.
func WideHead(label string) g.Node { return h.Th(h.Class("number wide"), g.Text(label)) }

// NumberCell holds a number.
func NumberCell(text string) g.Node { return h.Td(h.Class("number"), g.Text(text)) }

// WideCell is a NumberCell that only wide screens show.
func WideCell(text string) g.Node { return h.Td(h.Class("number wide"), g.Text(text)) }

// RowButton goes in a row that can be chosen. The row takes the click; the
// button is there for the keyboard.
func RowButton(content ...g.Node) g.Node { return h.Button(h.Type("button"), g.Group(content)) }
