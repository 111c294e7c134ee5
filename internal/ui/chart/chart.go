// Package chart draws charts as SVG.
//
// Positions are percentages of the plot, and text has a fixed size. So the
// style sheet can give a chart any width, and nothing has to be measured.
package chart

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// An Ink is a colour. On the page its class lets the theme choose; a saved
// chart has the light theme's.
type Ink struct{ class, color string }

// The inks.
var (
	Accent = Ink{"ink-accent", "#1d5fbf"}
	Muted  = Ink{"ink-muted", "#b4bcc8"}
	Strong = Ink{"ink-strong", "#1b2330"}
	Soft   = Ink{"ink-soft", "#566173"}
	grid   = Ink{"ink-grid", "#e3e7ed"}
)

// Series returns the ink of one of several lines. The hues are four of Okabe
// and Ito's, who chose them for readers who are colour-blind; the fifth is grey.
func Series(i int) Ink {
	return []Ink{Accent, {"ink-second", "#c2500a"}, {"ink-third", "#00805e"}, {"ink-fourth", "#a8447f"}, Soft}[i%5]
}

// Class returns the class that gives an HTML element the ink's colour.
func (i Ink) Class() string { return i.class }

func (i Ink) attrs() g.Node { return attrs("class", i.class, "color", i.color) }

// The size of the plot in a saved chart, and the units of its paths.
const plotWidth, plotHeight = 720, 320

// A Chart is two axes and what is drawn between them, in the order drawn.
type Chart struct {
	Title string
	X, Y  Axis
	// Data returns the figures behind the chart, a header row first.
	Data func() [][]string

	marks []g.Node
}

// A Point is a pair of values on the axes.
type Point struct{ X, Y float64 }

// A Bar stands on the x axis.
type Bar struct{ From, To, Height float64 }

// Bars draws bars, each narrowed by a share of its width to part it from the next.
func (c *Chart) Bars(ink Ink, gap float64, bars []Bar) {
	var d path
	for _, b := range bars {
		left, right, top := c.X.Place(b.From), c.X.Place(b.To), c.Y.Place(b.Height)
		if inset := (right - left) * gap / 2; top > 0 {
			d.to('M', left+inset, 0).to('L', left+inset, top).to('L', right-inset, top).to('L', right-inset, 0)
		}
	}
	c.addPath(ink, d, attrs("fill", "currentColor"))
}

// A Stroke is a kind of line, as SVG attributes.
type Stroke []string

// The strokes.
var (
	Solid  = Stroke{"stroke-width", "2.5"}
	Dashed = Stroke{"stroke-width", "2", "stroke-dasharray", "5 4"}
	Faint  = Stroke{"stroke-width", "1", "opacity", "0.5"}
)

// Line draws a line through points. It is left out where it runs off the plot.
func (c *Chart) Line(ink Ink, stroke Stroke, points []Point) {
	var d path
	outside := func(i int) bool { return i < 0 || points[i].Y > c.Y.High || points[i].Y < c.Y.Low }
	for i, p := range points {
		command := byte('L')
		if i == 0 || outside(i) && outside(i-1) {
			command = 'M'
		}
		d.to(command, c.X.Place(p.X), c.Y.Place(p.Y))
	}
	c.addPath(ink, d, g.Group{attrs(stroke...), strokeAttrs()})
}

// Cloud draws many small dots.
func (c *Chart) Cloud(ink Ink, points []Point) {
	var d path
	for _, p := range points {
		d = append(*d.to('M', c.X.Place(p.X), c.Y.Place(p.Y)), "h.01"...)
	}
	c.addPath(ink, d, g.Group{attrs("stroke-width", "5", "stroke-linecap", "round"), strokeAttrs()})
}

func strokeAttrs() g.Node {
	return attrs("fill", "none", "stroke", "currentColor", "stroke-linejoin", "round", "vector-effect", "non-scaling-stroke")
}

// A Layer is marks that have been drawn once, to be used again on equal axes.
type Layer string

// Layer returns the marks so far.
func (c *Chart) Layer() Layer {
	var b strings.Builder
	_ = g.Group(c.marks).Render(&b) // a builder takes every write
	return Layer(b.String())
}

// Add draws a layer.
func (c *Chart) Add(l Layer) { c.marks = append(c.marks, g.Raw(string(l))) }

func (c *Chart) addPath(ink Ink, d path, style g.Node) {
	c.marks = append(c.marks, g.El("svg", attrs("viewBox", "0 0 "+strconv.Itoa(plotWidth)+" "+strconv.Itoa(plotHeight), "preserveAspectRatio", "none", "overflow", "visible"),
		g.El("path", ink.attrs(), style, attrs("d", string(d)))))
}

// Band tints the plot between two values of x.
func (c *Chart) Band(ink Ink, from, to float64) {
	c.marks = append(c.marks, g.El("rect", ink.attrs(),
		attrs("x", c.x(from), "width", percent(c.X.Place(to)-c.X.Place(from)), "height", "100%", "fill", "currentColor", "opacity", "0.09")))
}

// Stem draws a thin bar at one value of x.
func (c *Chart) Stem(ink Ink, p Point) {
	c.marks = append(c.marks, line(ink, c.x(p.X), c.y(p.Y), c.x(p.X), "100%", attrs("stroke-width", "10")))
}

// Guide draws a dashed line across the plot at a value of x.
func (c *Chart) Guide(ink Ink, x float64) {
	c.marks = append(c.marks, line(ink, c.x(x), "0", c.x(x), "100%", attrs("stroke-dasharray", "4 4")))
}

// Handle draws a line across the plot at a value of x, with a knob to drag.
func (c *Chart) Handle(ink Ink, x float64) {
	c.marks = append(c.marks, line(ink, c.x(x), "0", c.x(x), "100%", attrs("stroke-width", "2")),
		g.El("circle", ink.attrs(), attrs("cx", c.x(x), "cy", "0", "r", "8", "fill", "currentColor")))
}

// Level is a Handle at a value of y.
func (c *Chart) Level(ink Ink, y float64) {
	c.marks = append(c.marks, line(ink, "0", c.y(y), "100%", c.y(y), attrs("stroke-width", "2")),
		g.El("circle", ink.attrs(), attrs("cx", "100%", "cy", c.y(y), "r", "8", "fill", "currentColor")))
}

// Dot marks a point.
func (c *Chart) Dot(ink Ink, p Point, more ...g.Node) {
	c.marks = append(c.marks, g.El("circle", ink.attrs(), attrs("cx", c.x(p.X), "cy", c.y(p.Y), "r", "5", "fill", "currentColor"), g.Group(more)))
}

// Marker is a Dot that may be hollow, and is easier to hit.
func (c *Chart) Marker(ink Ink, p Point, filled bool, more ...g.Node) {
	at, inside := attrs("cx", c.x(p.X), "cy", c.y(p.Y)), attrs("class", "hollow", "fill", "#fff")
	if filled {
		inside = attrs("fill", "currentColor")
	}
	c.marks = append(c.marks, g.El("g", ink.attrs(), g.El("g", g.Group(more),
		g.El("circle", at, attrs("class", "halo", "r", "12", "fill", "currentColor", "fill-opacity", "0")), g.El("circle", at, inside, attrs("r", "4.5", "stroke", "currentColor", "stroke-width", "2")))))
}

// Whisker draws an interval of y.
func (c *Chart) Whisker(ink Ink, x, low, high float64) {
	c.marks = append(c.marks, line(ink, c.x(x), c.y(low), c.x(x), c.y(high), attrs("stroke-width", "3", "opacity", "0.4")))
}

// Label writes beside a point, on the side that has more room. Rows move it
// down by so many lines of text, or up if negative.
func (c *Chart) Label(ink Ink, p Point, rows float64, label string) {
	anchor, dx := "start", "14"
	if c.X.Place(p.X) > 0.55 {
		anchor, dx = "end", "-14"
	}
	c.marks = append(c.marks, g.El("text", attrs("class", ink.class+" label", "color", ink.color, "fill", "currentColor", "font-weight", "600",
		"x", c.x(p.X), "y", c.y(p.Y), "dx", dx, "dy", number(5+17*rows), "text-anchor", anchor), g.Text(label)))
}

func (c *Chart) x(v float64) string { return percent(c.X.Place(v)) }
func (c *Chart) y(v float64) string { return percent(1 - c.Y.Place(v)) }

// Node returns the plot. Its axes are drawn outside its box, so whatever holds
// it must leave a margin.
func (c *Chart) Node() g.Node {
	return g.El("svg", attrs("class", "plot", "role", "img", "aria-label", c.Title, "overflow", "visible"), c.content())
}

func (c *Chart) content() g.Node {
	var nodes g.Group
	write := func(class, s string, place ...string) {
		nodes = append(nodes, g.El("text", attrs("class", Soft.class+class, "color", Soft.color, "fill", "currentColor"), attrs(place...), g.Text(s)))
	}
	for _, t := range c.Y.ticks {
		nodes = append(nodes, line(grid, "0", c.y(t.value), "100%", c.y(t.value), nil))
		write("", t.label, "y", c.y(t.value), "dx", "-8", "dy", "4", "text-anchor", "end")
	}
	for _, t := range c.X.ticks {
		class := ""
		if t.minor {
			class = " minor"
		}
		write(class, t.label, "x", c.x(t.value), "y", "100%", "dy", "19", "text-anchor", "middle")
	}
	write("", c.X.Label, "x", "50%", "y", "100%", "dy", "40", "text-anchor", "middle")
	write("", c.Y.Label, "dx", "-44", "dy", "-18")
	return append(nodes, g.Group(c.marks), line(Soft, "0", "100%", "100%", "100%", nil))
}

// SVG returns the chart as a file of its own.
func (c *Chart) SVG() string {
	const left, top, right, bottom = 64, 72, 28, 56
	width, height := strconv.Itoa(left+plotWidth+right), strconv.Itoa(top+plotHeight+bottom)
	var b strings.Builder
	_ = g.El("svg", // a builder takes every write
		attrs("xmlns", "http://www.w3.org/2000/svg", "width", width, "height", height, "viewBox", "0 0 "+width+" "+height, "font-family", "sans-serif", "font-size", "13"),
		g.El("title", g.Text(c.Title)),
		g.El("rect", attrs("width", "100%", "height", "100%", "fill", "#fff")),
		g.El("text", attrs("x", "20", "y", "28", "font-size", "16", "font-weight", "600", "fill", Strong.color), g.Text(c.Title)),
		g.El("svg", attrs("x", strconv.Itoa(left), "y", strconv.Itoa(top), "width", strconv.Itoa(plotWidth), "height", strconv.Itoa(plotHeight), "overflow", "visible"), c.content()),
	).Render(&b)
	return b.String() + "\n"
}

func line(ink Ink, x1, y1, x2, y2 string, style g.Node) g.Node {
	return g.El("line", ink.attrs(), style, attrs("x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", "currentColor"))
}

// attrs makes attributes of names and values in turn.
func attrs(pairs ...string) g.Node {
	group := make(g.Group, 0, len(pairs)/2)
	for i := 0; i < len(pairs); i += 2 {
		group = append(group, g.Attr(pairs[i], pairs[i+1]))
	}
	return group
}

func number(v float64) string  { return strconv.FormatFloat(v, 'f', 2, 64) }
func percent(v float64) string { return number(100*v) + "%" }

// A path is the d attribute of an SVG path.
type path []byte

// to adds a command with a place on each axis.
func (p *path) to(command byte, x, y float64) *path {
	*p = strconv.AppendFloat(append(*p, command), x*plotWidth, 'f', 1, 64)
	*p = strconv.AppendFloat(append(*p, ' '), (1-y)*plotHeight, 'f', 1, 64)
	return p
}
