package comparetab

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// columnMenus show what each column of the test set's tables was taken for, and let the user change it.
type columnMenus struct {
	*tab.Env
	tables *kit.Query[protocol.ReadRequest, []report.InputTable]
}

// mostColumnsShown keeps a table with very many columns from filling the page.
const mostColumnsShown = 60

func (c *columnMenus) card() g.Node {
	choices := &c.Settings.TestSet.Compare.Read.Columns
	var tables g.Group
	if c.tables.Latest != nil {
		for i, table := range *c.tables.Latest {
			if len(table.Columns) > 1 {
				tables = append(tables, c.tableView(i, table))
			}
		}
	}
	if len(tables) == 0 {
		return nil
	}
	return kit.Card("columns", "Columns and fields", c.tables.Busy(),
		kit.Hint("A choice holds for the column of that name in every file."),
		tables,
		g.If(*choices != "", kit.Row(c.Page.Button("detect-columns", "Detect them again", func() { *choices = "" }))))
}

func (c *columnMenus) tableView(i int, table report.InputTable) g.Node {
	roles := kit.Plain(recipe.ColumnRoles()...)
	var rows g.Group
	for k, column := range table.Columns[:min(len(table.Columns), mostColumnsShown)] {
		choose := func(role recipe.ColumnRole) { c.choose(table, k, role) }
		label := h.Aria("label", "Role of "+column.Name+" in "+table.File)
		rows = append(rows, h.Li(h.Class("row"),
			h.Span(h.Class("grow"),
				h.Strong(kit.UserText(column.Name)), g.Text(" "), h.Span(h.Class("hint"), kit.UserText(column.Example))),
			kit.Menu(c.Page, fmt.Sprintf("column-%d-%d", i, k), column.Role, roles, choose, label)))
	}
	return g.Group{
		h.H3(kit.UserText(table.File), kit.InlineHint(" "+table.Format)),
		h.Ul(h.Class("files"), rows),
	}
}

// choose gives one column a role. A choice turns detection off for its role, so the columns that
// have that role already are named too. If only one can have it, they lose it.
func (c *columnMenus) choose(table report.InputTable, chosen int, role recipe.ColumnRole) {
	choices := &c.Settings.TestSet.Compare.Read.Columns
	list := choices.List()
	set := func(name string, role recipe.ColumnRole) {
		list = slices.DeleteFunc(list, func(old recipe.ColumnChoice) bool { return strings.EqualFold(old.Name, name) })
		list = append(list, recipe.ColumnChoice{Role: role, Name: name})
	}
	for k, column := range table.Columns {
		switch {
		case k == chosen:
			set(column.Name, role)
		case column.Role != role || role == recipe.UnusedColumn:
		case role.IsSingle():
			set(column.Name, recipe.UnusedColumn)
		default:
			set(column.Name, role)
		}
	}
	*choices = ""
	for _, choice := range list {
		*choices = choices.With(choice.Role, choice.Name)
	}
}
