package table

import (
	"cmp"

	"phraselab/internal/core/text"
)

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
	var shape Shape
	var e Entry
	labelled, linked, uncounted := 0, 0, 0
	for _, line := range block.Lines() {
		if ok, fault := e.Parse(line); fault != nil {
			shape.Malformed++
		} else if ok {
			shape.Entries++
			for range e.Links() {
				linked++
				break
			}
			if e.source.end > 1 && e.Source().labelled() && e.Target().labelled() {
				labelled++
			}
			if e.Rules = true; !e.Untestable() {
				if _, ok := e.JointCount(); !ok {
					uncounted++
				}
				shape.Scores = cmp.Or(shape.Scores, e.Scores())
			}
		}
	}
	shape.Rules, shape.Linked = 2*labelled > shape.Entries, 2*linked > shape.Entries
	shape.Counted = uncounted == 0
	return shape
}
