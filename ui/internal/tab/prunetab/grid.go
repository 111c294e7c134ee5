package prunetab

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// cellSize is the width and the height of a grid's cell, in pixels.
const cellSize = 22

// A gridLayout places an alignment grid, which has a row for each source word and
// a column for each target word.
type gridLayout struct {
	rows, columns []string // their labels
	left, top     int      // the room for those, in pixels
}

// gridView draws a sentence pair's links, and the entry's box.
func gridView(grid *protocol.Grid) g.Node {
	layout := gridLayout{rows: gridLabels(grid, recipe.SourceSide), columns: gridLabels(grid, recipe.TargetSide)}
	layout.left = labelRoom(layout.rows)
	layout.top = labelRoom(layout.columns) * 7 / 8 // they slant, and sin 60° is about 7/8
	width := layout.x(len(layout.columns)) + layout.top/2
	height := layout.y(len(layout.rows)) + 2

	marks := g.Group{layout.labels(grid.Box), layout.lines(), layout.rect("box", grid.Box, 0)}
	for _, hole := range grid.Holes {
		marks = append(marks, layout.rect("hole", hole, 2))
	}
	for _, wordLink := range grid.Links {
		row, column := int(wordLink.Source), int(wordLink.Target)
		cell := report.Box{{Start: row, End: row + 1}, {Start: column, End: column + 1}}
		marks = append(marks, layout.rect("link", cell, 5))
	}

	caption := "The entry is extracted here, because its words are linked only to one another."
	if !grid.Extracted {
		caption = "The entry is not extracted here, because the links do not fit its box; " +
			"the pair still counts in C(s,t)."
	}
	return h.Figure(h.Class("grid"),
		g.El("svg", h.Role("img"), h.Aria("label", "Word alignment"),
			pixels("width", width), g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", width, height)), marks),
		h.FigCaption(h.Class("hint"), g.Text("Squares are links. "+caption)))
}

// gridLabels returns the words of one side, with an ellipsis where some are left out.
func gridLabels(grid *protocol.Grid, side int) []string {
	const longest = 14
	words := grid.Words[side]
	cutBefore, cutAfter := grid.CutBefore[side], grid.CutAfter[side]
	labels := make([]string, len(words))
	for i, word := range words {
		labels[i] = message.Shorten(word, longest)
		if i == 0 && cutBefore {
			labels[i] = "… " + labels[i]
		} else if i == len(words)-1 && cutAfter {
			labels[i] += " …"
		}
	}
	return labels
}

// labelRoom estimates the length of the longest label, in pixels.
func labelRoom(labels []string) int {
	const margin, perLetter = 12, 8
	room := 0
	for _, label := range labels {
		room = max(room, margin+perLetter*utf8.RuneCountInString(label))
	}
	return room
}

// x returns the left edge of a column.
func (l gridLayout) x(column int) int { return l.left + cellSize*column }

// y returns the top edge of a row.
func (l gridLayout) y(row int) int { return l.top + cellSize*row }

// labels writes the words, with those in the entry's box marked.
func (l gridLayout) labels(box report.Box) g.Node {
	var nodes g.Group
	for row, word := range l.rows {
		inside := g.If(box[recipe.SourceSide].Has(row), h.Class("inside"))
		place := g.Group{pixels("x", l.left-6), pixels("y", l.y(row)+16), g.Attr("text-anchor", "end")}
		nodes = append(nodes, g.El("text", inside, place, g.Text(word)))
	}
	for column, word := range l.columns {
		inside := g.If(box[recipe.TargetSide].Has(column), h.Class("inside"))
		place := g.Attr("transform", fmt.Sprintf("translate(%d %d)rotate(-60)", l.x(column)+14, l.top-5))
		nodes = append(nodes, g.El("text", inside, place, g.Text(word)))
	}
	return nodes
}

// lines draws a line under each row, and after each column.
func (l gridLayout) lines() g.Node {
	var path strings.Builder
	for row := range l.rows {
		fmt.Fprintf(&path, "M%d %dh%d", l.left, l.y(row+1), cellSize*len(l.columns))
	}
	for column := range l.columns {
		fmt.Fprintf(&path, "M%d %dv%d", l.x(column+1), l.top, cellSize*len(l.rows))
	}
	return g.El("path", g.Attr("d", path.String()))
}

// rect covers the cells of a box, but for a margin of inset pixels.
func (l gridLayout) rect(class string, box report.Box, inset int) g.Node {
	rows, columns := box[recipe.SourceSide], box[recipe.TargetSide]
	return g.El("rect", h.Class(class),
		pixels("x", l.x(columns.Start)+inset),
		pixels("y", l.y(rows.Start)+inset),
		pixels("width", cellSize*(columns.End-columns.Start)-2*inset),
		pixels("height", cellSize*(rows.End-rows.Start)-2*inset),
		pixels("rx", 3))
}

func pixels(attribute string, n int) g.Node { return g.Attr(attribute, strconv.Itoa(n)) }
