package chance_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/chance"
	"phraselab/core/internal/enginetest"
	"phraselab/core/noise"
	"phraselab/core/prune"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// bySourceLength splits entries into those of 1, 2, 3, and 4 or more source words.
func bySourceLength(entries []prune.PhrasePair) (classes [recipe.MaxClasses][]prune.PhrasePair) {
	for _, entry := range entries {
		class := min(len(entry.Source), recipe.MaxClasses) - 1
		classes[class] = append(classes[class], entry)
	}
	return classes
}

func analyseSample(t *rapid.T, sample testkit.Sample) (*chance.Model, *report.NoiseCurves) {
	source, target, lines := sample.Files()
	return analyse(t, enginetest.Index(t, source, target), lines, recipe.SourceLength)
}

// somePoints returns α ± ε, the top of the grid, and points all over the range of small scores.
func somePoints(grid report.Grid) []int {
	points := []int{len(grid.Values) - 1}
	for point, threshold := range grid.Thresholds {
		if threshold == recipe.BelowAlpha || threshold == recipe.AboveAlpha || point%37 == 0 && grid.Values[point] < 25 {
			points = append(points, point)
		}
	}
	return points
}

func TestCurvesEqualTheirDefinition(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		sample := testkit.DrawSample(t, 80)
		_, curves := analyseSample(t, sample)
		for i, entries := range bySourceLength(sample.Entries) {
			class := noise.NewClass(sample.Corpus, entries)
			got := curves.Classes[i]
			testkit.Equal(t, got.Entries, len(entries))
			testkit.Equal(t, got.Phrases[recipe.SourceSide]*got.Phrases[recipe.TargetSide], class.Counts(0).Observed)
			for _, point := range somePoints(curves.Grid) {
				beta := curves.Values[point]
				want := class.Counts(beta)
				if got.Observed[point] != float64(want.Observed) || !(math.Abs(got.Expected[point]-want.Expected) <= 1e-9*want.Expected) {
					t.Fatalf("class %d at %v: %v observed and %v expected, want %+v", i, beta, got.Observed[point], got.Expected[point], want)
				}
				testkit.Equal(t, int(got.Kept[point]), len(prune.Keep(sample.Corpus, entries, beta)))
			}
		}
	})
}

func TestACutEqualsItsDefinition(outer *testing.T) {
	var atOnce, later, never int // classes, by when they get down to the level
	testkit.Property(outer, func(t *rapid.T) {
		sample := testkit.DrawSample(t, 24)
		level := rapid.SampledFrom([]float64{0.2, 0.05, 0.5, 0.0015, 1}).Draw(t, "level")
		_, curves := analyseSample(t, sample)
		cut := curves.Cut(recipe.NoiseLevel{Value: level})

		// No score is above ln 2^N, and so no threshold either.
		n := len(sample.Corpus)
		betas := []float64{prune.Alpha(n) - prune.Epsilon, prune.Alpha(n) + prune.Epsilon}
		for hundredths := 1.0; hundredths <= 100*float64(n)*math.Ln2; hundredths++ {
			betas = append(betas, hundredths/100)
		}
		betas = slices.DeleteFunc(betas, func(beta float64) bool { return beta <= 0 })

		for i, entries := range bySourceLength(sample.Entries) {
			threshold := noise.NewClass(sample.Corpus, entries).Threshold(level, betas)
			testkit.Equal(t, cut.Thresholds[i].Value(n), threshold)
			testkit.Equal(t, cut.Kept[i], len(prune.Keep(sample.Corpus, entries, threshold)))
			switch {
			case threshold <= 0.01:
				atOnce++
			case !math.IsInf(threshold, 1):
				later++
			case len(entries) > 0:
				never++
			}
		}
	})
	outer.Logf("classes at the level at once: %d, later: %d, never: %d", atOnce, later, never)
	if min(atOnce, later, never) == 0 {
		outer.Error("the samples lack one of those cases")
	}
}

// The paper's own way to get expected counts is to observe them in a shuffled corpus.
func TestARunCountsWhatItsCorpusHas(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		sample := testkit.DrawSample(t, 30)
		model, curves := analyseSample(t, sample)
		null := rapid.SampledFrom([]recipe.Null{recipe.SentencesNull, recipe.WordsNull}).Draw(t, "null")
		simulation := chance.Simulation{Null: null, Seed: rapid.Uint64().Draw(t, "seed"), Threads: 2}
		run, err := model.Simulate(background, curves.Grid, simulation, 0, silent)
		testkit.Check(t, err)

		var shuffled []prune.SentencePair
		source, target := run.Corpus.Source, run.Corpus.Target
		for sentence, partner := range run.Pairing {
			shuffled = append(shuffled, prune.SentencePair{
				Source: strings.Fields(source.Vocabulary.Join(source.Sentence(sentence))),
				Target: strings.Fields(target.Vocabulary.Join(target.Sentence(int(partner)))),
			})
		}
		for i, entries := range bySourceLength(sample.Entries) {
			class := noise.NewClass(shuffled, entries)
			for _, point := range somePoints(curves.Grid) {
				testkit.Equal(t, int(run.Counts[i][point]), class.Counts(curves.Values[point]).Observed)
			}
		}
	})
}
