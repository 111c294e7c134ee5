package compare_test

import (
	"strings"
	"testing"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/compare/comparetest"
	"phraselab/core/metric"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Packages metric and sigtest promise the figures of the command.
func TestPublicPackagesGiveTheSameFigures(t *testing.T) {
	// Each system has the better output on about half the segments, so p is far from 0 and 1.
	references := strings.Repeat(reference, 21)
	baseline := strings.Repeat(weak, 12) + strings.Repeat(strong, 9)
	system := strings.Repeat(strong, 12) + strings.Repeat(weak, 9)
	set := comparetest.SetOf(t, "ref", references, "a", baseline, "b", system)

	for _, name := range metric.Names() {
		measured, err := metric.Measure(t.Context(), name, [][]string{testkit.Lines(references)},
			[][]string{testkit.Lines(baseline), testkit.Lines(system)}, metric.Options{})
		testkit.Check(t, err)
		settings := comparetest.SettingsFor(name)
		settings.Trials = 300
		plain := sigtest.Test{Score: measured.Score, Trials: settings.Trials, Seed: settings.Seed}
		for test, run := range map[recipe.Test]func(x, y sigtest.Rows) (sigtest.Result, error){
			recipe.Randomization:  plain.Randomize,
			recipe.ShiftBootstrap: plain.Bootstrap,
		} {
			got, err := run(measured.Outputs[1], measured.Outputs[0])
			testkit.Check(t, err)
			settings.Test = test
			want := comparetest.Compared(t, set, settings).Metrics[0]
			if got.Scores.Y != want.Scores[0].Score || got.Scores.X != want.Scores[1].Score || got.P != want.Comparisons[0].P {
				t.Errorf("%s, %s: %+v with p = %v, want %+v", name, test, got.Scores, got.P, want)
			}
		}
	}
}

func TestMetricsHelp(t *testing.T) {
	testkit.Mentions(t, compare.MetricsHelp(), "bleu, chrf, chrf++, ter, nist", "(default: bleu,chrf; depf for parses; mean for scores)")
}
