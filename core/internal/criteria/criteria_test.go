package criteria_test

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"phraselab/core/internal/criteria"
	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/example"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// keptBy returns a function that prunes a table of the example at a step. It gives the number
// of entries that are kept, and the level that the step came to.
func keptBy(t *testing.T) func(recipe.Step) (kept int, level string) {
	source, target := example.Corpus("dev")
	settings := job.Settings{Recipe: recipe.DefaultDataset()}
	settings.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	settings.Recipe.Extract.MaxLength = 2
	sides := job.Files{Source: &job.MemoryFile{Data: source}, Target: &job.MemoryFile{Data: target}}
	dataset := job.NewDataset(sides, settings)
	files := disk.New(disk.Options{Threads: 1})
	t.Cleanup(files.Close)

	return func(step recipe.Step) (int, string) {
		pruned, err := dataset.Prune(files.Env(t.Context()), recipe.PruningAt(step), job.Output{To: io.Discard})
		testkit.Check(t, err)
		return pruned.Tally.Kept(), pruned.Significance.Level + pruned.Cutoff.Level
	}
}

func stepAt(t *testing.T, by recipe.Criterion, level string) recipe.Step {
	step, err := recipe.ParseStep(by, level, recipe.StepOptions{Floor: recipe.DefaultEntropyFloor})
	testkit.Check(t, err)
	return step
}

func distance(a, b int) int { return max(a-b, b-a) }

func TestASizeComesToALevelThatNoOtherBeats(t *testing.T) {
	prune := keptBy(t)
	all, _ := prune(recipe.Step{})
	for _, by := range recipe.Criteria() {
		t.Run(string(by), func(t *testing.T) {
			keptFor := map[int]int{} // by the wanted size
			for _, percent := range []float64{2, 5, 10, 30, 80, 95} {
				kept, level := prune(stepAt(t, by, fmt.Sprint(percent, "%")))
				again, _ := prune(stepAt(t, by, level))
				testkit.Equal(t, again, kept)
				keptFor[int(math.Round(percent/100*float64(all)))] = kept
			}
			distinct := map[int]bool{}
			for wanted, kept := range keptFor {
				distinct[kept] = true
				for _, other := range keptFor {
					if distance(other, wanted) < distance(kept, wanted) {
						t.Errorf("for %d entries it keeps %d, although it can keep %d", wanted, kept, other)
					}
				}
			}
			if len(distinct) < 2 {
				t.Errorf("every size gives one table: %v", keptFor)
			}
		})
	}
}

func TestAThresholdUnderAnotherCriterionAsksForItsSize(t *testing.T) {
	prune := keptBy(t)
	all, _ := prune(recipe.Step{})
	size, _ := prune(recipe.DefaultStep())
	for _, by := range recipe.Criteria() {
		sized := stepAt(t, by, strconv.FormatFloat(100*float64(size)/float64(all), 'f', 6, 64)+"%")
		want, _ := prune(sized)
		matching := sized
		matching.Level = recipe.Level{}
		matching.Threshold = recipe.AboveAlpha
		got, _ := prune(matching)
		testkit.Equal(t, got, want)
	}
}

func TestALevelThatNeedsNoEvidenceAsksForNone(t *testing.T) {
	for _, by := range recipe.Criteria() {
		if !by.IsByClass() { // so that a table can stream through a pipe
			cut, err := criteria.Resolve(nil, criteria.Request{Step: stepAt(t, by, "0.5")})
			testkit.Check(t, err)
			testkit.Equal(t, cut.Level, "0.5")
		}
	}
	_, err := criteria.Resolve(nil, criteria.Request{Step: recipe.Step{By: "luck"}})
	testkit.Fails(t, err, "luck")
}

// measure returns the measures of some lines, each of whose phrases share 7 sentence pairs.
func measure(t *testing.T, by recipe.Criterion, column int, lines ...string) (*criteria.Measures, error) {
	shape := table.ShapeOf(text.Block{Data: []byte(lines[0] + "\n")})
	meter, err := criteria.NewMeter(recipe.Measure{By: by, Column: column, Floor: -10}, "table", shape, true)
	if err != nil {
		return nil, err
	}
	for i, line := range lines {
		score := report.EntryScore{Untestable: strings.HasPrefix(line, "<s>")}
		score.Both = 7
		if err := meter.Add([]byte(line), i+1, &score); err != nil {
			return nil, err
		}
	}
	return meter.Finish(1, parallel.Silent(t.Context()))
}

const (
	counted = "a ||| x ||| 0.1 1 0.5 1 ||| 0-0 ||| 9 8 4"
	plain   = "a ||| x ||| 0.1 1 0.5 1"
	glue    = "<s> [X] ||| <s> [S] ||| 1"
)

func TestMeasures(t *testing.T) {
	// An entry that nothing composes has p(s,t) · [ln p(t|s) − floor], and each has half of the counts.
	entropy := 0.5 * (math.Log(0.5) + 10)
	for _, c := range []struct {
		by     recipe.Criterion
		column int
		lines  []string
		want   string
	}{
		{recipe.Count, recipe.UsualColumn, []string{counted, glue}, "[4 +Inf]"},
		{recipe.Count, recipe.UsualColumn, []string{plain}, "[7]"},
		{recipe.Probability, recipe.UsualColumn, []string{plain}, "[0.5]"},
		{recipe.Probability, 0, []string{plain}, "[0.1]"},
		{recipe.Probability, recipe.UsualColumn, []string{"a ||| x ||| 1 1 0.9 1 0.25 1 1 1"}, "[0.25]"},
		{recipe.Entropy, recipe.UsualColumn, []string{counted, glue, "b" + counted}, fmt.Sprintf("[%.6g +Inf %.6[1]g]", entropy)},
	} {
		measures, err := measure(t, c.by, c.column, c.lines...)
		testkit.Check(t, err)
		testkit.Equal(t, fmt.Sprintf("%.6g", measures.Values), c.want)
		standsIn := c.by == recipe.Count && c.lines[0] == plain
		testkit.Equal(t, strings.Contains(testkit.Notices(measures.Notices), "stands for c(s,t)"), standsIn)
	}
}

func TestWhatCannotBeMeasured(t *testing.T) {
	for _, c := range []struct {
		by    recipe.Criterion
		lines []string
		words string
	}{
		{recipe.Count, []string{counted, plain}, "table, line 2: this entry lacks the counts"},
		{recipe.Probability, []string{plain, "b ||| y ||| 1 1"}, "table, line 2: this entry has no score in column 2"},
		{recipe.Probability, []string{"a ||| x ||| 1 1 2.718 1"}, "table, line 1: 2.718 in column 2 is not a probability"},
		{recipe.Entropy, []string{"a [X][X] [X] ||| x [X][X] [X] ||| 1 1 1 1"}, "table: the table has hierarchical rules"},
		{recipe.Noise, []string{plain}, "does not work by a cut-off"},
	} {
		_, err := measure(t, c.by, recipe.UsualColumn, c.lines...)
		testkit.Fails(t, err, c.words)
	}
	_, err := criteria.NewMeter(recipe.Measure{By: recipe.Count}, "table", table.Shape{}, false)
	testkit.Fails(t, err, "table: the table has no counts", "Give the corpus")
}
