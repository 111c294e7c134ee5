package prunetab

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/prune"
	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// Sizes shows how much of the table is left at any threshold. The worker sends one
// curve for all thresholds, so moving the threshold asks nothing.
type Sizes struct {
	*tab.Env
	// Curve must have an answer before any chart is drawn.
	Curve   *kit.Query[protocol.Selection, report.SizeCurve]
	pruning *Pruning
}

func newSizes(env *tab.Env, scope *kit.Scope, pruning *Pruning) *Sizes {
	return &Sizes{Env: env, Curve: kit.NewQuery(scope, protocol.Sizes), pruning: pruning}
}

func (s *Sizes) sync() { s.Curve.Ask(s.Corpus.Selection(s.pruning.filters())) }

func (s *Sizes) card() g.Node {
	return kit.Card("sizes", "Table size", s.Curve.Busy(), g.Iff(s.Curve.Latest != nil, func() g.Node {
		return g.Group{
			s.sizeChart(),
			h.H3(g.Text("At the thresholds of Johnson et al. (2007)")),
			s.StandardThresholds(),
		}
	}))
}

// scoreAxis reaches a little past the highest score.
func (s *Sizes) scoreAxis(label string) chart.Axis {
	highest := max(15, prune.Alpha(s.Dataset().Sentences))
	if scores := s.Curve.Latest.Scores; len(scores) > 1 {
		highest = max(highest, scores[len(scores)-2]) // the last is that of untested entries
	}
	return chart.Scores(label, 1.1*highest)
}

func (s *Sizes) sizeChart() g.Node {
	curve := s.Curve.Latest
	plot := &chart.Chart{
		Title: "Table size by threshold",
		X:     s.scoreAxis("Threshold"),
		Y:     chart.Counts("Entries kept (log scale)", s.Dataset().Report.Entries),
	}
	var line []chart.Point
	for _, threshold := range sampleThresholds(plot.X, s.Dataset().Sentences) {
		line = append(line, chart.Point{X: threshold, Y: float64(curve.At(threshold).Kept)})
	}
	plot.Data = func() [][]string {
		rows := [][]string{{"threshold", "entries kept", "source phrases kept"}}
		for _, point := range line {
			size := curve.At(point.X)
			rows = append(rows, []string{kit.Digits(point.X), strconv.Itoa(size.Kept), strconv.Itoa(size.Sources)})
		}
		return rows
	}
	threshold := s.pruning.Threshold()
	kept := curve.At(threshold).Kept
	here := chart.Point{X: threshold, Y: float64(kept)}
	plot.Line(chart.Accent, chart.Solid, line)
	plot.Guide(chart.Strong, threshold)
	plot.Dot(chart.Strong, here)
	plot.Label(chart.Strong, here, -0.6, message.Commas(kept))
	return s.Page.Figure("size-by-threshold", plot, s.slider("size-slider", plot.X))
}

// sampleThresholds returns thresholds that are evenly spread along an axis, and
// those on both sides of α, so that the cliff there is drawn upright.
func sampleThresholds(axis chart.Axis, sentences int) []float64 {
	const samples = 160
	alpha := prune.Alpha(sentences)
	thresholds := []float64{axis.Value(0)}
	for i := 1; i <= samples; i++ {
		previous := thresholds[len(thresholds)-1]
		next := axis.Value(float64(i) / samples)
		if previous < alpha && alpha <= next {
			thresholds = append(thresholds, recipe.BelowAlpha.Value(sentences), recipe.AboveAlpha.Value(sentences))
		}
		thresholds = append(thresholds, next)
	}
	return thresholds
}

// StandardThresholds has a button for each threshold that Johnson et al. (2007)
// try, with the entries that it keeps.
func (s *Sizes) StandardThresholds() g.Node {
	d := s.Dataset()
	var buttons g.Group
	for i, threshold := range recipe.StandardThresholds(d.Sentences) {
		kept := s.Curve.Latest.At(threshold.Value(d.Sentences)).Kept
		name := kit.ThresholdName(threshold)
		if threshold == recipe.KeepAll {
			name = "none"
		}
		choose := func() { s.pruning.setThreshold(threshold) }
		buttons = append(buttons, s.Page.Button(kit.Nth("standard", i), "", choose,
			kit.Pressed(threshold == s.Settings.Corpus.Rule.Threshold),
			kit.Strong(name),
			h.Span(g.Text(" "+message.Commas(kept))),
			h.Small(g.Text(" "+message.Percent(kept, d.Report.Entries)))))
	}
	return kit.ControlGroup("presets", "Standard thresholds, with the entries that each keeps", buttons)
}

// slider lets the user drag the threshold along a chart's axis of scores.
func (s *Sizes) slider(id string, axis chart.Axis) g.Node {
	sentences := s.Dataset().Sentences
	return s.Page.Overlay(kit.Slider{
		ID:        id,
		Label:     "Threshold",
		ValueText: kit.ThresholdText(s.Settings.Corpus.Rule.Threshold, sentences),
		Steps:     400,
		Place:     axis.Place(s.pruning.Threshold()),
		Move:      func(place float64) { s.pruning.setThreshold(thresholdNear(axis, place, sentences)) },
	})
}

// thresholdNear returns a round threshold for a place on an axis. Close to α,
// it is the one on that side of the spike.
func thresholdNear(axis chart.Axis, place float64, sentences int) recipe.Threshold {
	const snap = 0.008 // of the axis's length
	fromAlpha := place - axis.Place(prune.Alpha(sentences))
	if place != 0 && math.Abs(fromAlpha) < snap {
		if fromAlpha < 0 {
			return recipe.BelowAlpha
		}
		return recipe.AboveAlpha
	}
	value := axis.Value(place)
	switch {
	case value < 15:
		return recipe.ThresholdAt(math.Round(value*10) / 10)
	case value < 50:
		return recipe.ThresholdAt(math.Round(value*2) / 2)
	}
	return recipe.ThresholdAt(math.Round(value))
}
