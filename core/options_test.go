package core_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

// An option is one field of a struct of options, such as "Aligner.Model". Leaving it out must
// give what its documented default gives, and the other value must give something else.
type option[Options any] struct {
	field        string
	usual, other any     // usual is nil if the default is the zero value
	beside       Options // the options that it needs to have an effect
}

// checkOptions tries each option. It also fails for a field that has no case and is not among
// those that are tested elsewhere.
func checkOptions[Options any](t *testing.T, outcome func(*testing.T, Options) string, cases []option[Options], elsewhere ...string) {
	tested := elsewhere
	for _, c := range cases {
		tested = append(tested, c.field)
		t.Run(c.field, func(t *testing.T) {
			with := func(value any) string {
				options := c.beside
				field := reflect.ValueOf(&options).Elem()
				for name := range strings.SplitSeq(c.field, ".") {
					field = field.FieldByName(name)
				}
				field.Set(reflect.ValueOf(value))
				return outcome(t, options)
			}
			byDefault := outcome(t, c.beside)
			if c.usual != nil {
				testkit.Equal(t, with(c.usual), byDefault)
			}
			if with(c.other) == byDefault {
				t.Errorf("%v has no effect", c.other)
			}
		})
	}
	for _, field := range fieldsOf(reflect.TypeFor[Options](), "") {
		if !slices.Contains(tested, field) {
			t.Errorf("%s has no test", field)
		}
	}
}

func fieldsOf(options reflect.Type, prefix string) (names []string) {
	for field := range options.Fields() {
		if field.Type.Kind() == reflect.Struct {
			names = append(names, fieldsOf(field.Type, prefix+field.Name+".")...)
		} else {
			names = append(names, prefix+field.Name)
		}
	}
	return names
}

// resources are the fields that change no result; see resources_test.go.
var resources = []string{"Resources.Threads", "Resources.Gigabytes", "Resources.Progress"}

func TestTheOptionsOfBuildingATable(t *testing.T) {
	files := exampleFiles(t, 40)
	table := func(t *testing.T, options core.Options) string {
		return prune(t, open(t, files, options), core.PruneOptions{Levels: levels{core.PValue: "0"}})
	}
	rules := core.Options{Extraction: core.Extraction{Hierarchical: true}}
	flexibleRules := core.Options{Extraction: core.Extraction{Hierarchical: true, Flexibility: true, MaxLength: 4}}
	cepts := core.Options{Extraction: core.Extraction{Cepts: 2}}
	checkOptions(t, table, []option[core.Options]{
		{field: "Tokenize", other: true},
		{field: "Lowercase", other: true},
		{field: "Aligner.Model", usual: 2, other: 1},
		{field: "Aligner.Iterations", usual: 5, other: 1},
		{field: "Aligner.Symmetrize", usual: "grow-diag-final-and", other: "union"},
		{field: "Extraction.MaxLength", usual: 7, other: 8},
		{field: "Extraction.MaxLength", usual: 10, other: 9, beside: rules},
		{field: "Extraction.MaxLength", usual: 200, other: 2, beside: cepts},
		{field: "Extraction.Hierarchical", other: true},
		{field: "Extraction.Cepts", other: 2},
		{field: "Extraction.Gaps", other: 1, beside: cepts},
		{field: "Extraction.Smoothing", other: "good-turing"},
		{field: "Extraction.Flexibility", other: true},
		{field: "Extraction.Variant", usual: 3, other: 2, beside: flexibleRules},
	}, append(resources, // the others are those of the next test
		"Resources.Encoding", "SkipBadLines", "AllowMissing", "AsText", "Layout.Sheet",
		"Layout.Format", "Layout.Source", "Layout.Target", "Layout.Header", "Layout.Quotes")...)
}

func TestTheOptionsOfReadingFiles(t *testing.T) {
	const table = "chat ||| cat ||| 1\n"
	layout := func(l core.Layout) core.Options { return core.Options{Layout: l} }
	for name, c := range map[string]struct {
		corpus, table   string
		options         core.Options
		byDefault, with string // the counts of the table's first entry, or words of an error
	}{
		"Encoding": {
			"\xea\xee\xf2 ||| cat\nchat ||| cat\n", "кот ||| cat ||| 1\n" + table,
			core.Options{Resources: core.Resources{Encoding: "windows-1251"}}, "0 0 2", "1 1 2",
		},
		"SkipBadLines": {
			"chat ||| cat\n", table + "oops\n", core.Options{SkipBadLines: true}, "Options.SkipBadLines", "1 1 1",
		},
		"AllowMissing": {
			"chien ||| dog\n", strings.Repeat(table, 20), core.Options{AllowMissing: true}, "Options.AllowMissing", "0 0 0",
		},
		"Layout.Sheet":  {testkit.Workbook(t, "chien\tcat\n", "chat\tcat\n"), table, layout(core.Layout{Sheet: "S2"}), "0 0 1", "1 1 1"},
		"Layout.Format": {"chat\tcat ||| x\n", table, layout(core.Layout{Format: "TSV"}), "0 1 0", "1 1 1"},
		"Layout.Source": {"x\tcat\tchat\n", table, layout(core.Layout{Source: "3", Target: "2"}), "0 0 1", "1 1 1"},
		"Layout.Header": {"le chat\ta cat\nchat\tcat\n", table, layout(core.Layout{Header: "yes"}), "2 2 2", "1 1 1"},
		"Layout.Quotes": {"\"chat\"\t\"cat\"\nchat\tcat\n", table, layout(core.Layout{Quotes: "yes"}), "1 1 1", "2 2 2"},
	} {
		t.Run(name, func(t *testing.T) {
			files := core.Files{Corpus: testkit.Write(t, "corpus", c.corpus), Table: testkit.Write(t, "table", c.table)}
			counts := func(options core.Options) string {
				var out strings.Builder
				everything := core.PruneOptions{Levels: levels{core.PValue: "0"}, AppendCounts: true}
				if _, err := open(t, files, options).Prune(t.Context(), &out, everything); err != nil {
					return err.Error()
				}
				return testkit.Head(out.String(), 1)
			}
			testkit.Mentions(t, counts(core.Options{}), c.byDefault)
			testkit.Mentions(t, counts(c.options), "||| "+c.with+"\n")
		})
	}
}

func TestMarkupIsReadAsTextOnlyOnRequest(t *testing.T) {
	page := testkit.Write(t, "page", "<html>\nchat\n</html>\n")
	files := core.Files{Source: page, Target: page}
	_, err := core.Open(t.Context(), files, core.Options{})
	testkit.Fails(t, err, "an HTML page", "Options.AsText")
	testkit.Mentions(t, prune(t, open(t, files, core.Options{AsText: true}), core.PruneOptions{Levels: levels{core.PValue: "0"}}), "chat ||| chat")
}

func TestTheOptionsOfPrune(t *testing.T) {
	dataset := open(t, exampleFiles(t, 100), shortPhrases)
	byNoise := core.PruneOptions{Levels: levels{core.Noise: "0.05"}}
	byShuffles := core.PruneOptions{Levels: byNoise.Levels, Chance: core.Chance{Null: "sentences"}}
	outcome := func(t *testing.T, options core.PruneOptions) string {
		var out strings.Builder
		result, err := dataset.Prune(t.Context(), &out, options)
		testkit.Check(t, err)
		return fmt.Sprintln(*result) + out.String()
	}
	checkOptions(t, outcome, []option[core.PruneOptions]{
		{field: "Levels", usual: levels{core.PValue: "a+e"}, other: levels{core.PValue: "a-e"}},
		{field: "Chance.Classes", usual: "cepts", other: "none", beside: byNoise},
		{field: "Chance.Null", usual: "exact", other: "words", beside: byNoise},
		{field: "Chance.Runs", usual: 10, other: 1, beside: byShuffles},
		{field: "Chance.Seed", usual: new(uint64(1)), other: new(uint64(0)), beside: byShuffles},
		{field: "EntropyFloor", usual: new(-10.0), other: new(0.0), beside: core.PruneOptions{Levels: levels{core.Entropy: "0.002"}}},
		{field: "Top", other: 1},
		{field: "Column", usual: new(2), other: new(0), beside: core.PruneOptions{Top: 1}},
		{field: "Column", usual: new(2), other: new(0), beside: core.PruneOptions{Levels: levels{core.Probability: "0.6"}}},
		{field: "KeepWords", other: true},
		{field: "DropSingletons", other: true, beside: core.PruneOptions{Levels: levels{core.PValue: "a-e"}}},
		{field: "Removed", other: true},
		{field: "AppendCounts", other: true},
		{field: "AppendScore", other: true},
		{field: "ScoreFeature", other: true},
	})
}

func TestTheUsualColumnIsThatOfATableWithFlexibility(t *testing.T) {
	options := shortPhrases
	options.Extraction.Flexibility = true
	dataset := open(t, exampleFiles(t, 100), options)
	byDefault := prune(t, dataset, core.PruneOptions{Top: 1})
	testkit.Equal(t, prune(t, dataset, core.PruneOptions{Top: 1, Column: new(4)}), byDefault)
	testkit.Equal(t, prune(t, dataset, core.PruneOptions{Top: 1, Column: new(2)}) == byDefault, false)
}

func TestTheOptionsOfNoise(t *testing.T) {
	dataset := open(t, exampleFiles(t, 100), shortPhrases)
	outcome := func(t *testing.T, options core.NoiseOptions) string {
		result, err := dataset.Noise(t.Context(), options)
		testkit.Check(t, err)
		return fmt.Sprint(*result)
	}
	byShuffles := core.NoiseOptions{Chance: core.Chance{Null: "sentences"}}
	sixteen := strings.Fields("2 5 8 a-e a+e 10 11 12 13 14 15 16 18 20 25 30")
	checkOptions(t, outcome, []option[core.NoiseOptions]{
		{field: "Chance.Classes", usual: "cepts", other: "gaps"},
		{field: "Chance.Null", usual: "exact", other: "words"},
		{field: "Chance.Runs", usual: 10, other: 9, beside: byShuffles},
		{field: "Chance.Seed", usual: new(uint64(1)), other: new(uint64(0)), beside: byShuffles},
		{field: "Betas", usual: sixteen, other: []string{"600"}},
		{field: "Levels", usual: []float64{0.0015, 0.01, 0.05}, other: []float64{}},
		{field: "Rates", other: []float64{0.1}},
	})

	unlinked, err := open(t, smallFiles(t), core.Options{}).Noise(t.Context(), core.NoiseOptions{})
	testkit.Check(t, err)
	testkit.Equal(t, unlinked.Classes, "source-length")
}

func TestTheOptionsOfSweep(t *testing.T) {
	dataset := open(t, exampleFiles(t, 100), shortPhrases)
	outcome := func(t *testing.T, options core.SweepOptions) string {
		result, err := dataset.Sweep(t.Context(), options)
		testkit.Check(t, err)
		return fmt.Sprint(*result)
	}
	french, english := example.Corpus("test")
	file := func(content []byte) string { return testkit.Write(t, "test", testkit.Head(string(content), 4)) }
	otherFrench, otherEnglish := example.Corpus("dev")
	const model = "\\data\\\nngram 1=4\n\n\\1-grams:\n-1\t<unk>\n-1\t<s>\n-1\t</s>\n-1\tthe\n\n\\end\\\n"
	weights := func(ofModel string) string {
		return testkit.Write(t, "weights", "Distortion0= 0.3\nLM0= "+ofModel+"\nWordPenalty0= -1\nPhrasePenalty0= 0.2\nTranslationModel0= 0.2 0.2 0.2 0.2\n")
	}

	plain := core.SweepOptions{TestSource: file(french), TestReferences: []string{file(english)}, Levels: levels{core.Count: "2"}}
	at := func(chosen levels) core.SweepOptions { return core.SweepOptions{HoldOut: 4, Stack: 3, Levels: chosen} }
	const usualLevels = "a-e, a+e, 20, 50, 100"
	checkOptions(t, outcome, []option[core.SweepOptions]{
		{field: "TestSource", other: file(otherFrench), beside: plain},
		{field: "TestReferences", other: []string{file(english), file(otherEnglish)}, beside: plain},
		{field: "HoldOut", other: 5, beside: at(plain.Levels)},
		{field: "Seed", usual: new(uint64(1)), other: new(uint64(0)), beside: at(plain.Levels)},
		{field: "Levels", usual: levels{core.PValue: usualLevels}, other: plain.Levels, beside: at(nil)},
		{
			field: "Levels", beside: at(levels{core.Count: "match"}),
			usual: levels{core.PValue: usualLevels, core.Count: "match"}, other: levels{core.PValue: "20", core.Count: "match"},
		},
		{field: "Classes", usual: "cepts", other: "none", beside: at(levels{core.Noise: "0.05"})},
		{field: "EntropyFloor", usual: new(-10.0), other: new(0.0), beside: at(levels{core.Entropy: "0.002"})},
		{field: "KeepWords", other: true, beside: at(levels{core.PValue: "a+e"})},
		{field: "LanguageModel", other: testkit.Write(t, "model", model), beside: plain},
		{field: "Order", usual: 4, other: 1, beside: plain},
		{field: "Weights", usual: weights("0.5"), other: weights("5"), beside: plain},
		{field: "Stack", usual: 100, other: 1, beside: plain},
		{field: "DistortionLimit", usual: new(6), other: new(0), beside: plain},
		{field: "Translations", usual: 30, other: 1, beside: plain},
	})
}

func TestTheOptionsOfCompare(t *testing.T) {
	// The text has capitals, accents in two spellings, and a file that is not UTF-8.
	_, contents := example.Outputs()
	references := []string{testkit.Write(t, "reference", strings.ReplaceAll(string(contents[0]), " the ", " the é "))}
	var systems []core.System
	for i, instead := range []string{" The ", " the e\u0301 ", " the \xe9 "} {
		output := strings.ReplaceAll(string(contents[1+i]), " the ", instead)
		systems = append(systems, core.System{Runs: []string{testkit.Write(t, fmt.Sprint("system", i), output)}})
	}
	scores := []core.System{
		{Runs: []string{testkit.Write(t, "old", "1\t9\n2\t8\n3\t7\n4\t6\n5\t5\n6\t4\n")}},
		{Runs: []string{testkit.Write(t, "new", "2\t1\n4\t2\n6\t3\n8\t4\n9\t1\n9\t1\n")}},
	}
	outcome := func(t *testing.T, options core.CompareOptions) string {
		compare := func() (*core.CompareResult, error) { return core.Compare(t.Context(), references, systems, options) }
		if options.ScoreColumn != "" {
			compare = func() (*core.CompareResult, error) { return core.Compare(t.Context(), nil, scores, options) }
		}
		result, err := compare()
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(result.Metrics) // without the signature, which would show any option
	}

	quick := core.CompareOptions{Metrics: []string{"bleu"}, Trials: 200}
	inDocuments := quick
	inDocuments.Documents = testkit.Write(t, "docs", strings.Repeat("news a\nnews b\nchat c\nchat d\n", 6))
	byTER := core.CompareOptions{Metrics: []string{"ter"}, Trials: 200}
	ofScores := core.CompareOptions{ScoreColumn: "1", Input: "scores"}
	testkit.Mentions(t, outcome(t, quick), "[{bleu ")
	testkit.Mentions(t, outcome(t, ofScores), "[{mean ")
	checkOptions(t, outcome, []option[core.CompareOptions]{
		{field: "Resources.Encoding", usual: "windows-1252", other: "windows-1251", beside: quick},
		{field: "Metrics", usual: []string{"bleu", "chrf"}, other: []string{"bleu"}, beside: core.CompareOptions{Trials: 200}},
		{field: "Tokenizer", usual: "13a", other: "char", beside: quick},
		{field: "Lowercase", other: true, beside: quick},
		{field: "TERCase", other: true, beside: byTER},
		{field: "Normalize", other: true, beside: quick},
		{field: "Input", usual: "text", other: "conllu", beside: quick},
		{field: "ScoreColumn", other: "2", beside: ofScores},
		{field: "LowerIsBetter", other: true, beside: ofScores},
		{field: "Test", usual: "randomization", other: "bootstrap", beside: quick},
		{field: "Trials", usual: 10_000, other: 9999, beside: core.CompareOptions{Metrics: quick.Metrics}},
		{field: "Seed", usual: new(uint64(12345)), other: new(uint64(0)), beside: quick},
		{field: "Alpha", usual: 0.05, other: 0.0001, beside: quick},
		{field: "Confidence", usual: 0.95, other: 0.9, beside: quick},
		{field: "AllPairs", other: true, beside: quick},
		{field: "Correction", usual: "holm", other: "none", beside: quick},
		{field: "FunctionWords", other: []string{"the"}, beside: core.CompareOptions{Metrics: []string{"meteor"}, Trials: 200}},
		{field: "Source", other: systems[1].Runs[0], beside: quick},
		{field: "Documents", other: inDocuments.Documents, beside: quick},
		{field: "Unit", usual: "segment", other: "document", beside: inDocuments},
		{field: "ByDomain", other: true, beside: inDocuments},
	}, append(resources, "Columns", "Sheet", "CommonSegments", "Clean")...) // internal/parity tests those
}
