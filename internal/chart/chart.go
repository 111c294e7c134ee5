// Package chart draws charts as SVG.
//
// A Chart has two axes (axis.go), and marks (marks.go) in some inks (ink.go).
// Positions are percentages of the plot, and text has a fixed size. So the
// style sheet can give a chart any width, and nothing has to be measured.
package chart

import (
	"strconv"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// The size of the plot in a saved chart, and the units of its paths.
const plotWidth, plotHeight = 720, 320

// A Chart is two axes and what is drawn between them, in the order drawn.
type Chart struct {
	Title string
	X, Y  Axis
	// Data returns the figures behind the chart, a header row first.
	Data func() [][]string

	// Legend is drawn only in a saved chart. The page sets it as text, which can wrap.
	Legend []Key

	marks []g.Node
	knobs []g.Node // by which lines are dragged; a saved chart has none
}

// A Key says what an ink stands for. Without an ink, it is a remark.
type Key struct {
	Ink   Ink
	Label string
}

// Key returns the key of an ink.
func (i Ink) Key(label string) Key { return Key{Ink: i, Label: label} }

// A Point is a pair of values on the axes.
type Point struct{ X, Y float64 }

func (c *Chart) draw(marks ...g.Node) { c.marks = append(c.marks, marks...) }

// x and y return the SVG coordinate of a value. SVG counts y from the top.
func (c *Chart) x(value float64) string { return percent(c.X.Place(value)) }
func (c *Chart) y(value float64) string { return percent(1 - c.Y.Place(value)) }

// A Layer is marks that have been drawn once, to be used again on equal axes.
type Layer string

// Layer returns the marks so far.
func (c *Chart) Layer() Layer { return Layer(g.Group(c.marks).String()) }

// Add draws a layer.
func (c *Chart) Add(layer Layer) { c.draw(g.Raw(string(layer))) }

// Node returns the plot. Its axes are drawn outside its box, so whatever holds
// it must leave a margin.
func (c *Chart) Node() g.Node {
	return g.El("svg", attrs("class", "plot", "role", "img", "aria-label", c.Title, "overflow", "visible"),
		c.content(), g.Group(c.knobs))
}

func (c *Chart) content() g.Node {
	var nodes g.Group
	for _, t := range c.Y.ticks {
		y := c.y(t.value)
		nodes = append(nodes,
			horizontal(gridInk, y, nil),
			axisText(t.label, false, attrs("y", y, "dx", "-8", "dy", "4", "text-anchor", "end")))
	}
	for _, t := range c.X.ticks {
		place := attrs("x", c.x(t.value), "y", "100%", "dy", "19", "text-anchor", "middle")
		nodes = append(nodes, axisText(t.label, t.minor, place))
	}
	return append(nodes,
		axisText(c.X.Label, false, attrs("x", "50%", "y", "100%", "dy", "40", "text-anchor", "middle")),
		axisText(c.Y.Label, false, attrs("dx", "-44", "dy", "-18")),
		g.Group(c.marks),
		horizontal(Soft, "100%", nil))
}

func axisText(label string, minor bool, place g.Node) g.Node {
	ink := Soft
	if minor {
		ink.class += " minor"
	}
	return g.El("text", ink.attrs(), filled(), place, g.Text(label))
}

// SVG returns the chart as a file of its own.
func (c *Chart) SVG() string {
	const left, top, right, bottom = 64, 72, 28, 56 // the margins
	const width = left + plotWidth + right
	legend, legendHeight := c.legend(left, top+plotHeight+bottom)
	height := top + plotHeight + bottom + legendHeight
	file := g.El("svg",
		attrs("xmlns", "http://www.w3.org/2000/svg"),
		size(width, height), viewBox(width, height),
		attrs("font-family", "sans-serif", "font-size", "13"),
		g.El("title", g.Text(c.Title)),
		g.El("rect", attrs("width", "100%", "height", "100%", "fill", "#fff")),
		g.El("text",
			attrs("x", "20", "y", "28", "font-size", "16", "font-weight", "600", "fill", Strong.color),
			g.Text(c.Title)),
		g.El("svg",
			attrs("x", strconv.Itoa(left), "y", strconv.Itoa(top)),
			size(plotWidth, plotHeight), attrs("overflow", "visible"),
			c.content()),
		legend)
	return g.Group{file}.String() + "\n"
}

// legend sets the keys in rows as wide as the plot, from a top left corner in pixels.
func (c *Chart) legend(left, top int) (_ g.Node, height int) {
	const rowHeight, swatch, gap, perLetter = 22, 11, 6, 8
	var nodes g.Group
	x := plotWidth // so that the first key starts a row
	for _, key := range c.Legend {
		width := swatch + 4*gap + perLetter*utf8.RuneCountInString(key.Label)
		if x+width > plotWidth {
			x = 0
			height += rowHeight
		}
		y := top + height - rowHeight
		textStart := left + x
		if key.Ink != (Ink{}) {
			place := attrs("x", strconv.Itoa(textStart), "y", strconv.Itoa(y))
			nodes = append(nodes, g.El("rect", key.Ink.attrs(), filled(), place, size(swatch, swatch)))
			textStart += swatch + gap
		}
		nodes = append(nodes, axisText(key.Label, false, attrs("x", strconv.Itoa(textStart), "y", strconv.Itoa(y+swatch))))
		x += width
	}
	return nodes, height
}
