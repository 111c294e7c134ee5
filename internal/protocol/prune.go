package protocol

import (
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods for a pruned table.
var (
	// Sizes returns the table's size at every threshold, so that the page can move
	// the threshold without asking again.
	Sizes            = Method[Selection, report.SizeCurve]{"sizes"}
	Borders          = Method[Selection, Border]{"border"}
	Cutoff           = Method[CutoffRequest, Cutoffs]{"cutoff"}
	Entries          = Method[EntriesRequest, EntryPage]{"entries"}
	Inspect          = Method[InspectRequest, Inspection]{"inspect"}
	Export           = Method[ExportRequest, Exported]{"export"}
	FilterReordering = Method[ReorderingRequest, report.Filtered]{"filter-reordering"}
)

// A Selection is a dataset with the rule that prunes it.
type Selection struct {
	Dataset string
	Rule    recipe.Rule
	Classes recipe.Classes // that Rule.ByClass refers to, if it is set
}

// BorderShown is the most examples on each side of a Border.
const BorderShown = 3

// A Border is where one rule parts a table.
type Border struct {
	Size     report.Size // only if the rule keeps words; any other rule has it on its curve of sizes
	ForWords int         // entries that are kept only for the sake of their words
	Kept     []Row       // among those with the lowest scores
	Removed  []Row       // among those with the highest
}

// A CutoffRequest asks what a level of a cut-off comes to.
type CutoffRequest struct {
	Dataset string
	Measure recipe.Measure
	Level   recipe.Level
}

// Cutoffs are the cut-off that was asked for, and others for comparison.
type Cutoffs struct {
	Least   float64
	Sizes   []CutoffSize // distinct, the largest first
	Notices []message.Message
}

// A CutoffSize is what one cut-off keeps.
type CutoffSize struct {
	Least float64
	Kept  int
}

// An ExportRequest asks for the kept or the removed entries as a file.
type ExportRequest struct {
	Selection
	Removed     bool
	Gzip        bool
	Flexibility bool // put flexibility scores in
	Extras      recipe.Extras
}

// Exported tells of the file that comes with it.
type Exported struct {
	Entries int
	Notices []message.Message
}

// A ReorderingRequest asks for the call's blob, filtered to the kept pairs.
type ReorderingRequest struct {
	Selection
	Name string
	Gzip bool
}
