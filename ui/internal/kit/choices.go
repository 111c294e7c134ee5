package kit

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// An Option is one value of a choice, with its label.
type Option[T comparable] struct {
	Value T
	Label string
}

// Labelled makes options of values.
func Labelled[T comparable](values []T, label func(T) string) []Option[T] {
	var options []Option[T]
	for _, value := range values {
		options = append(options, Option[T]{Value: value, Label: label(value)})
	}
	return options
}

// Plain makes options of values that are their own labels.
func Plain[T ~string](values ...T) []Option[T] {
	return Labelled(values, func(value T) string { return string(value) })
}

// Menu is a choice in a drop-down list. The browser knows each option by its index.
func Menu[T comparable](page *Page, id string, current T, options []Option[T], choose func(T), more ...g.Node) g.Node {
	change := page.On("change", id, func(value string) {
		if i, err := strconv.Atoi(value); err == nil && 0 <= i && i < len(options) {
			choose(options[i].Value)
		}
	})
	var items g.Group
	for i, option := range options {
		selected := g.If(option.Value == current, h.Selected())
		items = append(items, h.Option(h.Value(strconv.Itoa(i)), selected, g.Text(option.Label)))
	}
	return h.Select(change, items, g.Group(more))
}

// MenuFor is a Menu that sets a variable.
func MenuFor[T comparable](page *Page, id string, variable *T, options []Option[T], more ...g.Node) g.Node {
	return Menu(page, id, *variable, options, func(value T) { *variable = value }, more...)
}

// Buttons is a choice in a row of buttons, whose ids are id-0, id-1 and so on.
func Buttons[T comparable](page *Page, id, label string, current T, options []Option[T], choose func(T)) g.Node {
	var buttons g.Group
	for i, option := range options {
		press := func() { choose(option.Value) }
		buttons = append(buttons, page.Button(Nth(id, i), option.Label, press, Pressed(option.Value == current)))
	}
	return ControlGroup("segments", label, buttons)
}

// ButtonsFor is Buttons that set a variable.
func ButtonsFor[T comparable](page *Page, id, label string, variable *T, options []Option[T]) g.Node {
	return Buttons(page, id, label, *variable, options, func(value T) { *variable = value })
}

// EitherOr returns the options of a choice between false and true.
func EitherOr(ifFalse, ifTrue string) []Option[bool] {
	return []Option[bool]{{Value: false, Label: ifFalse}, {Value: true, Label: ifTrue}}
}

// ControlGroup holds controls that a screen reader announces under one label.
func ControlGroup(class, label string, controls g.Node) g.Node {
	return h.Div(h.Class(class), h.Role("group"), h.Aria("label", label), controls)
}
