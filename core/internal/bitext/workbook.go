package bitext

import (
	"io"

	"phraselab/core/internal/sheet"
	"phraselab/internal/recipe"
)

// workbookFormat is Excel's. A worksheet is read as the CSV file that Excel would save of it.
var workbookFormat = format{
	name:       recipe.XLSX,
	label:      "XLSX",
	columnWord: "column",
	recognise:  func(start *opening) bool { return start.worksheet != nil },
	plan:       planWorksheet,
}

func planWorksheet(start *opening) *plan {
	worksheet := start.worksheet
	if worksheet == nil {
		return failedPlan(start.isNot("an Excel workbook"))
	}
	// The file leaves out the empty cells at the end of a row.
	first := sample{}
	for _, r := range worksheet.Rows {
		first.width = max(first.width, len(r.Cells))
	}
	padded := func(r sheet.Row) row {
		cells := make([]string, first.width)
		copy(cells, r.Cells)
		return row{cells: cells, line: r.Line}
	}
	for _, r := range worksheet.Rows {
		if !r.IsBlank() && len(first.rows) < sampleRows {
			first.rows = append(first.rows, padded(r))
		}
	}

	p := planRowsFrom(start, first, func(*input) rowReader {
		rest := worksheet.Rows
		return func() (row, error) {
			if len(rest) == 0 {
				return row{}, io.EOF
			}
			next := rest[0]
			rest = rest[1:]
			return padded(next), nil
		}
	})
	p.layout.Sheet = worksheet.Name
	p.layout.Sheets = worksheet.Names
	p.notices = worksheet.Notices
	return p
}
