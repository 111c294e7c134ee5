package table

import "phraselab/core/internal/text"

// A Shape is what the start of a file shows of it as a table.
type Shape struct {
	Entries   int // lines that parse
	Malformed int // lines that do not
	Scores    int // of the first entry that can be tested
	Rules     bool
	Linked    bool // most entries have alignment links
	Counted   bool // all that can be tested have a JointCount
}

// ShapeOf looks at a block of lines. They are rules if most have a label after
// each side: a phrase may end in a bracketed word, but most phrases do not.
func ShapeOf(block text.Block) Shape {
	shape := Shape{Counted: true}
	var labelled, linked int
	// Lines are read as rules, so that glue, which has scores of its own, is untestable.
	e := Entry{Rules: true}
	for _, line := range block.Lines() {
		ok, fault := e.Parse(line)
		if fault != nil {
			shape.Malformed++
			continue
		}
		if !ok {
			continue
		}
		shape.Entries++
		if e.hasLinks() {
			linked++
		}
		if e.Source().Len() > 1 && e.Source().labelled() && e.Target().labelled() {
			labelled++
		}
		if e.Untestable() {
			continue
		}
		if _, ok := e.JointCount(); !ok {
			shape.Counted = false
		}
		if shape.Scores == 0 {
			shape.Scores = e.Scores()
		}
	}
	shape.Rules = 2*labelled > shape.Entries
	shape.Linked = 2*linked > shape.Entries
	return shape
}
