package evalfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/sheet"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A table is a file of rows and columns, in whatever format. It becomes Files in three steps:
//
//  1. table_columns.go looks at what each column holds.
//  2. table_roles.go gives each column a role, from the user's choices, its heading and its content.
//  3. table_files.go splits the rows by system, and makes one segment of the rows that share an id.
type table struct {
	in       input
	format   string // for people
	headings []string
	rows     []sheet.Row
	// isJSON says that the columns are fields, which are often many and of no interest.
	isJSON  bool
	notices []message.Message

	columns []*column
	kind    recipe.InputKind
}

// A ColumnsError says that a table's columns need roles from the user, or other ones.
type ColumnsError struct {
	message.Message
	Table report.InputTable
}

// Unwrap lets the error pass for a Message.
func (e ColumnsError) Unwrap() error { return e.Message }

func (t *table) files() ([]*File, error) {
	t.describeColumns()
	err := t.chooseRoles()
	var files []*File
	if err == nil {
		files, err = t.split()
	}
	if fault, ok := errors.AsType[message.Message](err); ok && len(t.columns) > 1 {
		return nil, ColumnsError{Message: fault, Table: t.describe()}
	}
	return files, err
}

func (t *table) fault(line int, problem, remedy string) error {
	return t.in.fault(line, problem, remedy)
}

func (t *table) note(line int, problem, remedy string) {
	t.notices = append(t.notices, message.Message{File: t.in.name, Line: line, Problem: problem, Remedy: remedy})
}

// describe returns the columns, as the page offers them.
func (t *table) describe() report.InputTable {
	const longestExample = 60
	described := report.InputTable{File: t.in.name, Format: t.format}
	for _, c := range t.columns {
		if c.filled > 0 || c.role != "" {
			described.Columns = append(described.Columns, report.InputColumn{
				Name:    c.name(),
				Number:  c.index + 1,
				Role:    c.roleOr(recipe.UnusedColumn),
				Example: message.Shorten(c.example, longestExample),
			})
		}
	}
	return described
}

// nameOf writes a column for a message: 2 (“score”), or for JSON just its quoted name.
func (t *table) nameOf(c *column) string {
	switch {
	case t.isJSON:
		return quote(c.heading)
	case c.heading == "":
		return strconv.Itoa(c.index + 1)
	}
	return fmt.Sprintf("%d (%s)", c.index+1, quote(c.heading))
}

func (t *table) namesOf(columns []*column, conjunction string) string {
	var names []string
	for _, c := range columns {
		names = append(names, t.nameOf(c))
	}
	return message.JoinSome(names, conjunction)
}

// columnWord returns what so many of the table's columns are called.
func (t *table) columnWord(count int) string {
	word := "column"
	if t.isJSON {
		word = "field"
	}
	if count > 1 {
		word += "s"
	}
	return word
}

// noteRoles says how the table was read.
func (t *table) noteRoles() {
	if len(t.columns) == 1 && !t.isJSON {
		return
	}
	var uses []string
	for _, role := range recipe.ColumnRoles() {
		if columns := t.withRole(role); len(columns) > 0 && role != recipe.UnusedColumn {
			uses = append(uses, fmt.Sprintf("%s %s as %s", t.columnWord(len(columns)), t.namesOf(columns, "and"), role))
		}
	}
	problem := fmt.Sprintf("this was read as %s, with %s", t.format, strings.Join(uses, ", "))
	unused := t.where(func(c *column) bool { return c.isUnused() && c.filled > 0 })
	if len(unused) > 0 {
		problem += fmt.Sprintf(", and without %s %s", t.columnWord(len(unused)), t.namesOf(unused, "and"))
	}
	t.note(0, problem, "If that is wrong, "+chooseColumns)
}

const chooseColumns = "choose the roles of the columns (--column ROLE=NAME)"

func (t *table) where(holds func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !holds(c) })
}

func (t *table) withRole(role recipe.ColumnRole) []*column {
	return t.where(func(c *column) bool { return c.role == role })
}

// only returns the column that has a role, or nil.
func (t *table) only(role recipe.ColumnRole) *column {
	for _, c := range t.columns {
		if c.role == role {
			return c
		}
	}
	return nil
}
