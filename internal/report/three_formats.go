package report

import (
	"encoding/json"
	"io"
	"strings"

	"phraselab/internal/recipe"
)

// A tabular report has a form for people and one for spreadsheets. Its JSON
// follows from its fields.
type tabular interface {
	writeText(*strings.Builder)
	writeTSV(*strings.Builder)
}

// writeTextTSVOrJSON writes a report in one of these formats, by default as text.
func writeTextTSVOrJSON(w io.Writer, format recipe.Format, r tabular) error {
	var b strings.Builder
	switch format {
	case recipe.FormatJSON:
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	case recipe.FormatTSV:
		r.writeTSV(&b)
	default:
		r.writeText(&b)
	}
	_, err := io.WriteString(w, b.String())
	return err
}
