package chart

import g "maragu.dev/gomponents"

// An Ink is a colour. On the page its class lets the theme choose; a saved
// chart has the light theme's.
type Ink struct{ class, color string }

// The inks.
var (
	Accent = Ink{class: "ink-accent", color: "#1d5fbf"}
	Muted  = Ink{class: "ink-muted", color: "#b4bcc8"}
	Strong = Ink{class: "ink-strong", color: "#1b2330"}
	Soft   = Ink{class: "ink-soft", color: "#566173"}

	gridInk = Ink{class: "ink-grid", color: "#e3e7ed"}
)

// The hues of the series are four of Okabe and Ito's, who chose them for readers
// who are colour-blind. The fifth is grey, and the sixth black.
var series = []Ink{
	Accent,
	{class: "ink-second", color: "#c2500a"},
	{class: "ink-third", color: "#00805e"},
	{class: "ink-fourth", color: "#a8447f"},
	Soft,
	Strong,
}

// Series returns the ink of one of several lines.
func Series(i int) Ink { return series[i%len(series)] }

// Class returns the class that gives an HTML element the ink's colour.
func (i Ink) Class() string { return i.class }

// attrs make the ink an SVG element's currentColor.
func (i Ink) attrs() g.Node { return attrs("class", i.class, "color", i.color) }

// A Stroke is a kind of line, as the names and values of SVG attributes in turn.
type Stroke []string

// The strokes.
var (
	Solid  = Stroke{"stroke-width", "2.5"}
	Dashed = Stroke{"stroke-width", "2", "stroke-dasharray", "5 4"}
	Faint  = Stroke{"stroke-width", "1", "opacity", "0.5"}
)
