package evalfile

import (
	"context"
	"regexp"
	"strings"

	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// jsonFormat is JSON or JSON Lines, in any of the shapes that sheet.JSON takes.
var jsonFormat = format{
	kinds:  []recipe.InputKind{recipe.ScoreInput},
	detect: looksLikeJSON,
	read: func(ctx context.Context, in input) ([]*File, error) {
		records, err := sheet.JSON(ctx, in.name, in.content())
		if err != nil {
			return nil, err
		}
		t := &table{in: in, format: records.Format, headings: records.Headings, rows: records.Rows, isJSON: true}
		return t.files()
	},
}

// jsonStart matches an object with its first key, or a list with the start of its first item. It
// does not match a sentence that starts with [Applause], [1] or {name}.
var jsonStart = regexp.MustCompile(`^\s*(\{\s*"(\\.|[^"\\])*"\s*:|\[\s*(\{|\[|"|-?\d[\d.eE+-]*\s*,))`)

func looksLikeJSON(in input) bool {
	const enough = 1000 // bytes
	var start strings.Builder
	for _, line := range in.sample[:min(len(in.sample), 3)] {
		start.WriteString(line.Text[:min(len(line.Text), enough)] + "\n")
	}
	startsAsJSON := func(line string) bool {
		line = strings.TrimSpace(line)
		return line != "" && strings.ContainsAny(line[:1], `{}[]"-0123456789`)
	}
	isNamedSo := text.HasExtension(in.name, ".json", ".jsonl", ".ndjson")
	// A program may have written a line or two of its own among the records.
	hasRecords := in.mostLines(func(line string) bool { return strings.HasPrefix(line, `{"`) })
	return hasRecords || (isNamedSo || jsonStart.MatchString(start.String())) && in.mostLines(startsAsJSON)
}
