package kit

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/protocol"
)

// Figure shows a chart, with its numbers and its downloads on request. The
// overlay, which may be nil, lies on the plot.
func (p *Page) Figure(id string, plot *chart.Chart, overlay g.Node, legend ...chart.Key) g.Node {
	plot.Legend = legend
	numbersID := id + "-table"
	showsNumbers := p.IsOpen(numbersID, false)
	saveSVG := func() { p.Host.Save(id+".svg", protocol.Bytes(plot.SVG())) }
	savePNG := func() { p.Host.SavePicture(id+".png", plot.SVG()) }
	saveCSV := func() { p.Host.Save(id+".csv", protocol.Bytes(chart.CSV(plot.Data()))) }
	tools := h.Div(h.Class("tools"),
		p.Button(numbersID, "Table", func() { p.Flip(numbersID) }, Expanded(showsNumbers)),
		p.Button(id+"-svg", "SVG", saveSVG, h.Title("Download this chart as SVG")),
		p.Button(id+"-png", "PNG", savePNG, h.Title("Download this chart as PNG")),
		p.Button(id+"-csv", "CSV", saveCSV, h.Title("Download its figures as CSV")),
		p.Button(id+"-embed", "Embed", func() { p.Embed(id) }, h.Title("Share this chart alone")))
	figure := h.Figure(h.ID(id),
		h.Div(h.Class("chart"), h.Div(h.Class("frame"), plot.Node(), overlay)),
		h.FigCaption(h.Div(h.Class("legend"), g.Map(legend, LegendKey)), tools),
		g.Iff(showsNumbers, func() g.Node { return numbers(plot) }))
	p.figures[id] = g.Group{h.H1(g.Text(plot.Title)), figure}
	return figure
}

// FigureAlone returns a figure that the current render has made, under its title, or nil.
func (p *Page) FigureAlone(id string) g.Node { return p.figures[id] }

// numbers lists the data behind a chart.
func numbers(plot *chart.Chart) g.Node {
	data := plot.Data()
	header := Heads(g.Map(data[0], NumberHead))
	body := g.Map(data[1:], func(row []string) g.Node { return h.Tr(g.Map(row, NumberCell)) })
	return h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", plot.Title),
		h.Table(header, h.TBody(body)))
}

// Swatch is a patch of an ink's colour.
func Swatch(ink chart.Ink) g.Node { return h.Span(h.Class("swatch " + ink.Class())) }

// LegendKey says what an ink stands for.
func LegendKey(key chart.Key) g.Node {
	if key.Ink == (chart.Ink{}) {
		return InlineHint(key.Label)
	}
	return h.Span(Swatch(key.Ink), g.Text(key.Label))
}

// A Slider lies unseen over a plot, so that a line in it can be dragged with a
// mouse or a finger, and moved with the arrow keys.
type Slider struct {
	ID        string
	Label     string  // for screen readers
	ValueText string  // likewise
	Upright   bool    // it runs along the y axis
	Steps     int     // from one end to the other
	Place     float64 // of the line, from 0 to 1
	Move      func(place float64)
}

// Overlay returns a slider as the overlay of a Figure.
func (p *Page) Overlay(slider Slider) g.Node {
	class := "overlay"
	if slider.Upright {
		class = "overlay upright"
	}
	steps := float64(slider.Steps)
	return h.Input(h.Type("range"), h.Class(class),
		h.Min("0"), h.Max(strconv.Itoa(slider.Steps)), h.Value(Fixed(slider.Place*steps, 0)),
		h.Aria("label", slider.Label), h.Aria("valuetext", slider.ValueText),
		p.OnNumber(slider.ID, func(step int) { slider.Move(float64(step) / steps) }))
}
