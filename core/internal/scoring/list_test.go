package scoring

import (
	"math"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A metric that is added to the list must meet these conditions.
func TestEveryMetricIsComplete(t *testing.T) {
	var names []string
	for _, m := range metrics {
		if m.Name != strings.ToLower(m.Name) || strings.ContainsAny(m.Name, ",| ") || slices.Contains(names, m.Name) {
			t.Errorf("the name %q cannot stand in settings and signatures", m.Name)
		}
		names = append(names, m.Name)
		if m.Label == "" || m.Better == "" || !slices.Contains(recipe.InputKinds(), m.Input) {
			t.Errorf("%s lacks its label, its direction or its kind of input", m.Name)
		}
		var blank Statistics
		if m.Input == recipe.ScoreInput {
			blank = m.MeasureScores([][]float64{{0}})
		} else {
			_, blank = measure(t, m.Name, plain, []string{""}, []string{""})
		}
		row := blank.Outputs[0].At(0)
		for _, score := range []float64{blank.Score(row), blank.SegmentScore(row), blank.Score(make([]int64, len(row)))} {
			if math.IsNaN(score) || math.IsInf(score, 0) {
				t.Errorf("%s gives a blank segment %v", m.Name, score)
			}
		}
	}
}

func TestOfferedMetrics(t *testing.T) {
	for _, kind := range recipe.InputKinds() {
		var names, defaults []string
		for _, m := range Offered(kind) {
			names = append(names, m.Metric)
			if m.Default {
				defaults = append(defaults, m.Metric)
			}
		}
		if len(defaults) == 0 || !slices.Equal(names, Names(kind)) || !slices.Equal(defaults, DefaultNames(kind)) {
			t.Errorf("%s is offered %v, and by default %v", kind, names, defaults)
		}
	}
	want := report.MetricInfo{Metric: "ter", Label: "TER", Better: report.LowerIsBetter, Decimals: 2}
	if !slices.Contains(Offered(recipe.TextInput), report.OfferedMetric{MetricInfo: want}) {
		t.Errorf("text is offered %v", Offered(recipe.TextInput))
	}
}
