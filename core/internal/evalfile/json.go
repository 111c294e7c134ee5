package evalfile

import (
	"context"
	"errors"

	"phraselab/core/internal/sheet"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// jsonFormat is JSON or JSON Lines, in any of the shapes that sheet.JSON takes.
var jsonFormat = format{
	kinds:  []recipe.InputKind{recipe.ScoreInput},
	detect: func(in input) bool { return sheet.LooksLikeJSON(in.name, textsOf(in.sample)) },
	read: func(ctx context.Context, in input) ([]*File, error) {
		records, err := sheet.JSON(ctx, in.name, in.content())
		if fault, ok := errors.AsType[message.Message](err); ok && fault.Line > 0 {
			fault.Remedy += "; if the file is plain text, choose text as the kind of input"
			return nil, fault
		}
		if err != nil {
			return nil, err
		}
		t := &table{in: in, format: records.Format, headings: records.Headings, rows: records.Rows, isJSON: true}
		return t.files()
	},
}
