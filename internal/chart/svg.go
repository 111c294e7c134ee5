package chart

import (
	"strconv"

	g "maragu.dev/gomponents"
)

// attrs makes attributes of names and values in turn.
func attrs(pairs ...string) g.Node {
	group := make(g.Group, 0, len(pairs)/2)
	for i := 0; i < len(pairs); i += 2 {
		group = append(group, g.Attr(pairs[i], pairs[i+1]))
	}
	return group
}

func number(value float64) string  { return strconv.FormatFloat(value, 'f', 2, 64) }
func percent(share float64) string { return number(100*share) + "%" }

func size(width, height int) g.Node {
	return attrs("width", strconv.Itoa(width), "height", strconv.Itoa(height))
}

func viewBox(width, height int) g.Node {
	return attrs("viewBox", "0 0 "+strconv.Itoa(width)+" "+strconv.Itoa(height))
}

// filled paints the inside of a shape in its ink.
func filled() g.Node { return attrs("fill", "currentColor") }

// stroked paints a path as a line, which keeps its width as the plot stretches.
func stroked() g.Node {
	return attrs("fill", "none", "stroke", "currentColor",
		"stroke-linejoin", "round", "vector-effect", "non-scaling-stroke")
}

func vertical(ink Ink, x, fromY, toY string, style g.Node) g.Node {
	return line(ink, style, attrs("x1", x, "y1", fromY, "x2", x, "y2", toY))
}

// horizontal is a line across the whole plot.
func horizontal(ink Ink, y string, style g.Node) g.Node {
	return line(ink, style, attrs("x1", "0", "y1", y, "x2", "100%", "y2", y))
}

func line(ink Ink, style, ends g.Node) g.Node {
	return g.El("line", ink.attrs(), style, ends, attrs("stroke", "currentColor"))
}

// A path is the d attribute of an SVG path. Its methods take places on the axes,
// from 0 to 1.
type path []byte

func (p *path) moveTo(x, y float64) { p.add('M', x, y) }
func (p *path) lineTo(x, y float64) { p.add('L', x, y) }

func (p *path) add(command byte, x, y float64) {
	d := append(*p, command)
	d = strconv.AppendFloat(d, x*plotWidth, 'f', 1, 64)
	d = append(d, ' ')
	*p = strconv.AppendFloat(d, (1-y)*plotHeight, 'f', 1, 64)
}

// node draws the path. A path cannot have percentages, so it gets an SVG element
// of its own, which stretches to the plot.
func (p *path) node(ink Ink, style ...g.Node) g.Node {
	return g.El("svg", viewBox(plotWidth, plotHeight), attrs("preserveAspectRatio", "none", "overflow", "visible"),
		g.El("path", ink.attrs(), g.Group(style), attrs("d", string(*p))))
}
