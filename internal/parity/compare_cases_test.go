package parity_test

// The folders in testdata/compare have model-written files as people bring them, each with a
// command line in cmd. The right figures are sacreBLEU's on the bare sentences, and NumPy's over
// all possible swaps.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/internal/example"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

const (
	bareSentences = "41.95 71.40 p=0.0010 significant"
	ownScores     = "0.6758 0.7017 p=0.0005 significant"
)

var compareCases = map[string]struct {
	figures string // or "" if they are those of a flawed file
	says    string // in the verdict itself
	notice  string
	cleaned string // the figures once leftovers are removed
	refusal string
}{
	"bleu-zero-unexplained": {figures: "0.00", says: "no segment of out.txt has four words", notice: "chrF"},
	"bpe-marks":             {says: "No verdict on b.bpe against a.txt by BLEU, because b.bpe has subword marks (“@@”)", cleaned: bareSentences},
	"comet-saved-line":      {figures: ownScores, notice: "Predictions saved"},
	"comet-several-systems": {figures: ownScores, says: "b.txt is significantly better than a.txt"},
	"comet-to-json":         {figures: ownScores, says: "b.txt is significantly better than a.txt"},
	"csv-with-ids":          {figures: bareSentences, notice: "column 3 (“translation”) as output"},
	"documents-ignored":     {figures: bareSentences, says: "could be chance (p_documents = 0.2500)"},
	"fairseq-generate":      {figures: bareSentences, notice: "fairseq"},
	"html-entities":         {says: "says little, because out.txt has HTML entities", cleaned: "100.00"},
	"jsonl-as-text":         {figures: bareSentences, notice: "JSON Lines, with field “translation” as output"},
	"jsonl-one-output":      {figures: bareSentences},
	"lines-out-of-order":    {says: "No verdict on b.txt against a.txt by BLEU, because b.txt has its lines in another order"},
	"lines-slipped":         {says: "because b.txt has slipped against ref.txt from about line 3 on"},
	"lm-eval-samples":       {figures: bareSentences, notice: "“filtered_resps” as output"},
	"nbest-fields":          {says: "because b.nb1 has the fields of an n-best list (“|||”)", cleaned: bareSentences},
	"runs-copies":           {figures: "0.6258 0.6542 p=0.1782", says: "between b and a could be chance", notice: "a.1, a.2 and a.3 are copies"},
	"runs-correlated":       {figures: "0.6261 0.6531 p=0.1758", says: "between new and base could be chance"},
	"scores-ids-differ":     {figures: ownScores},
	"scores-long-table":     {figures: ownScores, says: "sysB is significantly better than sysA"},
	"scores-quoted-newline": {figures: ownScores},
	"scores-raters":         {figures: "62.5833 65.4167 p=0.1782", notice: "averaged"},
	"scores-sacrebleu-sl":   {figures: "65.5583 83.5500 p=0.0005 significant"},
	"scores-spaces":         {figures: ownScores},
	"scores-wide-table":     {figures: ownScores, says: "sysB is significantly better than sysA"},
	"sentencepiece-marks":   {says: "because b.spm has subword marks (“▁”)", cleaned: bareSentences},
	"sheet-csv":             {figures: bareSentences, says: "system2 is significantly better than system1"},
	"sheet-xlsx":            {figures: bareSentences, says: "system2 is significantly better than system1"},
	"tab-references":        {figures: "74.89", notice: "columns 1 and 2 as reference"},
	"tmx-as-text":           {refusal: "TMX"},
	"too-few-segments":      {figures: "0.6360 0.6620 p=0.0625", says: "with only 5 segments, no result could be significant"},
	"xliff-as-text":         {refusal: "XLIFF"},
}

func figuresOf(r *report.Comparison) string {
	m := r.Metrics[0]
	var figures []string
	for _, score := range m.Scores {
		figures = append(figures, m.Format(score.Score))
	}
	for _, test := range m.Comparisons {
		figures = append(figures, "p="+report.FormatP(test.P))
		if test.IsFinding() {
			figures = append(figures, "significant")
		}
	}
	return strings.Join(figures, " ")
}

// comparisonOf takes the files of a command line for the other doors.
func comparisonOf(args []string) (c comparison) {
	for i := 1; i < len(args); i++ {
		switch args[i] {
		case "-m":
			i++
			c.Metrics = args[i]
		case "-r":
			i++
			c.references = append(c.references, args[i])
		case "--score-column":
			i++
			c.Read.Columns = c.Read.Columns.With(recipe.ScoreColumn, args[i])
		default:
			c.systems = append(c.systems, core.System{Runs: strings.Split(args[i], ",")})
		}
	}
	return c
}

func TestFilesAsPeopleBringThem(t *testing.T) {
	cases := filepath.Join(testkit.Root(), "internal", "parity", "testdata", "compare")
	folders, err := os.ReadDir(cases)
	testkit.Check(t, err)
	testkit.Equal(t, len(folders), len(compareCases))
	for name, want := range compareCases {
		t.Run(name, func(t *testing.T) {
			t.Chdir(filepath.Join(cases, name))
			args := strings.Fields(read(t, "cmd"))[1:]
			c := comparisonOf(args)
			result, err := runForJSON[*report.Comparison](args)
			if want.refusal != "" {
				_, fromAPI := compareByAPI(t.Context(), c)
				_, fromPage := openTestSet(t, c).compare(c)
				refuseAlike(t, want.refusal, fromAPI, err, fromPage)
				succeed(t, append(args, "--input", "text"))
				return
			}
			testkit.Check(t, err)
			if want.figures != "" {
				testkit.Equal(t, figuresOf(result), want.figures)
			} else if strings.Contains(figuresOf(result), "significant") {
				t.Error("a flawed file got a finding")
			}
			testkit.Mentions(t, result.Verdict[0], want.says)
			testkit.Mentions(t, testkit.Notices(result.Notices), want.notice)
			agree(t, "the command line of the case", compareAlike(t, c), resultOf(result))

			if want.cleaned != "" {
				c.Read.Clean = true
				compareAlike(t, c)
				result, err := compareByCommand(c)
				testkit.Check(t, err)
				testkit.Equal(t, figuresOf(result), want.cleaned)
			}
		})
	}
}

func TestDocumentsAndDomains(t *testing.T) {
	c := inExampleOutputs(t)
	c.Trials = 300
	c.documents = "test.docs"
	var lines string
	for i := range 24 {
		lines += fmt.Sprintf("domain%d\tdoc%d\n", i/12, i%12/2) // the ids start again in each domain
	}
	write(t, c.documents, lines)
	bySegment := compareAlike(t, c).Metrics[0].Tests[1]

	c.Unit = recipe.DocumentUnit
	c.ByDomain = true
	result := compareAlike(t, c).Metrics[0]
	testkit.Equal(t, result.Tests[1].P, bySegment.PDocuments)
	testkit.Equal(t, result.Tests[1].P*(1<<12), float64(int(result.Tests[1].P*(1<<12)))) // it is exact, over 12 documents

	// A domain's scores are those of its lines alone.
	for _, path := range []string{"reference.en", "baseline.en", "tweaked.en", "fluent.en", c.documents} {
		write(t, path, testkit.Head(read(t, path), 12))
	}
	c.ByDomain = false
	alone := compareAlike(t, c).Metrics[0]
	agree(t, "the first domain", alone.Scores, result.Domains[0].Scores)
	testkit.Equal(t, result.Domains[0].Tests[1].P, alone.Tests[1].P)
}

func TestTheSourceIsNoSilentBaseline(t *testing.T) {
	c := inExampleOutputs(t)
	c.Trials = 300
	french, _ := example.Corpus("test")
	write(t, "base.fr", testkit.Head(string(french), 24))
	c.systems = append([]core.System{{Runs: []string{"base.fr"}}}, c.systems[1:]...)

	fromCommand, err := compareByCommand(c)
	testkit.Check(t, err)
	testkit.Mentions(t, fromCommand.Verdict[0], "No verdict by BLEU, because base.fr seems to be in another language")

	c.source = "source.fr"
	write(t, c.source, read(t, "base.fr"))
	fromPage, err := openTestSet(t, c).compare(c)
	testkit.Check(t, err)
	testkit.Equal(t, fromPage.Systems[fromPage.Settings.Baseline], "tweaked.en")
	testkit.Mentions(t, fromPage.Verdict[0], "There is no verdict on base.fr, because base.fr is the source text")
}

func TestChoicesOfSheetColumnsAndSegments(t *testing.T) {
	t.Chdir(t.TempDir())
	ratings := "engine\tline\tadequacy\tfluency\n"
	for i := range 20 {
		ratings += fmt.Sprintf("old\t%d\t%d\t1\nnew\t%d\t%d\t2\n", i, i%3, i+2, 1+i%4)
	}
	write(t, "book.xlsx", testkit.Workbook(t, "Read me\n", ratings))
	c := comparison{systems: []core.System{{Runs: []string{"book.xlsx"}}}}
	c.Trials = 300
	for _, step := range []struct {
		refusal string
		mend    func()
	}{
		{"without a reference", func() { c.Read.Sheet = "s2" }},
		{"2 columns of numbers", func() { c.Read.Columns = c.Read.Columns.With(recipe.ScoreColumn, "adequacy") }},
		{"lacks 2 segments", func() { c.Read.Common = true }},
	} {
		_, fromAPI := compareByAPI(t.Context(), c)
		_, fromCommand := compareByCommand(c)
		_, fromPage := openTestSet(t, c).compare(c)
		refuseAlike(t, step.refusal, fromAPI, fromCommand, fromPage)
		step.mend()
	}
	result := compareAlike(t, c)
	testkit.Equal(t, result.Segments, 18)
	testkit.Equal(t, result.Metrics[0].Scores[0].Score, 1.0) // the mean of i%3 from 2 to 19

	c.Read.Columns = c.Read.Columns.With(recipe.IDColumn, "typo")
	_, err := compareByCommand(c)
	testkit.Fails(t, err, "no file has a column “typo”")
}
