package ui

import (
	"fmt"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/extract"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// gridView draws a sentence pair's links, with source words down the side,
// target words along the top, and the entry's box.
func gridView(grid *lab.Grid) g.Node {
	const cell, longest = 22, 14
	var labels [2][]string
	var room [2]int // for each side's labels, in pixels
	for side, words := range grid.Words {
		for i, word := range words {
			if word = message.Shorten(word, longest); i == 0 && grid.Cut[side][0] {
				word = "… " + word
			} else if i == len(words)-1 && grid.Cut[side][1] {
				word += " …"
			}
			labels[side], room[side] = append(labels[side], word), max(room[side], 12+8*utf8.RuneCountInString(word))
		}
	}
	left, top := room[0], room[1]*7/8
	width, height := left+cell*len(labels[1])+top/2, top+cell*len(labels[0])+2
	attr := func(name string, value int) g.Node { return g.Attr(name, fmt.Sprint(value)) }
	rect := func(class string, box extract.Box, inset int) g.Node {
		return g.El("rect", h.Class(class), attr("x", left+cell*box[1].Start+inset), attr("y", top+cell*box[0].Start+inset),
			attr("width", cell*(box[1].End-box[1].Start)-2*inset), attr("height", cell*(box[0].End-box[0].Start)-2*inset), attr("rx", 3))
	}
	var lines strings.Builder
	var nodes g.Group
	for i, word := range labels[0] {
		fmt.Fprintf(&lines, "M%d %dh%d", left, top+cell*(i+1), cell*len(labels[1]))
		nodes = append(nodes, g.El("text", g.If(grid.Box[0].Has(i), h.Class("inside")), attr("x", left-6), attr("y", top+cell*i+16), g.Attr("text-anchor", "end"), g.Text(word)))
	}
	for j, word := range labels[1] {
		fmt.Fprintf(&lines, "M%d %dv%d", left+cell*(j+1), top, cell*len(labels[0]))
		nodes = append(nodes, g.El("text", g.If(grid.Box[1].Has(j), h.Class("inside")),
			g.Attr("transform", fmt.Sprintf("translate(%d %d)rotate(-60)", left+cell*j+14, top-5)), g.Text(word)))
	}
	nodes = append(nodes, g.El("path", g.Attr("d", lines.String())), rect("box", grid.Box, 0))
	for _, hole := range grid.Holes {
		nodes = append(nodes, rect("hole", hole, 2))
	}
	for _, l := range grid.Links {
		i, j := int(l.Source), int(l.Target)
		nodes = append(nodes, rect("link", extract.Box{{Start: i, End: i + 1}, {Start: j, End: j + 1}}, 5))
	}
	caption := "Squares are links. The entry is extracted here, because its words are linked only to one another."
	if !grid.Extracted {
		caption = "Squares are links. The entry is not extracted here, because the links do not fit its box; the pair still counts in C(s,t)."
	}
	return h.Figure(h.Class("grid"),
		g.El("svg", h.Role("img"), h.Aria("label", "Word alignment"), attr("width", width), g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", width, height)), nodes),
		h.FigCaption(h.Class("hint"), g.Text(caption)))
}
