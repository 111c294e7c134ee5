// Package bitext reads a parallel corpus that is kept in one file, and parts it
// into two sides of one sentence to a line.
//
// The file's first block decides how it is read (Inspect), so what a preview
// shows is what Split then does. Each format has a scanner that yields pairs,
// and counts what it leaves out.
package bitext

import (
	"fmt"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The formats, besides recipe.TSV and recipe.CSV.
const (
	Bars recipe.CorpusFormat = "bars" // source ||| target
	TMX  recipe.CorpusFormat = "tmx"
	PO   recipe.CorpusFormat = "po"
)

// Offered lists the formats that a user can choose.
func Offered() []report.CorpusFormatOption {
	var options []report.CorpusFormatOption
	for _, format := range recipe.CorpusFormats() {
		options = append(options, report.CorpusFormatOption{Format: format, Label: format.Label()})
	}
	return options
}

// Check returns an error for an unknown format or answer.
func Check(choice recipe.CorpusChoice) error { return choice.Check() }

// Describe says how a file is read: "TMX, with en as source and fr as target".
func Describe(layout report.CorpusLayout) string { return fmt.Sprint(layout) }

func separatorName(separator string) string {
	switch separator {
	case "\t":
		return "tabs"
	case ",":
		return "commas"
	case ";":
		return "semicolons"
	}
	return "“" + separator + "”"
}
