//go:build !js

package compare_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/compare"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/random"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// A world makes up the scores of equally good systems. Each score is a sum of random effects, with
// these standard deviations.
type world struct {
	name          string
	systems, runs int
	ofRun         float64 // on all its segments
	ofDocument    float64 // on one system's segments in it
}

const (
	worldSegments  = 60
	worldDocuments = 15
	ofSegment      = 1.0 // on all runs of one system
	ofSingleScore  = 0.3
)

func (w world) draw(t *testing.T, experiment int) *compare.Set {
	source := random.New(1, uint64(experiment))
	// The sum of twelve even draws is nearly normal, and the same on every platform.
	normal := func(deviation float64) float64 {
		sum := 0
		for range 12 {
			sum += source.IntN(1001) - 500
		}
		return math.Round(float64(deviation*float64(sum))) / 1000
	}
	var given evalfile.Given
	for range w.systems {
		shared := make([]float64, worldSegments)
		var document float64
		for i := range shared {
			if i%(worldSegments/worldDocuments) == 0 {
				document = normal(w.ofDocument)
			}
			shared[i] = document + normal(ofSegment)
		}
		var system evalfile.System
		for range w.runs {
			run := &evalfile.File{Kind: recipe.ScoreInput}
			luck := normal(w.ofRun)
			for i, score := range shared {
				segment := evalfile.Segment{Line: i + 1, Text: "x", Score: score + luck + normal(ofSingleScore)}
				if w.ofDocument > 0 {
					segment.About = &evalfile.About{Document: strconv.Itoa(i * worldDocuments / worldSegments)}
				}
				run.Segments = append(run.Segments, segment)
			}
			system.Runs = append(system.Runs, run)
		}
		given.Systems = append(given.Systems, system)
	}
	set, err := compare.Prepare(t.Context(), given, compare.Options{})
	testkit.Check(t, err)
	return set
}

// The rows of this test are those of the manual's table.
func TestTrueNullsAreRejectedAtTheStatedLevel(t *testing.T) {
	const experiments, alpha = 1000, 0.05
	var (
		plain   = world{name: "Two systems", systems: 2, runs: 1}
		alike   = world{name: "Three runs each, which resemble each other", systems: 2, runs: 3}
		varying = world{name: "Three runs each, some luckier than others", systems: 2, runs: 3, ofRun: 0.3}
		topical = world{name: "15 documents, which suit one system or the other", systems: 2, runs: 1, ofDocument: 0.7}
		many    = world{name: "Five systems, all pairs", systems: 5, runs: 1}
	)
	byP := func(test report.PairTest) bool { return sigtest.Rejects(test.P, alpha) }
	manual, err := os.ReadFile(filepath.Join(testkit.Root(), "docs", "compare-tests.md"))
	testkit.Check(t, err)

	for _, c := range []struct {
		world
		label   string
		test    recipe.Test
		unit    recipe.Unit
		rejects func(report.PairTest) bool // by default, the verdict
		// least and most bound the rate, in percent. A fair test's is 5 ± 1.4 at two standard errors.
		least, most float64
	}{
		{world: plain, label: "`randomization`", least: 3, most: 7},
		{world: plain, label: "`bootstrap`", test: recipe.ShiftBootstrap, least: 3, most: 7.5},
		{world: alike, label: "`randomization`", least: 3, most: 7},
		{world: alike, label: "`multeval`", test: recipe.MultEval, least: 20, most: 100},
		{world: varying, label: "`randomization`, by `p` and `p_runs`", least: 3, most: 7.5},
		{world: varying, label: "`randomization`, by `p` alone", rejects: byP, least: 15, most: 100},
		{world: topical, label: "`randomization` by document", unit: recipe.DocumentUnit, least: 3, most: 7},
		{world: topical, label: "`randomization` by segment", least: 10, most: 100},
		{world: many, label: "`randomization` with Holm's correction", least: 2, most: 7},
		{world: many, label: "`randomization` without a correction", rejects: byP, least: 20, most: 100},
		{world: many, label: "`randomized-tukey`", test: recipe.RandomizedTukey, least: 3, most: 7},
		{world: many, label: "`tukey`", test: recipe.Tukey, least: 3, most: 7},
		{world: many, label: "`scheffe`", test: recipe.Scheffe, least: 0.5, most: 5},
	} {
		t.Run(c.name+" "+c.label, func(t *testing.T) {
			settings := recipe.DefaultComparison()
			settings.Trials, settings.Resamples, settings.AllPairs, settings.Unit = 399, 200, true, c.unit
			if c.test != "" {
				settings.Test = c.test
			}
			if c.rejects == nil {
				c.rejects = report.PairTest.IsFinding
			}
			rejected := 0
			for experiment := range experiments {
				settings.Seed = uint64(experiment)
				r, err := c.draw(t, experiment).Compare(t.Context(), settings, batch.Runner{})
				testkit.Check(t, err)
				if slices.ContainsFunc(r.Metrics[0].Comparisons, c.rejects) {
					rejected++
				}
			}
			rate := 100 * float64(rejected) / experiments
			if rate < c.least || rate > c.most {
				t.Errorf("the rate is %v%%, want %v to %v", rate, c.least, c.most)
			}
			if row := fmt.Sprintf("| %s | %s | %.1f%% |", c.name, c.label, rate); !strings.Contains(string(manual), row) {
				t.Errorf("docs/compare-tests.md lacks the row\n%s", row)
			}
		})
	}
}
