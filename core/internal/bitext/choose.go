package bitext

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
)

const (
	noColumn       = -1
	maxColumns     = 500 // that can be chosen
	listedColumns  = 30  // in a message
	maxLabelLength = 40  // characters of a heading or a language that a label shows
)

// chooseSides returns the columns of the source and the target, and puts them in
// the plan's layout. Errors call the file name.
func (p *plan) chooseSides(name string) ([2]int, error) {
	sides, refusal := p.findSides()
	if refusal != nil && p.earlyFault != nil {
		return sides, p.earlyFault
	}
	if refusal != nil {
		refusal.File = name
		return sides, *refusal
	}
	p.layout.Source = p.layout.Columns[sides[corpus.Source]]
	p.layout.Target = p.layout.Columns[sides[corpus.Target]]
	return sides, nil
}

// findSides first finds the sides that the user named. A side that was left open
// is then the first of its favourites that the other side has not taken.
func (p *plan) findSides() (sides [2]int, refusal *message.Message) {
	f, _ := formatNamed(p.layout.Format)
	if len(p.layout.Columns) < 2 && len(p.layout.Sheets) > 1 {
		return sides, &message.Message{
			Problem: "the worksheet " + message.Quote([]byte(p.layout.Sheet)) + " has fewer than two columns",
			Remedy:  "Choose another sheet (--sheet): " + message.JoinWords(p.layout.Sheets, "or"),
		}
	}
	if len(p.layout.Columns) < 2 {
		return sides, &message.Message{
			Problem: fmt.Sprintf("read as %s, the file starts with fewer than two %ss", f.label, f.columnWord),
			Remedy:  "Check the file and its format",
		}
	}

	sides = [2]int{noColumn, noColumn}
	for side, word := range p.named {
		word = strings.TrimSpace(word)
		if word == "" {
			continue
		}
		sides[side] = p.find(word)
		if sides[side] == noColumn {
			return sides, p.askForSides(message.Quote([]byte(word)) + " does not name one " + f.columnWord + " of the file")
		}
	}

	for side, favourites := range p.favourites {
		if sides[side] != noColumn {
			continue
		}
		taken := sides[corpus.OtherSide(side)]
		free := slices.IndexFunc(favourites, func(column int) bool { return column != taken })
		if free < 0 {
			refusal = p.askForSides("it is not clear which two " + f.columnWord + "s hold the sentences")
			refusal.Remedy = cmp.Or(p.hint, refusal.Remedy)
			return sides, refusal
		}
		sides[side] = favourites[free]
	}

	if source := sides[corpus.Source]; source == sides[corpus.Target] {
		return sides, p.askForSides("source and target are both " + p.layout.Columns[source].Label)
	}
	return sides, nil
}

// doubts returns a notice if the sides were taken from several columns of text by their order alone.
func (p *plan) doubts(name string) []message.Message {
	if len(p.doubtful) <= 2 || p.named != [2]string{} {
		return nil
	}
	f, _ := formatNamed(p.layout.Format)
	problem := fmt.Sprintf("%d %ss hold text, and no heading names the sides, so %s and %s were taken",
		len(p.doubtful), f.columnWord, p.layout.Source.Label, p.layout.Target.Label)
	return []message.Message{{File: name, Problem: problem, Remedy: "Set the sides to choose others"}}
}

// askForSides returns a problem whose remedy lists the columns.
func (p *plan) askForSides(problem string) *message.Message {
	columns := p.layout.Columns
	var labels []string
	for _, column := range columns[:min(len(columns), listedColumns)] {
		labels = append(labels, column.Label)
	}
	return &message.Message{Problem: problem, Remedy: "Choose the sides among " + strings.Join(labels, ", ")}
}

// indexFold is slices.Index without regard to letter case.
func indexFold(list []string, s string) int {
	return slices.IndexFunc(list, func(item string) bool { return strings.EqualFold(item, s) })
}

// without returns a copy of list that lacks the columns that drop is true of.
func without(list []int, drop func(column int) bool) []int {
	return slices.DeleteFunc(slices.Clone(list), drop)
}
