package prunetab

import (
	"strconv"

	g "maragu.dev/gomponents"

	"phraselab/core/prune"
	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// A bin counts the entries in a range of scores.
type bin struct {
	from, to      float64
	entries, kept int
	hasSpike      bool // the range has α, and so the 1-1-1 entries
}

// countBins divides an axis of scores into bins of equal length.
func countBins(axis chart.Axis, curve *report.SizeCurve, threshold, alpha float64) []bin {
	const count = 64
	bins := make([]bin, count)
	for i := range bins {
		from := axis.Value(float64(i) / count)
		to := axis.Value(float64(i+1) / count)
		bins[i] = bin{
			from:     from,
			to:       to,
			entries:  curve.At(from).Reaching - curve.At(to).Reaching,
			kept:     curve.At(max(from, threshold)).Kept - curve.At(max(to, threshold)).Kept,
			hasSpike: prune.Reaches(alpha, from) && !prune.Reaches(alpha, to),
		}
	}
	return bins
}

func binRows(bins []bin, spike int) [][]string {
	rows := [][]string{{"score from", "score below", "entries", "kept", "1-1-1 entries"}}
	for _, b := range bins {
		ones := 0
		if b.hasSpike {
			ones = spike
		}
		rows = append(rows, []string{
			kit.Digits(b.from), kit.Digits(b.to), strconv.Itoa(b.entries), strconv.Itoa(b.kept), strconv.Itoa(ones),
		})
	}
	return rows
}

// Histogram draws the entries by score, with those that are kept in front. The
// 1-1-1 entries all score α, and are drawn as a spike of their own.
func (s *Sizes) Histogram() g.Node {
	curve := s.Curve.Latest
	threshold := s.pruning.Threshold()
	alpha := prune.Alpha(s.Dataset().Sentences)
	spikeKept := 0
	if prune.Reaches(alpha, threshold) {
		spikeKept = curve.OnesKept
	}

	scores := s.scoreAxis("Score, −ln p")
	bins := countBins(scores, curve, threshold, alpha)
	var all, kept []chart.Bar
	tallest := curve.Ones
	for _, b := range bins {
		if b.hasSpike {
			b.entries -= curve.Ones
			b.kept -= spikeKept
		}
		keptFrom := max(b.from, min(b.to, threshold))
		all = append(all, chart.Bar{From: b.from, To: b.to, Height: float64(b.entries)})
		kept = append(kept, chart.Bar{From: keptFrom, To: b.to, Height: float64(b.kept)})
		tallest = max(tallest, b.entries)
	}

	plot := &chart.Chart{
		Title: "Entries by score",
		X:     scores,
		Y:     chart.Counts("Entries (log scale)", 2*tallest),
		Data:  func() [][]string { return binRows(bins, curve.Ones) },
	}
	plot.Bars(chart.Muted, chart.BarGap, all)
	plot.Bars(chart.Accent, chart.BarGap, kept)
	plot.Guide(chart.Strong, alpha)
	plot.Stem(chart.Soft, chart.Point{X: alpha, Y: float64(curve.Ones)})
	plot.Stem(chart.Accent, chart.Point{X: alpha, Y: float64(spikeKept)})
	slider := s.drawThresholds(plot)
	top := chart.Point{X: alpha, Y: plot.Y.High}
	plot.Label(chart.Strong, top, 0.9, "α = "+kit.Fixed(alpha, 3))
	if curve.Ones > 0 {
		plot.Label(chart.Strong, top, 1.9, "1-1-1 spike: "+message.Commas(curve.Ones))
	}
	legend := []chart.Key{chart.Accent.Key("Kept"), chart.Muted.Key("Removed")}
	if spikeKept < curve.Ones {
		legend = append(legend, chart.Soft.Key("1-1-1, removed"))
	}
	return s.Page.Figure("histogram", plot, slider, legend...)
}

// drawThresholds marks the rule's thresholds. If it has just one, that can be
// dragged with the slider that is returned.
func (s *Sizes) drawThresholds(plot *chart.Chart) (slider g.Node) {
	if s.pruning.criterion() == recipe.PValue {
		plot.Handle(chart.Strong, s.pruning.Threshold())
		return s.slider("threshold-slider", plot.X)
	}
	for class, threshold := range s.pruning.rule().ByClass {
		if threshold != "" && threshold != recipe.Never {
			plot.Guide(chart.Series(class), threshold.Value(s.Dataset().Sentences))
		}
	}
	return nil
}
