package kit

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
)

// Nth returns the id of one of several elements: row-0, row-1 and so on.
func Nth(id string, i int) string { return id + "-" + strconv.Itoa(i) }

// Button calls do when it is pressed.
func (p *Page) Button(id, label string, do func(), more ...g.Node) g.Node {
	return h.Button(h.Type("button"), p.OnClick(id, do), g.Text(label), g.Group(more))
}

// Toggle is a checkbox that calls set when it changes.
func (p *Page) Toggle(id, label string, on bool, set func(on bool)) g.Node {
	change := p.On("change", id, func(value string) { set(value != "") })
	return h.Label(h.Class("check"),
		h.Input(h.Type("checkbox"), g.If(on, h.Checked()), change),
		h.Span(g.Text(label)))
}

// Checkbox is a Toggle that sets a variable.
func (p *Page) Checkbox(id, label string, variable *bool) g.Node {
	return p.Toggle(id, label, *variable, func(on bool) { *variable = on })
}

// SearchBox calls search with what is in it, at each change. The label is for a screen reader.
func (p *Page) SearchBox(id, label, placeholder, text string, search func(typed string)) g.Node {
	return h.Input(h.Type("search"), h.Class("grow"), h.Value(text),
		h.Aria("label", label), h.Dir("auto"), h.Placeholder(placeholder),
		h.AutoComplete("off"), g.Attr("autocapitalize", "none"),
		p.On("input", id, search))
}

// OnNumber is On for an input of whole numbers. Anything else is ignored.
func (p *Page) OnNumber(id string, set func(int)) g.Node {
	return p.On("input", id, func(value string) {
		if n, err := strconv.Atoi(value); err == nil {
			set(n)
		}
	})
}

// NumberField edits a whole number from 0 up. Empty means 0.
func (p *Page) NumberField(id string, variable *int, more ...g.Node) g.Node {
	shown := ""
	if *variable != 0 {
		shown = strconv.Itoa(*variable)
	}
	input := p.On("input", id, func(value string) {
		// The leading 0 makes a number of "", and none of anything with a sign.
		if n, err := strconv.Atoi("0" + value); err == nil {
			*variable = n
		}
	})
	return h.Input(h.Type("number"), h.Class("short"), h.Min("0"), h.Value(shown), g.Group(more), input)
}

// Pager moves through a list of total items, size to a page. Pages count from 0.
func (p *Page) Pager(id string, current, size, total int, turn func(to int)) g.Node {
	last := (total - 1) / size
	button := func(name, label string, target int) g.Node {
		reachable := max(0, min(last, target))
		return p.Button(id+"-"+name, label, func() { turn(reachable) }, DisabledIf(target < 0 || target > last))
	}
	from := message.Commas(current*size + 1)
	to := message.Commas(min(total, (current+1)*size))
	shown := from + "–" + to
	if size == 1 {
		shown = from
	}
	return h.Div(h.Class("pager"),
		h.Span(h.ID(id+"-range"), g.Textf("%s of %s", shown, message.Commas(total))),
		g.If(last > 0, g.Group{button("previous", "Previous", current-1), button("next", "Next", current+1)}))
}

// Field is a control with its label in front.
func Field(label string, control g.Node) g.Node {
	return h.Label(h.Class("row"), g.Text(label), control)
}

// TextArea is a box for several lines.
func TextArea(text string, more ...g.Node) g.Node {
	// HTML drops one line break after the tag, which must not be the text's own.
	return h.Textarea(h.Dir("auto"), g.Group(more), g.Text("\n"+text))
}

// DropZone takes any files. The page works out what they are.
func DropZone(class string, content ...g.Node) g.Node {
	input := h.Input(h.ID("files"), h.Type("file"), h.Multiple())
	return h.Label(h.ID("drop"), h.Class(class), input, g.Group(content))
}

// Pressed marks a button as the chosen one of its group, or as not chosen.
func Pressed(is bool) g.Node { return h.Aria("pressed", strconv.FormatBool(is)) }

// Expanded marks a button by whether its fold is open.
func Expanded(is bool) g.Node { return h.Aria("expanded", strconv.FormatBool(is)) }

// CurrentIf marks the chosen row of a table.
func CurrentIf(is bool) g.Node { return g.If(is, h.Aria("current", "true")) }

// BusyIf marks an element whose content is about to be replaced.
func BusyIf(is bool) g.Node { return g.If(is, h.Aria("busy", "true")) }

// DisabledIf marks a button that does nothing now. Unlike HTML's own attribute,
// this does not take the focus from a keyboard user.
func DisabledIf(is bool) g.Node { return g.If(is, h.Aria("disabled", "true")) }
