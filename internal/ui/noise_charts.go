package ui

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

// betaAxis reaches past every class's threshold.
func (w *workspace) betaAxis(label string) chart.Axis {
	high, cut := 25.0, w.cut()
	for _, point := range cut.Points[:len(w.noise.value.Classes)] {
		if point >= 0 {
			high = max(high, 5*math.Ceil(w.noise.value.Values[point]/5+0.2))
		}
	}
	return chart.Linear(label, 0, high, 1)
}

// sampled returns the points of the grid that are drawn: one in so many, and
// both sides of the step at α.
func (w *workspace) sampled(x chart.Axis, every int) (points []int) {
	curves := w.noise.value
	for point, t := range curves.Thresholds {
		if curves.Values[point] > x.High {
			break
		}
		if point%every == 0 || t == prune.BelowAlpha || t == prune.AboveAlpha {
			points = append(points, point)
		}
	}
	return points
}

// trace returns a line through the points at which y is defined.
func (w *workspace) trace(points []int, y func(point int) (float64, bool)) (line []chart.Point) {
	for _, point := range points {
		if v, ok := y(point); ok {
			line = append(line, chart.Point{X: w.noise.value.Values[point], Y: v})
		}
	}
	return line
}

func height(v noise.Value) (float64, bool) {
	return -math.Log(max(v.Noise, 1e-300)), v.Defined && !v.Bound
}

// classData returns a chart's figures: one row for each class and point.
func (w *workspace) classData(points []int, names []string, values func(class, point int) []float64) func() [][]string {
	return func() [][]string {
		rows := [][]string{append([]string{"class", "score"}, names...)}
		w.eachClass(func(class int, _ *noise.Curve) {
			for _, point := range points {
				row := []string{w.Classes.Name(class), digits(w.noise.value.Values[point])}
				for _, v := range values(class, point) {
					row = append(row, strconv.FormatFloat(v, 'g', 10, 64))
				}
				rows = append(rows, row)
			}
		})
		return rows
	}
}

func (w *workspace) classLegend() (keys []g.Node) {
	w.eachClass(func(class int, _ *noise.Curve) {
		keys = append(keys, legendKey(chart.Series(class), w.Classes.Name(class)))
	})
	return keys
}

// noiseChart is the paper's Figures 1 and 4.
func (w *workspace) noiseChart() g.Node {
	const sliderSteps = 240
	curves, cut, level := w.noise.value, w.cut(), -math.Log(w.Level.Value)
	name := map[bool]string{false: "Noise", true: "FDR"}[w.Level.FDR]
	c := &chart.Chart{Title: name + " by score", X: w.betaAxis("Score, −ln p"), Y: chart.Linear("−ln "+name+" (higher is cleaner)", 0, max(12, math.Ceil(level-0.1)), 1)}
	points := w.sampled(c.X, 12)
	c.Data = w.classData(points, []string{"observed", "expected"}, func(class, point int) []float64 {
		return []float64{curves.Classes[class].Observed[point], curves.Classes[class].Expected[point]}
	})
	if !w.Level.FDR {
		c.Add(w.simulatedLayer(*c))
	}
	w.eachClass(func(class int, _ *noise.Curve) {
		c.Line(chart.Series(class), chart.Solid, w.trace(points, func(point int) (float64, bool) { return height(curves.At(w.Level, class, point)) }))
	})
	c.Level(chart.Strong, level)
	w.eachClass(func(class int, _ *noise.Curve) {
		if point := cut.Points[class]; point >= 0 {
			at := chart.Point{X: curves.Values[point], Y: level}
			c.Line(chart.Series(class), chart.Dashed, []chart.Point{at, {X: at.X}})
			c.Dot(chart.Series(class), at)
		}
	})
	c.Label(chart.Strong, chart.Point{Y: level}, -0.8, name+" "+levelText(w.Level))
	slider := h.Input(h.Type("range"), h.Class("overlay upright"), h.Min("0"), h.Max(strconv.Itoa(sliderSteps)), h.Value(fixed(c.Y.Place(level)*sliderSteps, 0)),
		h.Aria("label", "Level"), h.Aria("valuetext", levelText(w.Level)), w.app.on("input", "level-slider", func(v string) {
			if step, err := strconv.Atoi(v); err == nil { // to two digits
				w.Level.Value, _ = strconv.ParseFloat(strconv.FormatFloat(math.Exp(-c.Y.Value(float64(step)/sliderSteps)), 'e', 1, 64), 64)
				clear(w.mistyped)
			}
		}))
	return w.app.figure("noise-by-score", c, slider, w.classLegend()...)
}

// simulatedLayer draws the recent shuffles on the axes of a chart.
func (w *workspace) simulatedLayer(c chart.Chart) chart.Layer {
	s := &w.simulation
	return s.layer.get(layerKey{s.mean.Runs, c.X.High, c.Y.High}, func() chart.Layer {
		points := w.sampled(c.X, 25)
		for _, counts := range s.recent {
			w.eachClass(func(class int, curve *noise.Curve) {
				c.Line(chart.Series(class), chart.Faint, w.trace(points, func(point int) (float64, bool) {
					return height(noise.Ratio(counts[class][point], curve.Observed[point], 1))
				}))
			})
		}
		return c.Layer()
	})
}

func (w *workspace) countsChart() g.Node {
	var options []option[int]
	class := -1
	w.eachClass(func(i int, _ *noise.Curve) {
		if options = append(options, option[int]{i, w.Classes.Name(i)}); class < 0 || i == w.Class {
			class = i
		}
	})
	if class < 0 {
		return hint("The table has no entry that can be tested.")
	}
	curves, mean := w.noise.value, &w.simulation.mean
	curve := &curves.Classes[class]
	c := &chart.Chart{Title: "Observed and expected pairs: " + w.Classes.Name(class), X: w.betaAxis("Score, −ln p"), Y: chart.Counts("Pairs that reach it (log scale)", int(curve.Observed[0]))}
	points := w.sampled(c.X, 20)
	c.Data = w.classData(points, []string{"observed", "expected"}, func(class, point int) []float64 {
		return []float64{curves.Classes[class].Observed[point], curves.Classes[class].Expected[point]}
	})
	c.Line(chart.Series(class), chart.Solid, w.trace(points, func(point int) (float64, bool) { return curve.Observed[point], true }))
	c.Line(chart.Soft, chart.Solid, w.trace(points, func(point int) (float64, bool) { return curve.Expected[point], true }))
	if mean.Runs > 0 {
		c.Line(chart.Strong, chart.Dashed, w.trace(points, func(point int) (float64, bool) { m, _ := mean.At(class, point); return m, m > 0 }))
	}
	return g.Group{field("Class", menu(w.app, "class", class, options, func(i int) { w.Class = i })),
		w.app.figure("observed-and-expected", c, nil, legendKey(chart.Series(class), "Observed"), legendKey(chart.Soft, "Expected"),
			g.If(mean.Runs > 0, legendKey(chart.Strong, "Mean of the shuffles"))),
		hint("These count every pairing of the class's " + message.Commas(curve.Phrases[0]) + " source phrases with its " + message.Commas(curve.Phrases[1]) +
			" target phrases, not just the table's entries, which were chosen for occurring together."),
	}
}

// classSizeChart is the paper's Figure 2.
func (w *workspace) classSizeChart() g.Node {
	curves, cut, most := w.noise.value, w.cut(), 0
	w.eachClass(func(_ int, curve *noise.Curve) { most = max(most, curve.Entries) })
	c := &chart.Chart{Title: "Table size by threshold and class", X: w.betaAxis("Threshold"), Y: chart.Counts("Entries kept (log scale)", most)}
	points := w.sampled(c.X, 20)
	c.Data = w.classData(points, []string{"entries kept"}, func(class, point int) []float64 { return []float64{curves.Classes[class].Kept[point]} })
	w.eachClass(func(class int, curve *noise.Curve) {
		c.Line(chart.Series(class), chart.Solid, w.trace(points, func(point int) (float64, bool) { return curve.Kept[point], true }))
		if point := cut.Points[class]; point >= 0 {
			c.Dot(chart.Series(class), chart.Point{X: curves.Values[point], Y: curve.Kept[point]})
		}
	})
	return g.Group{w.app.figure("size-by-class", c, nil, w.classLegend()...), hint("Dots mark each class's threshold at the level. The drop at α is the 1-1-1 pairs.")}
}
