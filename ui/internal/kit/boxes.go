package kit

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Boxes are text boxes that take effect whenever what is in them is a value.
// Until then they keep what was typed, and say what is wrong with it.
type Boxes struct {
	page     *Page
	mistakes map[string]mistake // by id
}

type mistake struct{ typed, problem string }

// NewBoxes returns boxes that all show their values.
func NewBoxes(page *Page) *Boxes {
	return &Boxes{page: page, mistakes: map[string]mistake{}}
}

// Reset has all boxes show their values again. It follows a change that another
// control makes to one of these values.
func (b *Boxes) Reset() { clear(b.mistakes) }

// Checked is a box that shows why set refuses what is in it.
func (b *Boxes) Checked(id, value string, set func(typed string) error, more ...g.Node) g.Node {
	input, note := b.box(id, value, more, func(typed string) string {
		if err := set(typed); err != nil {
			return Sentence(err.Error())
		}
		return ""
	})
	return g.Group{input, note}
}

// A ValueBox describes a short box with a label.
type ValueBox struct {
	ID, Label, Value string
	Help             string                  // stands beside the box
	Usage            string                  // replaces the help while what is typed is no value
	Set              func(typed string) bool // reports whether it is a value
}

// Labelled shows a ValueBox.
func (b *Boxes) Labelled(box ValueBox) g.Node {
	input, note := b.box(box.ID, box.Value, g.Group{h.Class("short")}, func(typed string) string {
		if box.Set(typed) {
			return ""
		}
		return box.Usage
	})
	if note == nil {
		note = InlineHint(box.Help)
	}
	return Row(h.Label(h.For(box.ID), Strong(box.Label)), input, note)
}

// box returns an input, and a note if set has had a problem with what is in it.
func (b *Boxes) box(id, value string, more g.Group, set func(typed string) (problem string)) (input, note g.Node) {
	var invalid g.Node
	if last, ok := b.mistakes[id]; ok {
		value = last.typed
		invalid = g.Group{h.Aria("invalid", "true"), h.Aria("describedby", id+"-problem")}
		note = h.Span(h.ID(id+"-problem"), h.Class("note"), g.Text(last.problem))
	}
	edit := b.page.On("input", id, func(typed string) {
		delete(b.mistakes, id)
		if problem := set(typed); problem != "" {
			b.mistakes[id] = mistake{typed: typed, problem: problem}
		}
	})
	input = h.Input(h.Type("text"), more, h.Value(value),
		h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "none"),
		invalid, edit)
	return input, note
}
