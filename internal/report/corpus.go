package report

import (
	"slices"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A CorpusFormatOption is a format that the user can choose for a file that holds
// both sides of a corpus.
type CorpusFormatOption struct {
	Format recipe.CorpusFormat
	Label  string // what people call it
}

// A CorpusColumn is a column or a language that can be a side of the corpus.
type CorpusColumn struct {
	ID    string `json:"id"` // names it in a recipe.CorpusChoice
	Label string `json:"label"`
}

// A CorpusLayout says how a file that holds both sides of a corpus is read.
type CorpusLayout struct {
	Format     recipe.CorpusFormat `json:"format"`
	Separator  string              `json:"separator,omitempty"`  // between cells
	Quotes     bool                `json:"quotes,omitempty"`     // quotes enclose cells
	HeaderLine int                 `json:"headerLine,omitempty"` // of the headings; 0 if there are none
	Sheet      string              `json:"sheet,omitempty"`      // the worksheet that is read
	Sheets     []string            `json:"sheets,omitempty"`     // all that can be chosen
	Columns    []CorpusColumn      `json:"columns"`              // all that can be chosen
	Source     CorpusColumn        `json:"source"`
	Target     CorpusColumn        `json:"target"`
	Preview    [][2]string         `json:"preview"` // the first three pairs, shortened

	// Problem says why the file will be refused with the user's choice. It is set
	// only when the start of the file has been inspected.
	Problem string `json:"problem,omitempty"`

	// These are set only when the whole file has been read.
	Pairs   int `json:"pairs,omitempty"`   // the pairs that have any text
	Fillers int `json:"fillers,omitempty"` // the blank lines that stand for headings and skipped rows
}

// WithoutFillerNotice returns the notices of pairing the two sides, of which blank rows were
// blank on both. If all of those rows are fillers, the user's file has no blank
// row, and so the notice about them is dropped.
func (l CorpusLayout) WithoutFillerNotice(notices []message.Message, blank int) []message.Message {
	return slices.DeleteFunc(slices.Clone(notices), func(m message.Message) bool {
		return blank == l.Fillers && strings.Contains(m.Problem, "blank on both sides")
	})
}
