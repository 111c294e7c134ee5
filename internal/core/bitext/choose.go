package bitext

import (
	"slices"
	"strings"

	"phraselab/internal/message"
)

// maxColumns bounds the columns or languages on offer.
const maxColumns = 500

// choose sets the two sides, and returns their indexes among the columns. find
// returns the column that the user's word names, or -1. A side that the user
// left open is the first of its favourites that the other has not taken.
func (p *plan) choose(name string, c Choice, find func(string) int, favourites [2][]int) [2]int {
	kind := "column"
	if p.Format == TMX {
		kind = "language"
	}
	var labels []string
	for _, column := range p.Columns[:min(len(p.Columns), 30)] {
		labels = append(labels, column.Label)
	}
	refuse := func(problem, remedy string) [2]int {
		p.refusal = message.Message{File: name, Problem: problem, Remedy: remedy}
		return [2]int{}
	}
	if len(p.Columns) < 2 {
		return refuse("read as "+p.Format.Label()+", the file starts with fewer than two "+kind+"s", "Check the file and its format")
	}
	remedy := "Choose the sides among " + strings.Join(labels, ", ")
	sides := [2]int{-1, -1}
	for i, word := range []string{c.Source, c.Target} {
		if word = strings.TrimSpace(word); word != "" {
			if sides[i] = find(word); sides[i] < 0 {
				return refuse(message.Quote([]byte(word))+" does not name one "+kind+" of the file", remedy)
			}
		}
	}
	for i := range sides {
		free := slices.IndexFunc(favourites[i], func(column int) bool { return column != sides[1-i] })
		if sides[i] < 0 && free < 0 {
			return refuse("it is not clear which two "+kind+"s hold the sentences", remedy)
		} else if sides[i] < 0 {
			sides[i] = favourites[i][free]
		}
	}
	if sides[0] == sides[1] {
		return refuse("source and target are both "+p.Columns[sides[0]].Label, remedy)
	}
	p.Source, p.Target = p.Columns[sides[0]], p.Columns[sides[1]]
	return sides
}
