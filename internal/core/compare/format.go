package compare

import (
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// A Format is a way to write a result.
type Format string

// The formats.
const (
	Text     Format = "text"
	TSV      Format = "tsv"
	JSON     Format = "json"
	LaTeX    Format = "latex"
	Markdown Format = "markdown"
)

// Formats lists the formats, the default first.
func Formats() []Format { return []Format{Text, TSV, JSON, LaTeX, Markdown} }

// Check returns an error for a format that there is not.
func (f Format) Check() error { return oneOf("format", f, Formats()) }

// Extension returns the usual end of a file's name, with the dot.
func (f Format) Extension() string {
	switch f {
	case Text:
		return ".txt"
	case LaTeX:
		return ".tex"
	case Markdown:
		return ".md"
	}
	return "." + string(f)
}

// A report is anything that can be written in all formats. JSON takes the value itself.
type report interface {
	document() document  // for people
	records() [][]string // for programs: the names of the columns, then the rows
}

// A document is a result as people read it. It holds plain text; each format does its own escaping.
type document struct {
	lead       []string // paragraphs
	tables     []table
	notes      []string
	notices    []message.Message
	signatures []string
}

type table struct {
	title    string
	headings []string
	rows     [][]string
	words    []int // the columns of text, which stand to the left; figures stand to the right
}

func (t table) isWords(column int) bool { return slices.Contains(t.words, column) }

func write(w io.Writer, format Format, r report) error {
	var b strings.Builder
	switch format {
	case Text:
		r.document().asText(&b)
	case Markdown:
		r.document().asMarkdown(&b)
	case LaTeX:
		r.document().asLaTeX(&b)
	case TSV:
		asTSV(&b, r.records())
	case JSON:
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	default:
		return format.Check()
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// asTSV keeps text exact. Only a cell that would break the table is quoted, as in CSV.
func asTSV(b *strings.Builder, records [][]string) {
	for _, record := range records {
		for i, cell := range record {
			if strings.ContainsAny(cell, "\t\r\n") || strings.HasPrefix(cell, `"`) {
				record[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
		}
		b.WriteString(strings.Join(record, "\t") + "\n")
	}
}

// figure writes a number for programs, to ten significant digits.
func figure(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
