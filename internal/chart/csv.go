package chart

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
)

var plainNumber = regexp.MustCompile(`^-?\d+(\.\d+)?(e[-+]?\d+)?$`)

// CSV writes rows for a spreadsheet. Text that one would take for a formula
// gets an apostrophe in front.
func CSV(rows [][]string) string {
	var file strings.Builder
	w := csv.NewWriter(&file)
	for _, row := range rows {
		safe := slices.Clone(row)
		for i, cell := range row {
			if looksLikeFormula(cell) {
				safe[i] = "'" + cell
			}
		}
		_ = w.Write(safe) // a builder takes every write
	}
	w.Flush()
	return file.String()
}

func looksLikeFormula(cell string) bool {
	return strings.IndexAny(cell, "=+-@\t\r") == 0 && !plainNumber.MatchString(cell)
}
