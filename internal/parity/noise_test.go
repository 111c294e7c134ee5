package parity_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp/cmpopts"

	"phraselab/core"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// A study is the settings of a report on Noise.
type study struct {
	classes    recipe.Classes
	simulation recipe.Simulation // the zero value for the exact null
	betas      []string
	levels     []recipe.NoiseLevel // those of Noise first
}

func newStudy(classes recipe.Classes) study {
	return study{
		classes: classes,
		betas:   []string{"2", "a-e", "a+e", "8.25", "30"},
		levels:  []recipe.NoiseLevel{{Value: 0.02}, {Value: 1e-15}, {Value: 0.3, FDR: true}},
	}
}

func noiseRow(class int, beta recipe.Threshold, observed, expected float64, value report.NoiseValue) core.NoiseRow {
	if !value.Defined {
		value.Noise = math.NaN()
	}
	return core.NoiseRow{
		Class:    class,
		Beta:     string(beta),
		Observed: int64(observed),
		Expected: expected,
		Noise:    value.Noise,
		Bound:    value.Bound,
	}
}

func (d doors) noiseAlike(t *testing.T, s study) core.NoiseResult {
	t.Helper()
	want, err := d.api.noise(s)
	testkit.Check(t, err)
	hasChance := slices.ContainsFunc(want.Rows, func(row core.NoiseRow) bool { return row.Noise > 0 })
	keeps := slices.ContainsFunc(want.Thresholds, func(row core.NoiseThreshold) bool { return row.Kept > 0 })
	if !hasChance || !keeps {
		t.Fatalf("this tests little: %+v", want)
	}

	got, err := d.command.noise(s)
	testkit.Check(t, err)
	agree(t, "the command", want, got, cmpopts.EquateNaNs())
	d.page.beforeAndAfterReload(func(door string, page *page) {
		got, err := page.noise(s)
		testkit.Check(t, err)
		if s.simulation.Null.IsSimulated() { // the page's shuffles set no thresholds
			got.Thresholds = want.Thresholds
		}
		agree(t, door, want, got, cmpopts.EquateNaNs())
	})
	return want
}

func TestNoiseUnderEachWayOfClasses(t *testing.T) {
	inExample(t)
	ways := []recipe.Classes{"", recipe.Cepts, recipe.SourceLength, recipe.LongerSide, recipe.Gaps, recipe.OneClass}
	unlinked := bare(t)
	for _, d := range []dataset{built("phrases", phrases), built("rules", rules), given(t, "gappy", gappy), unlinked} {
		t.Run(d.name, func(t *testing.T) {
			d := open(t, d)
			for _, classes := range ways {
				s := newStudy(classes)
				if classes == recipe.Cepts && d.name == unlinked.name {
					_, fromAPI := d.api.noise(s)
					_, fromCommand := d.command.noise(s)
					_, fromPage := d.page.noise(s)
					refuseAlike(t, "no alignment links", fromAPI, fromCommand, fromPage)
					continue
				}
				if result := d.noiseAlike(t, s); classes != "" {
					testkit.Equal(t, result.Classes, string(classes))
				}
			}
		})
	}
}

func TestNoiseUnderSimulatedNulls(t *testing.T) {
	inExample(t)
	for _, d := range []dataset{built("phrases", phrases), given(t, "gappy", gappy)} {
		t.Run(d.name, func(t *testing.T) {
			d := open(t, d)
			s := newStudy("")
			expected := []float64{d.noiseAlike(t, s).Rows[0].Expected}
			for _, s.simulation = range []recipe.Simulation{
				{Null: recipe.SentencesNull, Runs: 3, Seed: 7},
				{Null: recipe.SentencesNull, Runs: 3, Seed: 8},
				{Null: recipe.WordsNull, Runs: 2, Seed: 7},
				{Null: recipe.RebuildNull, Runs: 1, Seed: 7},
			} {
				first := d.noiseAlike(t, s).Rows[0].Expected
				if slices.Contains(expected, first) {
					t.Fatalf("%+v expects the %v pairs of another null", s.simulation, first)
				}
				expected = append(expected, first)
			}
		})
	}
}
