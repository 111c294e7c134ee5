package bitext

import (
	"cmp"

	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// An opening is all that a format may go by: the name and the first block of a
// file, and what the user says about it.
type opening struct {
	name   string
	block  text.Block
	choice recipe.CorpusChoice

	reader *text.Reader // has the rest of the file; nil if there is none to read
	// A zip archive has one of these in place of a block.
	worksheet *sheet.Sheet
	members   []member

	samples map[dialect]sample // those made so far, since several formats look at the same ones
}

// namedSides returns the user's words for the source and the target.
func (o *opening) namedSides() [2]string { return [2]string{o.choice.Source, o.choice.Target} }

// isNot returns the error for a file that cannot have the format that was chosen.
func (o *opening) isNot(what string) error {
	return message.Message{File: o.name, Problem: "this is not " + what, Remedy: "Choose another format"}
}

// A plan is what a format makes of an opening. A column here is anything that
// can be a side, so in a TMX file it is a language. Columns are known by their
// indexes in layout.Columns.
type plan struct {
	// layout has the Columns, and for a file of cells also how they are found.
	layout report.CorpusLayout

	named      [2]string             // the user's word for each side, or ""
	find       func(word string) int // the column that such a word names, or noColumn
	favourites [2][]int              // for each side, the columns that could hold it, the best first

	// earlyFault, if set, is an error in the file that came before all columns were
	// seen. If the sides cannot be chosen, it is the real reason.
	earlyFault error

	// hint, if set, is the remedy when it is not clear which columns are the sides.
	hint string
	// doubtful has the columns of text among which nothing but their order decides.
	doubtful []int
	notices  []message.Message

	scan scanner
}

// failedPlan returns a plan that has nothing but its fault.
func failedPlan(fault error) *plan { return &plan{earlyFault: fault} }

// A scanner reads a file from its start, and calls emit with each pair that the
// two columns in sides hold. It stops at the first error, also one from emit. At
// the end of the file it returns nil or io.EOF.
type scanner func(in *input, sides [2]int, emit func(pair) error) error

// planFor returns nil if no format was chosen, and none recognises the file.
func planFor(start *opening) *plan {
	f, ok := formatOf(start)
	if !ok {
		return nil
	}
	p := f.plan(start)
	// A plan may name a closer format: a file that was chosen as CSV can turn out to have tabs.
	p.layout.Format = cmp.Or(p.layout.Format, f.name)
	return p
}
