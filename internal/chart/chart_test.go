package chart_test

import (
	"encoding/xml"
	"math"
	"testing"

	"phraselab/internal/chart"
	"phraselab/internal/testkit"
)

func TestValueUndoesPlace(t *testing.T) {
	for _, axis := range []chart.Axis{chart.Linear("", -3, 90, 1), chart.Counts("", 5000), chart.Scores("", 4000), chart.Powers("", -80)} {
		for _, place := range []float64{0, 0.3, 1} {
			if got := axis.Place(axis.Value(place)); math.Abs(got-place) > 1e-12 {
				t.Errorf("%v comes back as %v", place, got)
			}
		}
	}
}

func TestSavedChartIsWellFormedAndKeepsText(t *testing.T) {
	c := chart.Chart{Title: `<b>&"`, X: chart.Linear("x", 0, 10, 1), Y: chart.Linear("y", 0, 4, 1)}
	c.Bars(chart.Accent, 0, []chart.Bar{{From: 0, To: 5, Height: 1}})
	var parsed struct {
		Title string `xml:"title"`
	}
	testkit.Check(t, xml.Unmarshal([]byte(c.SVG()), &parsed))
	testkit.Equal(t, parsed.Title, c.Title)
	testkit.Mentions(t, c.SVG(), "M0.0 320.0L0.0 240.0L360.0 240.0L360.0 320.0")
}

func TestCSVHasNoFormulas(t *testing.T) {
	testkit.Equal(t, chart.CSV([][]string{{"=1+1", "-2.5e-07", "-x", "@a", "+", "a,b", ""}}), "'=1+1,-2.5e-07,'-x,'@a,'+,\"a,b\",\n")
}
