package chart

import g "maragu.dev/gomponents"

// A Bar stands on the x axis.
type Bar struct{ From, To, Height float64 }

// BarGap is the usual gap between bars.
const BarGap = 0.14

// Bars draws bars. Each gives up a share of its width as a gap to its neighbours.
func (c *Chart) Bars(ink Ink, gap float64, bars []Bar) {
	var outline path
	for _, bar := range bars {
		top := c.Y.Place(bar.Height)
		if top > 0 {
			left, right := c.X.Place(bar.From), c.X.Place(bar.To)
			inset := (right - left) * gap / 2
			outline.moveTo(left+inset, 0)
			outline.lineTo(left+inset, top)
			outline.lineTo(right-inset, top)
			outline.lineTo(right-inset, 0)
		}
	}
	c.draw(outline.node(ink, filled()))
}

// Line draws a line through points. It is left out where it runs off the plot.
func (c *Chart) Line(ink Ink, stroke Stroke, points []Point) {
	outside := func(p Point) bool { return p.Y > c.Y.High || p.Y < c.Y.Low }
	var trace path
	for i, p := range points {
		x, y := c.X.Place(p.X), c.Y.Place(p.Y)
		if i == 0 || (outside(p) && outside(points[i-1])) {
			trace.moveTo(x, y)
		} else {
			trace.lineTo(x, y)
		}
	}
	c.draw(trace.node(ink, attrs(stroke...), stroked()))
}

// Cloud draws many small dots. They are one path of tiny lines with round ends,
// which costs a browser far less than as many circles.
func (c *Chart) Cloud(ink Ink, points []Point) {
	var dots path
	for _, p := range points {
		dots.moveTo(c.X.Place(p.X), c.Y.Place(p.Y))
		dots = append(dots, "h.01"...)
	}
	c.draw(dots.node(ink, attrs("stroke-width", "5", "stroke-linecap", "round"), stroked()))
}

// Band tints the plot between two values of x.
func (c *Chart) Band(ink Ink, from, to float64) {
	width := percent(c.X.Place(to) - c.X.Place(from))
	c.draw(g.El("rect", ink.attrs(),
		attrs("x", c.x(from), "width", width, "height", "100%"), filled(), attrs("opacity", "0.09")))
}

// Stem draws a thin bar from the x axis up to a point.
func (c *Chart) Stem(ink Ink, p Point) {
	c.draw(vertical(ink, c.x(p.X), c.y(p.Y), "100%", attrs("stroke-width", "10")))
}

// Guide draws a dashed line across the plot at a value of x.
func (c *Chart) Guide(ink Ink, x float64) {
	c.draw(vertical(ink, c.x(x), "0", "100%", attrs("stroke-dasharray", "4 4")))
}

// Handle draws a line across the plot at a value of x, with a knob to drag.
func (c *Chart) Handle(ink Ink, x float64) {
	c.draw(vertical(ink, c.x(x), "0", "100%", attrs("stroke-width", "2")))
	c.knobs = append(c.knobs, knob(ink, c.x(x), "0"))
}

// Level is a Handle at a value of y.
func (c *Chart) Level(ink Ink, y float64) {
	c.draw(horizontal(ink, c.y(y), attrs("stroke-width", "2")))
	c.knobs = append(c.knobs, knob(ink, "100%", c.y(y)))
}

func knob(ink Ink, x, y string) g.Node {
	return g.El("circle", ink.attrs(), attrs("cx", x, "cy", y, "r", "8"), filled())
}

// Dot marks a point.
func (c *Chart) Dot(ink Ink, p Point, more ...g.Node) {
	c.draw(g.El("circle", ink.attrs(), attrs("cx", c.x(p.X), "cy", c.y(p.Y), "r", "5"), filled(), g.Group(more)))
}

// marker is a Dot that may be hollow, and has an unseen halo that is easier to hit.
func (c *Chart) marker(ink Ink, p Point, hollow bool, more g.Node) {
	centre := attrs("cx", c.x(p.X), "cy", c.y(p.Y))
	inside := filled()
	if hollow {
		inside = attrs("class", "hollow", "fill", "#fff")
	}
	halo := g.El("circle", centre, attrs("class", "halo", "r", "12"), filled(), attrs("fill-opacity", "0"))
	dot := g.El("circle", centre, inside, attrs("r", "4.5", "stroke", "currentColor", "stroke-width", "2"))
	c.draw(g.El("g", ink.attrs(), g.El("g", more, halo, dot)))
}

// whisker draws an interval of y.
func (c *Chart) whisker(ink Ink, x, low, high float64) {
	c.draw(vertical(ink, c.x(x), c.y(low), c.y(high), attrs("stroke-width", "3", "opacity", "0.4")))
}

// Label writes beside a point, on the side that has more room. Rows move it
// down by so many lines of text, or up if negative.
func (c *Chart) Label(ink Ink, p Point, rows float64, label string) {
	const baseline, lineHeight = 0.37, 1.25 // in the size of the text, which presenting enlarges
	anchor, dx := "start", "14"
	if c.X.Place(p.X) > 0.55 {
		anchor, dx = "end", "-14"
	}
	dy := number(baseline+lineHeight*rows) + "em"
	ink.class += " label"
	c.draw(g.El("text", ink.attrs(), filled(),
		attrs("font-weight", "600", "x", c.x(p.X), "y", c.y(p.Y), "dx", dx, "dy", dy, "text-anchor", anchor),
		g.Text(label)))
}
