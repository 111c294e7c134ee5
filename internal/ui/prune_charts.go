package ui

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

const (
	histogramBins = 64
	sliderSteps   = 400
)

// scoreAxis reaches a little past the highest score.
func (w *workspace) scoreAxis(label string) chart.Axis {
	highest := max(15, prune.Alpha(w.dataset.Sentences))
	if scores := w.curve.value.Scores; len(scores) > 1 {
		highest = max(highest, scores[len(scores)-2]) // the last is that of untested entries
	}
	return chart.Scores(label, 1.1*highest)
}

func (w *workspace) histogram() g.Node {
	curve, threshold, alpha := w.curve.value, w.threshold(), prune.Alpha(w.dataset.Sentences)
	c := &chart.Chart{Title: "Entries by score", X: w.scoreAxis("Score, −ln p")}
	onesKept := curve.OnesKept
	if !prune.Reaches(alpha, threshold) {
		onesKept = 0
	}
	rows := [][]string{{"score from", "score below", "entries", "kept", "1-1-1 entries"}}
	var all, kept []chart.Bar
	most := curve.Ones
	for i := range histogramBins {
		from, to := c.X.Value(float64(i)/histogramBins), c.X.Value(float64(i+1)/histogramBins)
		n := curve.At(from).Reaching - curve.At(to).Reaching
		k := curve.At(max(from, threshold)).Kept - curve.At(max(to, threshold)).Kept
		row := []string{digits(from), digits(to), strconv.Itoa(n), strconv.Itoa(k), "0"}
		if prune.Reaches(alpha, from) && !prune.Reaches(alpha, to) { // the spike is drawn by itself
			n, k, row[4] = n-curve.Ones, k-onesKept, strconv.Itoa(curve.Ones)
		}
		all = append(all, chart.Bar{From: from, To: to, Height: float64(n)})
		kept = append(kept, chart.Bar{From: max(from, min(to, threshold)), To: to, Height: float64(k)})
		rows, most = append(rows, row), max(most, n)
	}
	c.Y, c.Data = chart.Counts("Entries (log scale)", 2*most), func() [][]string { return rows }
	c.Bars(chart.Muted, 0.14, all)
	c.Bars(chart.Accent, 0.14, kept)
	c.Guide(chart.Strong, alpha)
	c.Stem(chart.Soft, chart.Point{X: alpha, Y: float64(curve.Ones)})
	c.Stem(chart.Accent, chart.Point{X: alpha, Y: float64(onesKept)})
	var slider g.Node
	if w.ByLevel {
		for class, t := range w.rule().ByClass {
			if t != "" && t != prune.Never {
				c.Guide(chart.Series(class), t.Value(w.dataset.Sentences))
			}
		}
	} else if !w.criterion().IsRival() {
		c.Handle(chart.Strong, threshold)
		slider = w.slider("threshold-slider", c.X)
	}
	top := chart.Point{X: alpha, Y: c.Y.High}
	c.Label(chart.Strong, top, 0.9, "α = "+fixed(alpha, 2))
	if curve.Ones > 0 {
		c.Label(chart.Strong, top, 1.9, "1-1-1 spike: "+message.Commas(curve.Ones))
	}
	return w.app.figure("histogram", c, slider, legendKey(chart.Accent, "Kept"), legendKey(chart.Muted, "Removed"),
		g.If(onesKept < curve.Ones, legendKey(chart.Soft, "1-1-1, removed")))
}

// slider lies unseen over a plot, so that its line can be dragged with a
// mouse or a finger, and moved with the arrow keys.
func (w *workspace) slider(id string, axis chart.Axis) g.Node {
	n := w.dataset.Sentences
	return h.Input(h.Type("range"), h.Class("overlay"), h.Min("0"), h.Max(strconv.Itoa(sliderSteps)),
		h.Value(fixed(axis.Place(w.threshold())*sliderSteps, 0)),
		h.Aria("label", "Threshold"), h.Aria("valuetext", thresholdText(w.Rule.Threshold, n)),
		w.app.on("input", id, func(v string) {
			if step, err := strconv.Atoi(v); err == nil {
				w.setThreshold(thresholdNear(axis, float64(step)/sliderSteps, n))
			}
		}))
}

// thresholdNear returns a round threshold for a place on an axis. Close to α,
// it is the one on that side of the spike.
func thresholdNear(axis chart.Axis, place float64, n int) prune.Threshold {
	const snap = 0.008
	switch offset := place - axis.Place(prune.Alpha(n)); {
	case place == 0:
	case 0 <= offset && offset < snap:
		return prune.AboveAlpha
	case -snap < offset && offset < 0:
		return prune.BelowAlpha
	}
	value := axis.Value(place)
	switch {
	case value < 15:
		return prune.ThresholdAt(math.Round(value*10) / 10)
	case value < 50:
		return prune.ThresholdAt(math.Round(value*2) / 2)
	}
	return prune.ThresholdAt(math.Round(value))
}

func (w *workspace) sizeCard() g.Node {
	if w.criterion().IsRival() {
		return w.cutoffCard()
	}
	if w.ByLevel {
		return card("sizes", "A threshold for each class", w.noise.busy(), g.Iff(w.noise.current() != nil, w.classTable),
			w.app.button("see-noise", "See the Noise curves", func() { w.app.show(noiseTab) }))
	}
	return card("sizes", "Table size", w.curve.busy(), g.Iff(w.curve.value != nil, func() g.Node {
		return g.Group{w.sizeChart(), h.H3(g.Text("At the thresholds of Johnson et al. (2007)")), w.standardSizes()}
	}))
}

func (w *workspace) sizeChart() g.Node {
	const samples = 160
	curve, n := w.curve.value, w.dataset.Sentences
	c := &chart.Chart{Title: "Table size by threshold", X: w.scoreAxis("Threshold"), Y: chart.Counts("Entries kept (log scale)", w.dataset.Report.Entries)}
	var points []chart.Point
	add := func(threshold float64) {
		points = append(points, chart.Point{X: threshold, Y: float64(curve.At(threshold).Kept)})
	}
	for i, alpha := 0, prune.Alpha(n); i <= samples; i++ {
		threshold := c.X.Value(float64(i) / samples)
		if i > 0 && points[len(points)-1].X < alpha && alpha <= threshold { // the cliff at α is upright
			add(prune.BelowAlpha.Value(n))
			add(prune.AboveAlpha.Value(n))
		}
		add(threshold)
	}
	c.Data = func() [][]string {
		rows := [][]string{{"threshold", "entries kept", "source phrases kept"}}
		for _, p := range points {
			rows = append(rows, []string{digits(p.X), fixed(p.Y, 0), strconv.Itoa(curve.At(p.X).Sources)})
		}
		return rows
	}
	kept := curve.At(w.threshold()).Kept
	here := chart.Point{X: w.threshold(), Y: float64(kept)}
	c.Line(chart.Accent, chart.Solid, points)
	c.Guide(chart.Strong, here.X)
	c.Dot(chart.Strong, here)
	c.Label(chart.Strong, here, -0.6, message.Commas(kept))
	return w.app.figure("size-by-threshold", c, w.slider("size-slider", c.X))
}

// standardSizes is the paper's Table 3, as buttons.
func (w *workspace) standardSizes() g.Node {
	var buttons g.Group
	for i, t := range prune.StandardThresholds(w.dataset.Sentences) {
		kept := w.curve.value.At(t.Value(w.dataset.Sentences)).Kept
		name := thresholdName(t)
		if t == "0" {
			name = "none"
		}
		buttons = append(buttons, w.app.button(nth("standard", i), "", func() { w.setThreshold(t) }, pressed(t == w.Rule.Threshold),
			h.Strong(g.Text(name)), h.Span(g.Text(" "+message.Commas(kept))), h.Small(g.Text(" "+message.Percent(kept, w.dataset.Report.Entries)))))
	}
	return h.Div(h.Class("presets"), h.Role("group"), h.Aria("label", "Standard thresholds, with the entries that each keeps"), buttons)
}
