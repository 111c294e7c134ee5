package recipe

// An InputKind is what a file of a comparison holds. It decides which metrics apply.
type InputKind string

// The kinds of input.
const (
	TextInput  InputKind = "text"   // translations
	ParseInput InputKind = "conllu" // dependency parses
	ScoreInput InputKind = "scores" // one score for each segment
)

// InputKinds lists the kinds of input.
func InputKinds() []InputKind { return []InputKind{TextInput, ParseInput, ScoreInput} }

// Label returns the kind as it stands inside a sentence.
func (k InputKind) Label() string {
	switch k {
	case ParseInput:
		return "CoNLL-U parses"
	case ScoreInput:
		return "per-segment scores"
	}
	return "plain text"
}

// InputOptions settle what the files of a comparison leave open. The zero value suits most files.
type InputOptions struct {
	Kind   InputKind `json:"kind"`   // "" means that it is detected from the content
	Column string    `json:"column"` // of a file of scores: a column's heading, or its number from 1
	// Columns say what the columns of tables hold, where that is not to be detected.
	Columns ColumnChoices `json:"columns,omitempty"`
	Sheet   string        `json:"sheet,omitempty"` // of a workbook; "" means the first that has content

	Clean  bool `json:"clean,omitempty"`  // remove leftovers, such as subword marks, before scoring
	Common bool `json:"common,omitempty"` // use only the ids that every file has
}

// Check returns an error for an unknown kind of input, or role of a column.
func (o InputOptions) Check() error {
	if err := o.Columns.Check(); err != nil {
		return err
	}
	if o.Kind == "" {
		return nil
	}
	return CheckChoice("kind of input", o.Kind, InputKinds())
}

// A Format is a way to write the result of a comparison.
type Format string

// The formats.
const (
	FormatText     Format = "text"
	FormatTSV      Format = "tsv"
	FormatJSON     Format = "json"
	FormatLaTeX    Format = "latex"
	FormatMarkdown Format = "markdown"
)

// Formats lists the formats, the default first.
func Formats() []Format {
	return []Format{FormatText, FormatTSV, FormatJSON, FormatLaTeX, FormatMarkdown}
}

// Check returns an error for an unknown format.
func (f Format) Check() error { return CheckChoice("format", f, Formats()) }

// Extension returns the usual end of a file's name, with the dot.
func (f Format) Extension() string {
	switch f {
	case FormatText:
		return ".txt"
	case FormatLaTeX:
		return ".tex"
	case FormatMarkdown:
		return ".md"
	}
	return "." + string(f)
}
