package report

import "phraselab/internal/recipe"

// An InputTable says how the columns of a file to compare were read.
type InputTable struct {
	File    string
	Format  string // for people
	Columns []InputColumn
}

// An InputColumn is one column of an InputTable.
type InputColumn struct {
	Name    string // its heading, or else its number
	Number  int    // from 1
	Role    recipe.ColumnRole
	Example string // the start of its first cell
}
