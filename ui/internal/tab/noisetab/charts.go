package noisetab

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// Charts draw the curves of the classes, which must be there. A curve has a value
// at each point of one fine grid of scores, and a chart draws only some points.
type Charts struct {
	*tab.Env
	settings *dataset.CorpusSettings
	noise    *dataset.Noise
	shuffles *Shuffles
}

func (c *Charts) curves() *report.NoiseCurves { return c.noise.Curves.Latest }

// scoreAxis reaches past every class's threshold, and ends at a multiple of 5.
func (c *Charts) scoreAxis(label string) chart.Axis {
	high := 25.0
	cut := c.noise.Cut()
	for class := range c.curves().Classes {
		if point := cut.Points[class]; point >= 0 {
			high = max(high, 5*math.Ceil(c.curves().Values[point]/5+0.2))
		}
	}
	return chart.Linear(label, 0, high, 1)
}

// sample returns the points of the grid that are drawn on an axis: one in so
// many, and both sides of the step at α.
func (c *Charts) sample(axis chart.Axis, every int) []int {
	var points []int
	for point, threshold := range c.curves().Thresholds {
		if c.curves().Values[point] > axis.High {
			break
		}
		if point%every == 0 || threshold == recipe.BelowAlpha || threshold == recipe.AboveAlpha {
			points = append(points, point)
		}
	}
	return points
}

// line returns a line through those points at which it has a height.
func (c *Charts) line(points []int, height func(point int) (y float64, ok bool)) []chart.Point {
	var line []chart.Point
	for _, point := range points {
		if y, ok := height(point); ok {
			line = append(line, chart.Point{X: c.curves().Values[point], Y: y})
		}
	}
	return line
}

// countLine returns the line of counts that are given for every point.
func (c *Charts) countLine(points []int, counts []float64) []chart.Point {
	return c.line(points, func(point int) (float64, bool) { return counts[point], true })
}

// noiseLine returns the line of −ln Noise, where Noise is known exactly.
func (c *Charts) noiseLine(points []int, at func(point int) report.NoiseValue) []chart.Point {
	return c.line(points, func(point int) (float64, bool) {
		value := at(point)
		return panel.MinusLog(value.Noise), value.Defined && !value.Bound
	})
}

// A column is one of the counts that a class has at every point.
type column struct {
	name   string
	counts func(*report.ClassCurve) []float64
}

var (
	observed = column{name: "observed", counts: func(curve *report.ClassCurve) []float64 { return curve.Observed }}
	expected = column{name: "expected", counts: func(curve *report.ClassCurve) []float64 { return curve.Expected }}
	kept     = column{name: "entries kept", counts: func(curve *report.ClassCurve) []float64 { return curve.Kept }}
)

// data returns a chart's figures: one row for each class and point.
func (c *Charts) data(points []int, columns ...column) func() [][]string {
	curves, classes := c.curves(), c.noise.UsedClasses()
	return func() [][]string {
		header := []string{"class", "score"}
		for _, col := range columns {
			header = append(header, col.name)
		}
		rows := [][]string{header}
		for _, class := range classes {
			for _, point := range points {
				row := []string{c.settings.Classes.Name(class), kit.Digits(curves.Values[point])}
				for _, col := range columns {
					row = append(row, kit.Significant(col.counts(&curves.Classes[class])[point], 10))
				}
				rows = append(rows, row)
			}
		}
		return rows
	}
}

func (c *Charts) legend() []chart.Key {
	var keys []chart.Key
	for _, class := range c.noise.UsedClasses() {
		keys = append(keys, panel.ClassKey(c.settings.Classes, class))
	}
	return keys
}

// NoiseByScore draws each class's Noise, and where the level meets it, as in
// Figures 1 and 4 of Tomeh et al. (2009).
func (c *Charts) NoiseByScore() g.Node {
	curves, level := c.curves(), c.settings.Level
	levelHeight := -math.Log(level.Value)
	name := "Noise"
	if level.FDR {
		name = "FDR"
	}
	plot := &chart.Chart{
		Title: name + " by score",
		X:     c.scoreAxis("Score, −ln p"),
		Y:     chart.Linear("−ln "+name+" (higher is cleaner)", 0, max(12, math.Ceil(levelHeight-0.1)), 1),
	}
	points := c.sample(plot.X, 12)
	plot.Data = c.data(points, observed, expected)
	if !level.FDR {
		plot.Add(c.shuffledLayer(plot.X, plot.Y))
	}
	for _, class := range c.noise.UsedClasses() {
		line := c.noiseLine(points, func(point int) report.NoiseValue { return curves.At(level, class, point) })
		plot.Line(chart.Series(class), chart.Solid, line)
	}
	plot.Level(chart.Strong, levelHeight)
	for _, class := range c.noise.UsedClasses() {
		if point := c.noise.Cut().Points[class]; point >= 0 {
			meeting := chart.Point{X: curves.Values[point], Y: levelHeight}
			plot.Line(chart.Series(class), chart.Dashed, []chart.Point{meeting, {X: meeting.X, Y: 0}})
			plot.Dot(chart.Series(class), meeting)
		}
	}
	linesDown := -0.8
	if plot.Y.Place(levelHeight) > 0.9 { // above the line, the label would meet the axis's own
		linesDown = 1
	}
	plot.Label(chart.Strong, chart.Point{X: 0, Y: levelHeight}, linesDown, name+" "+panel.LevelText(level))
	return c.Page.Figure("noise-by-score", plot, c.levelSlider(plot.Y, levelHeight), c.legend()...)
}

func (c *Charts) levelSlider(axis chart.Axis, levelHeight float64) g.Node {
	return c.Page.Overlay(kit.Slider{
		ID:        "level-slider",
		Label:     "Level",
		ValueText: panel.LevelText(c.settings.Level),
		Upright:   true,
		Steps:     240,
		Place:     axis.Place(levelHeight),
		Move: func(place float64) {
			twoDigits := kit.Significant(math.Exp(-axis.Value(place)), 2)
			c.settings.Level.Value, _ = strconv.ParseFloat(twoDigits, 64) // it is a number
			c.Corpus.Boxes.Reset()
		},
	})
}

// shuffledLayer draws the Noise that each recent shuffle gives. These many lines
// are drawn anew only for another shuffle or other axes, not as the level is dragged.
func (c *Charts) shuffledLayer(x, y chart.Axis) chart.Layer {
	made := &c.shuffles.made
	return made.layer.Get(layerKey{runs: made.mean.Runs, xHigh: x.High, yHigh: y.High}, func() chart.Layer {
		plot := chart.Chart{X: x, Y: y}
		points := c.sample(x, 25)
		for _, shuffled := range made.recent {
			for _, class := range c.noise.UsedClasses() {
				line := c.noiseLine(points, func(point int) report.NoiseValue {
					return report.NoiseRatio(shuffled[class][point], c.curves().Classes[class].Observed[point], 1)
				})
				plot.Line(chart.Series(class), chart.Faint, line)
			}
		}
		return plot.Layer()
	})
}

// Counts draws the two counts whose ratio is Noise, for a class of the user's choice.
func (c *Charts) Counts() g.Node {
	used := c.noise.UsedClasses()
	if len(used) == 0 {
		return kit.Hint("The table has no entry that can be tested.")
	}
	class := c.settings.Class
	if !slices.Contains(used, class) {
		class = used[0]
	}
	curve, mean := &c.curves().Classes[class], &c.shuffles.made.mean
	plot := &chart.Chart{
		Title: "Observed and expected pairs: " + c.settings.Classes.Name(class),
		X:     c.scoreAxis("Score, −ln p"),
		Y:     chart.Counts("Pairs that reach it (log scale)", int(curve.Observed[0])),
	}
	points := c.sample(plot.X, 20)
	plot.Data = c.data(points, observed, expected)
	plot.Line(chart.Series(class), chart.Solid, c.countLine(points, curve.Observed))
	plot.Line(chart.Soft, chart.Solid, c.countLine(points, curve.Expected))
	if mean.Runs > 0 {
		plot.Line(chart.Strong, chart.Dashed, c.line(points, func(point int) (float64, bool) {
			count, _ := mean.At(class, point)
			return count, count > 0
		}))
	}
	options := kit.Labelled(used, c.settings.Classes.Name)
	legend := []chart.Key{chart.Series(class).Key("Observed"), chart.Soft.Key("Expected by chance")}
	if mean.Runs > 0 {
		legend = append(legend, chart.Strong.Key("Mean of the shuffles"))
	}
	return g.Group{
		kit.Field("Class", kit.Menu(c.Page, "class", class, options, func(chosen int) { c.settings.Class = chosen })),
		c.Page.Figure("observed-and-expected", plot, nil, legend...),
		kit.Hint(fmt.Sprintf("These count every pairing of the class's %s source phrases with its %s target phrases, "+
			"not just the table's entries, which were chosen for occurring together.",
			message.Commas(curve.Phrases[recipe.SourceSide]), message.Commas(curve.Phrases[recipe.TargetSide]))),
	}
}

// sizes draws what each threshold keeps of each class, as in Figure 2 of Tomeh et al. (2009).
func (c *Charts) sizes() g.Node {
	curves := c.curves()
	largest := 0
	for _, curve := range curves.Classes {
		largest = max(largest, curve.Entries)
	}
	plot := &chart.Chart{
		Title: "Table size by threshold and class",
		X:     c.scoreAxis("Threshold"),
		Y:     chart.Counts("Entries kept (log scale)", largest),
	}
	points := c.sample(plot.X, 20)
	plot.Data = c.data(points, kept)
	for _, class := range c.noise.UsedClasses() {
		sizes := curves.Classes[class].Kept
		plot.Line(chart.Series(class), chart.Solid, c.countLine(points, sizes))
		if point := c.noise.Cut().Points[class]; point >= 0 {
			plot.Dot(chart.Series(class), chart.Point{X: curves.Values[point], Y: sizes[point]})
		}
	}
	return g.Group{
		c.Page.Figure("size-by-class", plot, nil, c.legend()...),
		kit.Hint("Dots mark each class's threshold at the level. The drop at α is the 1-1-1 pairs."),
	}
}
