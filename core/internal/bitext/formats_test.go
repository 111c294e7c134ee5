package bitext

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// Links and stored records hold these names, so formats can be added but not renamed.
func TestReleasedFormatsAreOffered(t *testing.T) {
	for _, want := range []report.CorpusFormatOption{
		{Format: "bars", Label: "source ||| target"},
		{Format: "tsv", Label: "TSV"},
		{Format: "csv", Label: "CSV"},
		{Format: "tmx", Label: "TMX"},
		{Format: "po", Label: "gettext PO"},
	} {
		if !slices.Contains(Offered(), want) {
			t.Errorf("%+v is not offered", want)
		}
	}
}

func TestEachFormatIsComplete(t *testing.T) {
	seen := map[recipe.CorpusFormat]bool{"": true}
	for _, f := range formats {
		if seen[f.name] || f.label == "" || f.columnWord == "" || f.recognise == nil || f.plan == nil {
			t.Errorf("%+v repeats a name or lacks a field", f)
		}
		seen[f.name] = true
	}
}

// arrowFormat is all that a new format takes. It has a first line "arrows", and
// then one "left -> right" to a line.
var arrowFormat = format{
	name:       "arrows",
	label:      "Arrows",
	columnWord: "half",
	recognise:  func(start *opening) bool { return strings.HasPrefix(string(start.block.Data), "arrows\n") },
	plan: func(start *opening) *plan {
		return &plan{
			layout: report.CorpusLayout{Columns: []report.CorpusColumn{
				{ID: "left", Label: "the left"},
				{ID: "right", Label: "the right"},
			}},
			named:      start.namedSides(),
			find:       func(word string) int { return indexFold([]string{"left", "right"}, word) },
			favourites: [2][]int{{0, 1}, {0, 1}},
			scan:       scanArrows,
		}
	},
}

func scanArrows(in *input, sides [2]int, emit func(pair) error) error {
	for {
		line, err := in.nextLine()
		if err != nil {
			return err
		}
		halves := strings.Split(line, "->")
		if len(halves) != 2 {
			continue
		}
		next := pair{sides: [2]string{halves[sides[corpus.Source]], halves[sides[corpus.Target]]}}
		if err := emit(next); err != nil {
			return err
		}
	}
}

func TestANewFormatNeedsOnlyItsLine(t *testing.T) {
	all := formats
	t.Cleanup(func() { formats = all })
	formats = []format{barsFormat, tsvFormat, poFormat, arrowFormat}

	split := func(content string, choice recipe.CorpusChoice) (report.CorpusLayout, error) {
		layout, _, err := Split(t.Context(), enginetest.Reader(t, "f", content), choice, io.Discard, io.Discard)
		return layout, err
	}
	// The tabs would pass for TSV, but a signature goes before a guess.
	const content = "arrows\nle chat\t-> the cat\nun chien\t-> a dog\n"
	layout, err := split(content, recipe.CorpusChoice{Source: "right"})
	testkit.Check(t, err)
	testkit.Equal(t, Describe(layout), "Arrows, with the right as source and the left as target")
	if diff := cmp.Diff([][2]string{{"the cat", "le chat"}, {"a dog", "un chien"}}, layout.Preview); diff != "" {
		t.Error(diff)
	}

	layout, err = split("oui -> yes\n", recipe.CorpusChoice{Format: "arrows"})
	testkit.Check(t, err)
	testkit.Equal(t, layout.Pairs, 1)
	testkit.Equal(t, Offered()[3], report.CorpusFormatOption{Format: "arrows", Label: "Arrows"})
	testkit.Equal(t, FormatLabels(), "source ||| target, TSV, PO or Arrows")

	_, noFormat := split("oui -> yes\n", recipe.CorpusChoice{})
	_, noSide := split(content, recipe.CorpusChoice{Source: "middle"})
	testkit.Fails(t, errors.Join(noFormat, noSide, Check(recipe.CorpusChoice{Format: "x"})),
		"as “source ||| target”, TSV, PO or Arrows.",
		"“middle” does not name one half",
		"Choose bars, tsv, po or arrows.")
}

func TestDescribeNamesUnusualSeparators(t *testing.T) {
	for separator, want := range map[string]string{
		",": "CSV, with a as source and b as target",
		";": "CSV separated by semicolons, with a as source and b as target",
		"|": "CSV separated by “|”, with a as source and b as target",
	} {
		layout := report.CorpusLayout{Format: recipe.CSV, Separator: separator}
		layout.Source.Label = "a"
		layout.Target.Label = "b"
		testkit.Equal(t, Describe(layout), want)
	}
}

func TestCheckRefusesOtherAnswers(t *testing.T) {
	testkit.Check(t, Check(recipe.CorpusChoice{Header: recipe.Yes, Quotes: recipe.No}))
	testkit.Fails(t, Check(recipe.CorpusChoice{Header: "maybe"}), "“maybe”", "Choose yes or no")
	testkit.Fails(t, Check(recipe.CorpusChoice{Quotes: "true"}), "“true”", "Choose yes or no")
}
