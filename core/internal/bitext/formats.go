package bitext

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// formats lists the formats, in the order in which they are offered. Detection,
// checks, messages and menus all follow from this list.
var formats = []format{
	barsFormat,
	tsvFormat,
	csvFormat,
	tmxFormat,
	poFormat,
	xliffFormat,
	jsonLinesFormat,
	jsonFormat,
	workbookFormat,
	membersFormat,
}

// A format is a way to keep both sides of a corpus in one file.
type format struct {
	name  recipe.CorpusFormat // in flags, links and stored records, so it must never change
	label string              // what people call it
	short string              // the label in a list of formats, if that is shorter

	columnWord string // what messages call the things that can be a side: "column" or "language"
	separator  string // between its cells, if it has any; Describe mentions only other separators

	// recognise reports whether a file for which no format was chosen has this one.
	recognise func(*opening) bool
	// guessed says that the format has no signature, such as <tmx>, and can only be
	// guessed from the look of its lines. Such formats are tried last.
	guessed bool

	// plan says how to read a file, and gives the scanner that does so. The user
	// can choose any format for any file, so it must take whatever it is given.
	plan func(*opening) *plan
}

// formatNamed returns the format with a name, if there is one.
func formatNamed(name recipe.CorpusFormat) (format, bool) {
	i := slices.IndexFunc(formats, func(f format) bool { return f.name == name })
	if i < 0 {
		return format{}, false
	}
	return formats[i], true
}

// formatOf returns the format that the user chose, or else the first that
// recognises the file.
func formatOf(start *opening) (format, bool) {
	if start.choice.Format != "" {
		return formatNamed(start.choice.Format)
	}
	for _, guessed := range []bool{false, true} {
		for _, f := range formats {
			if f.guessed == guessed && f.recognise(start) {
				return f, true
			}
		}
	}
	return format{}, false
}

// Offered lists the formats that a user can choose.
func Offered() []report.CorpusFormatOption {
	var options []report.CorpusFormatOption
	for _, f := range formats {
		options = append(options, report.CorpusFormatOption{Format: f.name, Label: f.label})
	}
	return options
}

// FormatNames lists the formats as a user types them: "bars, tsv, csv, …".
func FormatNames() string {
	return listFormats(func(f format) string { return string(f.name) })
}

// FormatLabels lists the formats as people call them: "source ||| target, TSV, CSV, …".
func FormatLabels() string { return listFormats(format.shortLabel) }

func (f format) shortLabel() string { return cmp.Or(f.short, f.label) }

// listFormats returns "a, b or c", with a word for each format.
func listFormats(wordFor func(format) string) string {
	var words []string
	for _, f := range formats {
		words = append(words, wordFor(f))
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// Check returns an error for an unknown format or answer.
func Check(choice recipe.CorpusChoice) error {
	if _, ok := formatNamed(choice.Format); !ok && choice.Format != "" {
		return message.Message{
			Problem: "there is no corpus format called " + message.Quote([]byte(choice.Format)),
			Remedy:  "Choose " + FormatNames(),
		}
	}
	for _, answer := range []recipe.Answer{choice.Header, choice.Quotes} {
		if answer != "" && answer != recipe.Yes && answer != recipe.No {
			return message.Message{
				Problem: message.Quote([]byte(answer)) + " does not say whether the corpus has headings or quoted cells",
				Remedy:  "Choose yes or no",
			}
		}
	}
	return nil
}

// Describe says how a file is read: "TMX, with en as source and fr as target".
func Describe(layout report.CorpusLayout) string {
	f, _ := formatNamed(layout.Format)
	label := f.label
	if layout.Separator != f.separator {
		label += " separated by " + separatorName(layout.Separator)
	}
	if len(layout.Sheets) > 1 {
		label += ", worksheet " + message.Quote([]byte(layout.Sheet))
	}
	return fmt.Sprintf("%s, with %s as source and %s as target", label, layout.Source.Label, layout.Target.Label)
}

// noFormatFits returns the error for a file that no format recognises.
func noFormatFits(start *opening) error {
	if found := FindStructure(start.name, start.block); found != nil {
		problem := "this is " + found.Name + ", which cannot be read as a corpus"
		return message.Message{File: start.name, Problem: problem, Remedy: found.Remedy}
	}
	labels := listFormats(func(f format) string {
		if strings.Contains(f.shortLabel(), " ") {
			return "“" + f.shortLabel() + "”"
		}
		return f.shortLabel()
	})
	return message.Message{
		File:    start.name,
		Problem: "this does not look like both sides of a corpus, as " + labels,
		Remedy:  "If it is one side, give the other as a second file; otherwise set the format",
	}
}
