package recipe

import (
	"strings"

	"phraselab/internal/message"
)

// A ColumnRole is what a column of a table, or a field of JSON records, holds.
type ColumnRole string

// The roles.
const (
	OutputColumn    ColumnRole = "output"
	ScoreColumn     ColumnRole = "score"
	ReferenceColumn ColumnRole = "reference"
	SourceColumn    ColumnRole = "source"
	IDColumn        ColumnRole = "id" // of the segment
	SystemColumn    ColumnRole = "system"
	DocumentColumn  ColumnRole = "document"
	DomainColumn    ColumnRole = "domain"
	RaterColumn     ColumnRole = "rater"
	UnusedColumn    ColumnRole = "unused"
)

// ColumnRoles lists the roles.
func ColumnRoles() []ColumnRole {
	return []ColumnRole{
		OutputColumn, ScoreColumn, ReferenceColumn, SourceColumn,
		IDColumn, SystemColumn, DocumentColumn, DomainColumn, RaterColumn, UnusedColumn,
	}
}

// IsSingle reports whether only one column of a table can have the role.
func (r ColumnRole) IsSingle() bool {
	return r == SourceColumn || r == IDColumn || r == SystemColumn || r == DocumentColumn || r == DomainColumn
}

// A ColumnChoice gives a column a role. The name is its heading, or its number from 1.
type ColumnChoice struct {
	Role ColumnRole
	Name string
}

// ColumnChoices has a line such as "output=hypothesis" for each choice. It is text so that
// settings can be compared.
type ColumnChoices string

// With returns the choices and one more.
func (c ColumnChoices) With(role ColumnRole, name string) ColumnChoices {
	return c + ColumnChoices(string(role)+"="+strings.ReplaceAll(name, "\n", " ")+"\n")
}

// List returns the choices, in order.
func (c ColumnChoices) List() []ColumnChoice {
	var choices []ColumnChoice
	for line := range strings.Lines(string(c)) {
		role, name, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "=")
		choices = append(choices, ColumnChoice{Role: ColumnRole(role), Name: name})
	}
	return choices
}

// Check returns an error for an unknown role, or a missing name.
func (c ColumnChoices) Check() error {
	for _, choice := range c.List() {
		if err := CheckChoice("role of a column", choice.Role, ColumnRoles()); err != nil {
			return err
		}
		if choice.Name == "" {
			return message.Message{
				Problem: "the " + string(choice.Role) + " column has no name",
				Remedy:  "Give its heading or its number, as in " + string(choice.Role) + "=2",
			}
		}
	}
	return nil
}
