package chart

import (
	"encoding/csv"
	"regexp"
	"strings"
)

var plainNumber = regexp.MustCompile(`^-?\d+(\.\d+)?(e[-+]?\d+)?$`)

// CSV writes rows for a spreadsheet. Text that one would take for a formula
// gets an apostrophe in front.
func CSV(rows [][]string) string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	for _, row := range rows {
		safe := make([]string, len(row))
		for i, cell := range row {
			if safe[i] = cell; strings.IndexAny(cell, "=+-@\t\r") == 0 && !plainNumber.MatchString(cell) {
				safe[i] = "'" + cell
			}
		}
		_ = w.Write(safe) // a builder takes every write
	}
	w.Flush()
	return b.String()
}
