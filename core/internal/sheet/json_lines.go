package sheet

import (
	"context"
	"regexp"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// jsonStart matches an object with its first key, or a list with the start of its first item. It
// does not match a sentence that starts with [Applause], [1] or {name}.
var jsonStart = regexp.MustCompile(`^\s*(\{\s*"(\\.|[^"\\])*"\s*:|\[\s*(\{|\[|"|-?\d[\d.eE+-]*\s*,))`)

// LooksLikeJSON reports whether a file is JSON or JSON Lines, given its first lines that are not blank.
func LooksLikeJSON(name string, lines []string) bool {
	const enough = 1000 // bytes
	var start strings.Builder
	for _, line := range lines[:min(len(lines), 3)] {
		start.WriteString(line[:min(len(line), enough)] + "\n")
	}
	records, likeJSON := 0, 0
	for _, line := range lines {
		if strings.HasPrefix(line, `{"`) {
			records++
		}
		if line = strings.TrimSpace(line); line != "" && strings.ContainsAny(line[:1], `{}[]"-0123456789`) {
			likeJSON++
		}
	}
	startsSo := text.HasExtension(name, ".json", ".jsonl", ".ndjson") || jsonStart.MatchString(start.String())
	// A program may have written a line or two of its own among the records.
	return 2*records > len(lines) || startsSo && 2*likeJSON > len(lines)
}

// Records reads JSON Lines one line at a time, so that a file may be of any length.
type Records struct{ table jsonTable }

// NewRecords returns a reader for the file that has a name.
func NewRecords(name string) *Records {
	return &Records{table: jsonTable{budget: cellBudget{file: name}, columnOf: map[string]int{}}}
}

// Headings returns those of the columns that the lines so far have had, as JSON names them.
func (r *Records) Headings() []string { return r.table.Headings }

// Read returns the row of the line that has a number. That of a blank line has no cells.
func (r *Records) Read(line string, number int) (Row, error) {
	t := &r.table
	row := Row{Line: number}
	values, err := parseJSON(context.Background(), t.budget.file, line, number)
	if err != nil || len(values) == 0 {
		return row, err
	}
	if len(values) > 1 {
		return row, message.Message{
			File:    t.budget.file,
			Line:    number,
			Problem: "this line has several records",
			Remedy:  "Put each on a line of its own",
		}
	}
	t.budget.used = 0 // no earlier row is kept
	t.flatten(&row, "", values[0])
	return row, t.err
}
