package core_test

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/internal/example"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

type levels = map[core.Criterion]string

// shortPhrases build a small table from raw text.
var shortPhrases = core.Options{Tokenize: true, Lowercase: true, Extraction: core.Extraction{MaxLength: 3}}

// exampleFiles returns the first pairs of the built-in corpus.
func exampleFiles(t *testing.T, pairs int) core.Files {
	french, english := example.Corpus("train")
	return core.Files{
		Source: testkit.Write(t, "fr", testkit.Head(string(french), pairs)),
		Target: testkit.Write(t, "en", testkit.Head(string(english), pairs)),
	}
}

func smallFiles(t *testing.T) core.Files {
	return core.Files{
		Source: testkit.Write(t, "fr", testkit.French),
		Target: testkit.Write(t, "en", testkit.English),
		Table:  testkit.Write(t, "table", testkit.Table),
	}
}

func open(t *testing.T, files core.Files, options core.Options) *core.Dataset {
	t.Helper()
	dataset, err := core.Open(t.Context(), files, options)
	testkit.Check(t, err)
	t.Cleanup(dataset.Close)
	return dataset
}

func prune(t *testing.T, dataset *core.Dataset, options core.PruneOptions) string {
	t.Helper()
	var out strings.Builder
	_, err := dataset.Prune(t.Context(), &out, options)
	testkit.Check(t, err)
	return out.String()
}

func TestTheConstantsNameCriteria(t *testing.T) {
	constants := []core.Criterion{core.PValue, core.Noise, core.Entropy, core.Count, core.Probability, core.FDR}
	for _, constant := range constants {
		testkit.Check(t, recipe.Criterion(constant).Check())
	}
}

func TestATableAloneIsPrunedByTopNAndCutoffs(t *testing.T) {
	dataset := open(t, core.Files{Table: testkit.Write(t, "table", testkit.Table)}, core.Options{})
	want := strings.Replace(testkit.Table, "chat ||| the ||| 1 1 0.1 1\n", "", 1)
	testkit.Equal(t, prune(t, dataset, core.PruneOptions{Top: 1}), want)
	testkit.Equal(t, prune(t, dataset, core.PruneOptions{Levels: levels{core.Probability: "0.5"}}), want)

	for _, options := range []core.PruneOptions{{}, {Top: 1, AppendScore: true}, {Top: 1, DropSingletons: true}} {
		_, err := dataset.Prune(t.Context(), io.Discard, options)
		refusal(t, err, "needs a corpus")
	}
	_, err := dataset.Noise(t.Context(), core.NoiseOptions{})
	refusal(t, err, "needs a corpus")
	_, err = dataset.Flexibility(t.Context(), io.Discard)
	refusal(t, err, "needs a corpus")
	_, err = dataset.Sweep(t.Context(), core.SweepOptions{HoldOut: 1})
	refusal(t, err, "needs a corpus")
}

func TestEachResultHasTheNoticesOfOpeningAndItsOwn(t *testing.T) {
	files := smallFiles(t)
	files.Source = testkit.Write(t, "fr", strings.ReplaceAll(testkit.French, "é", "\xe9"))
	dataset := open(t, files, core.Options{})
	noticesAt := func(at levels) []core.Message {
		result, err := dataset.Prune(t.Context(), io.Discard, core.PruneOptions{Levels: at})
		testkit.Check(t, err)
		return result.Notices
	}
	for _, level := range []string{"2", "50%", "2"} {
		notices := noticesAt(levels{core.Count: level})
		testkit.Equal(t, len(notices), 2)
		testkit.Mentions(t, notices[0].Error(), files.Source, "Windows-1252")
		testkit.Mentions(t, notices[1].Error(), files.Table, "has no counts")
	}
	testkit.Equal(t, len(noticesAt(nil)), 1)
}

// refusal returns an error as the Message that it must be, with a remedy and some words.
func refusal(t *testing.T, err error, words ...string) {
	t.Helper()
	m, ok := errors.AsType[core.Message](err)
	if !ok || m.Remedy == "" {
		t.Fatalf("got %#v, want a Message with a remedy and %q", err, words)
	}
	testkit.Mentions(t, m.Error(), words...)
}

func messageIn(err error) core.Message {
	m, _ := errors.AsType[core.Message](err)
	return m
}

func TestOpenRefusesBadOptions(t *testing.T) {
	files := smallFiles(t)
	for words, wrong := range map[string]core.Files{
		"no corpus":     {},
		"is no corpus":  {Table: files.Table, Alignment: files.Table},
		"only one side": {Source: files.Source},
		"given twice":   {Source: files.Source, Target: files.Target, Corpus: files.Source},
	} {
		_, err := core.Open(t.Context(), wrong, core.Options{})
		refusal(t, err, words)
	}
	for words, wrong := range map[string]core.Options{
		"threads":              {Resources: core.Resources{Threads: -1}},
		"-1 gigabytes":         {Resources: core.Resources{Gigabytes: -1}},
		"NaN gigabytes":        {Resources: core.Resources{Gigabytes: math.NaN()}},
		"klingon":              {Resources: core.Resources{Encoding: "klingon"}},
		"a corpus in one file": {Layout: core.Layout{Source: "2"}},
		"model 3":              {Aligner: core.Aligner{Model: 3}},
		"iterations":           {Aligner: core.Aligner{Iterations: -1}},
		"“both”":               {Aligner: core.Aligner{Symmetrize: "both"}},
		"length":               {Extraction: core.Extraction{MaxLength: -1}},
		"cepts or gaps":        {Extraction: core.Extraction{Gaps: 1}},
		"both rules and cepts": {Extraction: core.Extraction{Hierarchical: true, Cepts: 2}},
		"“laplace”":            {Extraction: core.Extraction{Smoothing: "laplace"}},
		"variant":              {Extraction: core.Extraction{Variant: 4}},
	} {
		_, err := core.Open(t.Context(), files, wrong)
		refusal(t, err, words)
	}
	for words, wrong := range map[string]core.Layout{"“xls”": {Format: "xls"}, "yes or no": {Header: "true"}} {
		_, err := core.Open(t.Context(), core.Files{Corpus: files.Source}, core.Options{Layout: wrong})
		refusal(t, err, words)
	}
}

func TestMethodsRefuseBadOptions(t *testing.T) {
	files := smallFiles(t)
	dataset := open(t, files, core.Options{})
	for words, wrong := range map[string]core.PruneOptions{
		"“luck”":                      {Levels: levels{"luck": "1"}},
		"“high” is not a threshold":   {Levels: levels{core.PValue: "high"}},
		"“” is not a level":           {Levels: levels{core.Count: ""}},
		"“101%” is not a level":       {Levels: levels{core.Entropy: "101%"}},
		"2 is not a level":            {Levels: levels{core.Noise: "2"}},
		"fdr and noise do not go":     {Levels: levels{core.Noise: "0.1", core.FDR: "0.1"}},
		"count and entropy do not go": {Levels: levels{core.Count: "2", core.Entropy: "0"}},
		"“colour”":                    {Chance: core.Chance{Classes: "colour"}},
		"“none”":                      {Chance: core.Chance{Null: "none"}},
		"-1 runs":                     {Chance: core.Chance{Runs: -1}},
		"logarithm":                   {EntropyFloor: new(1.0)},
		"Top or Column":               {Top: -1},
		"negative":                    {Column: new(-1)},
	} {
		_, err := dataset.Prune(t.Context(), io.Discard, wrong)
		refusal(t, err, words)
	}

	for words, wrong := range map[string]core.NoiseOptions{
		"“high”":             {Betas: []string{"high"}},
		"not 0":              {Betas: []string{"0"}},
		"not 601":            {Betas: []string{"601"}},
		"0 is not a level":   {Levels: []float64{0}},
		"NaN is not a level": {Rates: []float64{math.NaN()}},
		"“colour”":           {Chance: core.Chance{Classes: "colour"}},
		"no alignment links": {Chance: core.Chance{Classes: "cepts"}},
		"“none”":             {Chance: core.Chance{Null: "none"}},
	} {
		_, err := dataset.Noise(t.Context(), wrong)
		refusal(t, err, words)
	}

	for words, wrong := range map[string]core.SweepOptions{
		"one test set":       {},
		"and TestReferences": {TestSource: files.Source},
		"or else HoldOut":    {TestSource: files.Source, TestReferences: []string{files.Target}, HoldOut: 1},
		"-1 sentence pairs":  {HoldOut: -1},
		"has seen":           {HoldOut: 1, LanguageModel: files.Table},
		"“luck”":             {HoldOut: 1, Levels: levels{"luck": "1"}},
		"“many”":             {HoldOut: 1, Levels: levels{core.Count: "1, many"}},
		"“colour”":           {HoldOut: 1, Classes: "colour"},
		"order 11":           {HoldOut: 1, Order: 11},
		"stack size":         {HoldOut: 1, Stack: -1},
		"distortion limit":   {HoldOut: 1, DistortionLimit: new(25)},
		"number of options":  {HoldOut: 1, Translations: -1},
	} {
		_, err := dataset.Sweep(t.Context(), wrong)
		refusal(t, err, words)
	}
	testkit.Equal(t, prune(t, dataset, core.PruneOptions{}), testkit.Kept) // it still works
}

func TestCompareRefusals(t *testing.T) {
	english := testkit.Write(t, "en", testkit.English)
	references := []string{english}
	one := []core.System{{Runs: references}}
	for words, wrong := range map[string]core.CompareOptions{
		"“rouge”":    {Metrics: []string{"rouge"}},
		"“page”":     {Unit: "page"},
		"“colour”":   {Columns: map[string]string{"x": "colour"}},
		"“moses”":    {Tokenizer: "moses"},
		"“audio”":    {Input: "audio"},
		"“t”":        {Test: "t"},
		"trials":     {Trials: -1},
		"alpha":      {Alpha: 1},
		"confidence": {Confidence: 95},
		"“tukey”":    {Correction: "tukey"},
		"threads":    {Resources: core.Resources{Threads: -1}},
	} {
		_, err := core.Compare(t.Context(), references, one, wrong)
		refusal(t, err, words)
	}

	set := func(name string) string {
		return `<tstset sysid="` + name + `"><doc docid="d"><seg id="1">a cat</seg></doc></tstset>` + "\n"
	}
	several := testkit.Write(t, "systems.sgm", set("old")+set("new"))
	for words, wrong := range map[string][]core.System{
		"output":          nil,
		"has no output":   {{Name: "empty"}},
		"cannot be read":  {{Runs: []string{english + ".missing"}}},
		"has 1 line":      {{Runs: []string{testkit.Write(t, "short", "a cat\n")}}},
		"several systems": {{Runs: []string{several, english}}},
	} {
		_, err := core.Compare(t.Context(), references, wrong, core.CompareOptions{})
		refusal(t, err, words)
	}
	_, err := core.Compare(t.Context(), nil, one, core.CompareOptions{})
	refusal(t, err, "reference")
}

func TestAFaultInAFileHasItsPlace(t *testing.T) {
	at := func(err error, path string, line int, words ...string) {
		t.Helper()
		refusal(t, err, words...)
		m := messageIn(err)
		testkit.Equal(t, m.File, path)
		testkit.Equal(t, m.Line, line)
	}
	files := smallFiles(t)
	opening := func(change func(*core.Files)) error {
		changed := files
		change(&changed)
		_, err := core.Open(t.Context(), changed, core.Options{})
		return err
	}
	missing := files.Table + ".missing"
	folder := t.TempDir()
	links := testkit.Write(t, "links", "0-0\n0-9\n\n\n\n")
	quoted := testkit.Write(t, "corpus.csv", "fr,en\noui,yes\n\"non,no\n")
	at(opening(func(f *core.Files) { f.Table = missing }), missing, 0, "Check the path")
	at(opening(func(f *core.Files) { f.Source = folder }), folder, 0, "folder")
	at(opening(func(f *core.Files) { f.Alignment = links }), links, 2, "“0-9”", "set Options.SkipBadLines")
	at(opening(func(f *core.Files) { *f = core.Files{Corpus: quoted} }), quoted, 3, "quotes")

	_, err := open(t, files, core.Options{}).Sweep(t.Context(), core.SweepOptions{HoldOut: 1, Weights: missing})
	at(err, missing, 0, "Check the path")

	files.Table = testkit.Write(t, "table", testkit.Table+"oops\n")
	dataset := open(t, files, core.Options{})
	_, err = dataset.Prune(t.Context(), io.Discard, core.PruneOptions{})
	at(err, files.Table, 6, "set Options.SkipBadLines")
	_, err = dataset.Noise(t.Context(), core.NoiseOptions{})
	at(err, files.Table, 6, "set Options.SkipBadLines")
	_, err = dataset.Flexibility(t.Context(), io.Discard)
	at(err, files.Table, 6)
	testkit.Equal(t, strings.Contains(err.Error(), "SkipBadLines"), false) // it keeps every line
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestAWritersErrorComesBack(t *testing.T) {
	dataset := open(t, exampleFiles(t, 20), shortPhrases)
	full := failingWriter{errors.New("full")}
	_, err := dataset.Prune(t.Context(), full, core.PruneOptions{})
	testkit.Equal(t, errors.Is(err, full.err), true)
	_, err = dataset.Flexibility(t.Context(), full)
	testkit.Equal(t, errors.Is(err, full.err), true)
}
