// Package parity_test gives the same settings to the core's three front doors, and holds
// their entries and figures to one another.
//
// A test describes its files and settings once, as a dataset. Each door puts that into its
// own words: flags (command_test.go), the page's calls to its worker (page_test.go), or the
// options of package core (api_test.go). The page is asked twice, since after a reload it
// answers from what it has stored.
package parity_test

import (
	"errors"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"phraselab/core"
	"phraselab/internal/example"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // thousands of small jobs would spend much of their time on garbage
	m.Run()
}

// A dataset is files in the working folder, and how the missing ones are made.
type dataset struct {
	name string
	core.Files
	hasTestSet bool // in test.fr and test.en
	recipe     recipe.Dataset
	sides      [2]string // of Files.Corpus
	lenient    recipe.Lenient
	// kind is that of the table, given or built.
	kind recipe.Extraction
}

// isContiguous reports whether the table has neither gaps nor nonterminals.
func (d dataset) isContiguous() bool {
	return d.kind.Kind == recipe.Phrases || d.kind.Kind == recipe.Gappy && d.kind.Gaps == 0
}

// The kinds of table. Short phrases keep them small.
var (
	phrases  = recipe.Extraction{Kind: recipe.Phrases, MaxLength: 4}
	rules    = recipe.Extraction{Kind: recipe.Rules, MaxLength: 4}
	gappy    = recipe.Extraction{Kind: recipe.Gappy, MaxLength: 4, Cepts: 2, Gaps: 1}
	gapless  = recipe.Extraction{Kind: recipe.Gappy, MaxLength: 5, Cepts: 3}
	smoothed = recipe.Extraction{Kind: recipe.Phrases, MaxLength: 3, Smoothing: recipe.KneserNey}
	flexible = recipe.Extraction{Kind: recipe.Phrases, MaxLength: 3, Flexibility: true}
)

// inExample makes the working folder a new one, with the start of the model-written example
// as raw text.
func inExample(t *testing.T) {
	const pairs, testPairs = 200, 15
	t.Chdir(t.TempDir())
	french, english := example.Corpus("train")
	write(t, "train.fr", testkit.Head(string(french), pairs))
	write(t, "train.en", testkit.Head(string(english), pairs))
	french, english = example.Corpus("test")
	write(t, "test.fr", testkit.Head(string(french), testPairs))
	write(t, "test.en", testkit.Head(string(english), testPairs))
}

func write(t *testing.T, path, content string) {
	t.Helper()
	testkit.Check(t, os.WriteFile(path, []byte(content), 0o600))
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	testkit.Check(t, err)
	return string(content)
}

// built returns the example with a table that each door builds itself.
func built(name string, kind recipe.Extraction) dataset {
	d := dataset{name: "built " + name, kind: kind, recipe: recipe.DefaultDataset()}
	d.Source = "train.fr"
	d.Target = "train.en"
	d.recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	d.recipe.Extract = kind
	return d
}

// given returns the example with a table in a file.
func given(t *testing.T, name string, kind recipe.Extraction) dataset {
	d := built(name, kind)
	d.name = "given " + name
	d.Table = strings.ReplaceAll(name, " ", "-") + ".table"
	succeed(t, slices.Concat([]string{"extract", "-o", d.Table}, d.corpusFlags(), d.extractionFlags()))
	d.recipe.Extract = recipe.DefaultDataset().Extract
	return d
}

// edited returns the example with a phrase table whose lines are changed.
func edited(t *testing.T, name string, edit func(lines []string) []string) dataset {
	d := given(t, name, phrases)
	write(t, d.Table, strings.Join(edit(testkit.Lines(read(t, d.Table))), "\n")+"\n")
	return d
}

// unsorted has the translations of a source phrase far apart.
func unsorted(t *testing.T) dataset {
	return edited(t, "unsorted", func(lines []string) []string {
		slices.SortStableFunc(lines, func(a, b string) int { return len(a) - len(b) })
		return lines
	})
}

// bare has neither links nor counts, and a malformed line that is skipped.
func bare(t *testing.T) dataset {
	d := edited(t, "bare", func(lines []string) []string {
		for i, line := range lines {
			lines[i] = strings.Join(strings.Split(line, " ||| ")[:3], " ||| ")
		}
		return slices.Insert(lines, len(lines)/2, "not an entry")
	})
	d.lenient.SkipBad = true
	return d
}

// inOneFile has the corpus as TSV, with the target first, and its own choice of aligner.
func inOneFile(t *testing.T) dataset {
	var rows strings.Builder
	english := testkit.Lines(read(t, "train.en"))
	for i, french := range testkit.Lines(read(t, "train.fr")) {
		rows.WriteString(english[i] + "\t" + french + "\n")
	}
	write(t, "train.tsv", rows.String())

	d := built("from one file", phrases)
	d.Files = core.Files{Corpus: "train.tsv"}
	d.sides = [2]string{"2", "1"}
	d.recipe.Align = recipe.Alignment{Model: recipe.UniformModel, Iterations: 3, Symmetrize: recipe.Union}
	return d
}

// withAlignment gives the dataset links that no door would make by default.
func (d dataset) withAlignment(t *testing.T) dataset {
	d.name += " with an alignment"
	d.Alignment = "train.align"
	succeed(t, append([]string{"align", "--symmetrize", recipe.Union, "-o", d.Alignment}, d.corpusFlags()...))
	return d
}

func (d dataset) withTestSet() dataset {
	d.name += " with a test set"
	d.hasTestSet = true
	return d
}

// each runs a test on each of some datasets.
func each(t *testing.T, test func(*testing.T, doors), datasets ...dataset) {
	for _, d := range datasets {
		t.Run(d.name, func(t *testing.T) { test(t, open(t, d)) })
	}
}

// doors have one dataset open.
type doors struct {
	dataset
	command command
	page    *page
	api     api
}

func open(t *testing.T, d dataset) doors {
	return doors{dataset: d, command: openCommand(t, d), page: openPage(t, d), api: openAPI(t, d)}
}

// agree ends the test unless a door's answer is the API's.
func agree[T any](t *testing.T, door string, fromAPI, fromDoor T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(fromAPI, fromDoor, options...); diff != "" {
		t.Fatalf("(- the API, + %s)\n%.3000s", door, diff)
	}
}

// refuseAlike ends the test unless the API's error has some words, and the other doors
// give its problem too. Each door may have its own name for a file, and its own remedy.
func refuseAlike(t *testing.T, words string, fromAPI error, fromOthers ...error) {
	t.Helper()
	refusal, ok := errors.AsType[core.Message](fromAPI)
	if !ok {
		t.Fatalf("the API gives %v, not a refusal", fromAPI)
	}
	testkit.Mentions(t, refusal.Problem, words)
	for _, err := range fromOthers {
		testkit.Fails(t, err, refusal.Problem)
	}
}

// A criterion's value must keep some entries of each table here, and remove some.
var values = map[recipe.Criterion]string{
	recipe.PValue:      "a+e",
	recipe.Noise:       "0.02",
	recipe.FDR:         "0.3",
	recipe.Entropy:     "0.001",
	recipe.Count:       "2",
	recipe.Probability: "0.2",
}

func valueOf(t *testing.T, by recipe.Criterion) string {
	t.Helper()
	if values[by] == "" {
		t.Fatalf("the criterion %s needs a value in this package's list", by)
	}
	return values[by]
}
