// Package bitext reads a parallel corpus that is kept in one file, and parts it
// into two sides of one sentence to a line.
//
// The file's first block decides how it is read (Inspect), so what a preview
// shows is what Split then does. Each format has a scanner that yields pairs,
// and counts what it leaves out.
package bitext

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/message"
)

// A Format is a way to keep both sides of a corpus in one file.
type Format string

// The formats.
const (
	Bars Format = "bars" // source ||| target
	TSV  Format = "tsv"
	CSV  Format = "csv"
	TMX  Format = "tmx"
	PO   Format = "po"
)

// Formats lists the formats.
func Formats() []Format { return []Format{Bars, TSV, CSV, TMX, PO} }

// Label returns what people call the format.
func (f Format) Label() string {
	switch f {
	case Bars:
		return "source ||| target"
	case PO:
		return "gettext PO"
	}
	return strings.ToUpper(string(f))
}

// An Answer settles a question about a file. Empty leaves it to the file.
type Answer string

// The answers.
const (
	Yes Answer = "yes"
	No  Answer = "no"
)

// A Choice is what the user says about a file. What is left empty is told from
// the file.
type Choice struct {
	Format Format `json:"format,omitempty"`
	Source string `json:"source,omitempty"` // a column's heading or number from 1, or a language
	Target string `json:"target,omitempty"`
	Header Answer `json:"header,omitempty"` // does a row of headings come first?
	Quotes Answer `json:"quotes,omitempty"` // do quotes enclose cells, or are they text?
}

// Check returns an error for a format or an answer that there is not.
func (c Choice) Check() error {
	if c.Format != "" && !slices.Contains(Formats(), c.Format) {
		return message.Message{Problem: "there is no corpus format called " + message.Quote([]byte(c.Format)), Remedy: "Choose bars, tsv, csv, tmx or po"}
	}
	for _, a := range []Answer{c.Header, c.Quotes} {
		if a != "" && a != Yes && a != No {
			return message.Message{Problem: message.Quote([]byte(a)) + " does not say whether the corpus has headings or quoted cells", Remedy: "Choose yes or no"}
		}
	}
	return nil
}

// A Column is a column or a language that can be a side of the corpus.
type Column struct {
	ID    string `json:"id"` // names it in a Choice
	Label string `json:"label"`
}

// A Layout is how a file is read.
type Layout struct {
	Format     Format      `json:"format"`
	Separator  string      `json:"separator,omitempty"`  // between cells
	Quotes     bool        `json:"quotes,omitempty"`     // enclose cells
	HeaderLine int         `json:"headerLine,omitempty"` // of the headings; 0 if there are none
	Columns    []Column    `json:"columns"`              // all on offer
	Source     Column      `json:"source"`
	Target     Column      `json:"target"`
	Preview    [][2]string `json:"preview"`           // the first three pairs, shortened
	Problem    string      `json:"problem,omitempty"` // from Inspect: why Split will refuse this choice
	Pairs      int         `json:"pairs,omitempty"`   // from Split: the pairs that have any text
	Fillers    int         `json:"fillers,omitempty"` // from Split: the blank lines that stand for headings and the like
}

// String says what was chosen: "TMX, with en as source and fr as target".
func (l Layout) String() string {
	format := l.Format.Label()
	if l.Format == CSV && l.Separator != "," {
		format += " parted by " + separatorName(l.Separator)
	}
	return fmt.Sprintf("%s, with %s as source and %s as target", format, l.Source.Label, l.Target.Label)
}

// Sift returns the notices of pairing the two sides, without the one on blank
// rows if all of those are fillers. blank is their number.
func (l Layout) Sift(notices []message.Message, blank int) []message.Message {
	return slices.DeleteFunc(slices.Clone(notices), func(m message.Message) bool {
		return blank == l.Fillers && strings.Contains(m.Problem, "blank on both sides")
	})
}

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
