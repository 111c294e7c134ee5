package evalfile

import (
	"context"
	"io"

	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// ReadWorkbook is ReadAll for a zip archive, which must be an Excel workbook.
func ReadWorkbook(
	ctx context.Context, name string, r io.Reader, limit text.Limit, options recipe.InputOptions, listed Listed,
) ([]*File, error) {
	worksheet, err := sheet.Workbook(ctx, name, r, options.Sheet, limit)
	if err != nil {
		return nil, err
	}
	if options.Kind == recipe.ParseInput {
		options.Kind = ""
	}
	in := input{name: name, notices: worksheet.Notices, options: options, listed: listed}
	t := &table{in: in, format: worksheet.Format}
	t.rows = t.takeHeadings(worksheet.Rows)
	return t.files()
}
