package ui

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/lab"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (a *App) button(id, label string, do func(), more ...g.Node) g.Node {
	return h.Button(h.Type("button"), a.on("click", id, func(string) { do() }), g.Text(label), g.Group(more))
}

func pressed(is bool) g.Node { return h.Aria("pressed", strconv.FormatBool(is)) }

func (a *App) toggle(id, label string, on bool, set func(bool)) g.Node {
	return h.Label(h.Class("check"),
		h.Input(h.Type("checkbox"), g.If(on, h.Checked()), a.on("change", id, func(v string) { set(v != "") })),
		h.Span(g.Text(label)))
}

// checkbox is a toggle that sets a variable.
func (a *App) checkbox(id, label string, value *bool) g.Node {
	return a.toggle(id, label, *value, func(on bool) { *value = on })
}

// numberField edits a whole number from 0 up. Empty means 0.
func (a *App) numberField(id string, value *int, more ...g.Node) g.Node {
	shown := strconv.Itoa(*value)
	if *value == 0 {
		shown = ""
	}
	return h.Input(h.Type("number"), h.Class("short"), h.Min("0"), h.Value(shown), g.Group(more), a.on("input", id, func(v string) {
		if n, err := strconv.Atoi("0" + v); err == nil {
			*value = n
		}
	}))
}

// field is a control with its label in front.
func field(label string, control g.Node) g.Node {
	return h.Label(h.Class("row"), g.Text(label), control)
}

// bound is a menu that sets a variable.
func bound[T comparable](a *App, id string, value *T, options []option[T]) g.Node {
	return menu(a, id, *value, options, func(v T) { *value = v })
}

// heads is a table's header. A label that starts with # stands over numbers,
// and one that starts with ## is left out on narrow screens.
func heads(labels ...string) g.Node {
	return h.THead(h.Tr(g.Map(labels, func(label string) g.Node {
		text := strings.TrimLeft(label, "#")
		return h.Th(h.Class([]string{"", "number", "number wide"}[len(label)-len(text)]), g.Text(text))
	})))
}

func numberCell(s string) g.Node { return h.Td(h.Class("number"), g.Text(s)) }
func wideCell(s string) g.Node   { return h.Td(h.Class("number wide"), g.Text(s)) }

// An option is one value of a choice, with its label.
type option[T comparable] struct {
	value T
	label string
}

// menu is a choice in a drop-down list.
func menu[T comparable](a *App, id string, current T, options []option[T], choose func(T), more ...g.Node) g.Node {
	nodes := g.Group{a.on("change", id, func(v string) {
		if i, err := strconv.Atoi(v); err == nil && 0 <= i && i < len(options) {
			choose(options[i].value)
		}
	})}
	for i, o := range options {
		nodes = append(nodes, h.Option(h.Value(strconv.Itoa(i)), g.If(o.value == current, h.Selected()), g.Text(o.label)))
	}
	return h.Select(nodes, g.Group(more))
}

// choice is a row of buttons, whose ids are id-0, id-1 and so on.
func choice[T comparable](a *App, id, label string, current T, options []option[T], choose func(T)) g.Node {
	nodes := g.Group{h.Class("segments"), h.Role("group"), h.Aria("label", label)}
	for i, o := range options {
		nodes = append(nodes, a.button(nth(id, i), o.label, func() { choose(o.value) }, pressed(o.value == current)))
	}
	return h.Div(nodes)
}

// segments is a choice that sets a variable.
func segments[T comparable](a *App, id, label string, value *T, options []option[T]) g.Node {
	return choice(a, id, label, *value, options, func(v T) { *value = v })
}

func nth(id string, i int) string { return id + "-" + strconv.Itoa(i) }

// pager moves through a list of total items.
func (a *App) pager(id string, page, size, total int, turn func(page int)) g.Node {
	last := (total - 1) / size
	to := func(name, label string, target int) g.Node {
		// Not disabled, which would take the focus from a keyboard user at the last page.
		return a.button(id+"-"+name, label, func() { turn(max(0, min(last, target))) }, g.If(target < 0 || target > last, h.Aria("disabled", "true")))
	}
	return h.Div(h.Class("pager"),
		h.Span(h.ID(id+"-range"), g.Textf("%s–%s of %s", message.Commas(page*size+1), message.Commas(min(total, (page+1)*size)), message.Commas(total))),
		g.If(last > 0, g.Group{to("previous", "Previous", page-1), to("next", "Next", page+1)}))
}

// folded holds what is rarely needed. The browser keeps it open or shut.
func folded(id, summary string, content ...g.Node) g.Node {
	return h.Details(h.ID(id), h.Summary(g.Text(summary)), h.Div(h.Class("fold"), g.Group(content)))
}

func card(id, title string, content ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("card"), h.H2(g.Text(title)), g.Group(content))
}

func hint(s string) g.Node { return h.P(h.Class("hint"), g.Text(s)) }

// alert shows an error, with what can be done about it.
func alert(id, problem string, actions ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("alert"), h.Role("alert"), h.P(g.Text(sentence(problem))), h.Div(h.Class("row"), g.Group(actions)))
}

func notices(id string, list []message.Message, more ...g.Node) g.Node {
	if len(list) == 0 {
		return nil
	}
	return h.Div(h.ID(id), h.Class("notice"), g.Map(list, func(m message.Message) g.Node { return h.P(g.Text(sentence(m.Error()))) }), g.Group(more))
}

// userText shows the user's own words, in whichever direction they are written.
func userText(s string) g.Node { return g.El("bdi", g.Text(s)) }

// figure shows a chart, with an overlay on its plot and its figures on request.
func (a *App) figure(id string, c *chart.Chart, overlay g.Node, legend ...g.Node) g.Node {
	tableID := id + "-table"
	return h.Figure(h.ID(id),
		h.Div(h.Class("chart"), h.Div(h.Class("frame"), c.Node(), overlay)),
		h.FigCaption(h.Div(h.Class("legend"), g.Group(legend)), h.Div(h.Class("tools"),
			a.button(tableID, "Table", func() { a.unfolded[tableID] = !a.unfolded[tableID] }, h.Aria("expanded", strconv.FormatBool(a.unfolded[tableID]))),
			a.button(id+"-svg", "SVG", func() { a.host.Save(id+".svg", lab.Bytes(c.SVG())) }, h.Title("Download this chart as SVG")),
			a.button(id+"-csv", "CSV", func() { a.host.Save(id+".csv", lab.Bytes(chart.CSV(c.Data()))) }, h.Title("Download its figures as CSV")))),
		g.Iff(a.unfolded[tableID], func() g.Node { return dataTable(c.Title, c.Data()) }))
}

func legendKey(ink chart.Ink, label string) g.Node {
	return h.Span(h.Span(h.Class("swatch "+ink.Class())), g.Text(label))
}

func dataTable(label string, rows [][]string) g.Node {
	cells := func(cell func(...g.Node) g.Node, row []string) g.Node {
		return h.Tr(g.Map(row, func(s string) g.Node { return cell(h.Class("number"), g.Text(s)) }))
	}
	return h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", label),
		h.Table(h.THead(cells(h.Th, rows[0])), h.TBody(g.Map(rows[1:], func(row []string) g.Node { return cells(h.Td, row) }))))
}
