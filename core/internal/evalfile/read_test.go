package evalfile_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/compare/comparetest"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/scoring"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// The model-written test set.
const (
	reference = comparetest.Reference
	weak      = comparetest.Weak
	strong    = comparetest.Strong
)

func scoresOf(f *evalfile.File) (scores []float64) {
	for _, segment := range f.Segments {
		scores = append(scores, segment.Score)
	}
	return scores
}

func TestScoresAsPeopleSaveThem(t *testing.T) {
	for content, notice := range map[string]string{
		"0.5\n-1.25\n3\n":                            "",
		"\ufeff .5 \r\n−1.25\r\n3e0":                 "",
		"0,5\n-1,25\n3\n":                            "so “0,5” is 0.5",
		"COMET\n\"0,5\"\n\"-1,25\"\n3\n":             "line 1: “COMET” was taken for a header",
		"Ratings, May\n\nscore;\n0,5;\n-1,25;\n3;\n": "line 1: “Ratings, May” was taken for a header",
		"id,score\n1,0.5\n2,-1.25\n3,3\n":            "column 2 (“score”)",
		"id;Score\n1;0,5\n2;-1,25\n3;3\n":            "column 2 (“Score”)",
		"a \"b\t0.5\nc\t-1.25\nd, e\t3\n":            "column 2 as score",
		"mt,da\n\"a, b\",0.5\nc,-1.25\nd,3\n":        "column 2 (“da”)",
		"x\tSegment 0\tscore: 0.5\nx\tSegment 1\tscore: -1.25\nx\tSegment 2\tscore: 3\nx\tscore: 0.75\n": "line 4: COMET’s score for the whole system",
	} {
		f, err := comparetest.Read(t, "f", content, recipe.InputOptions{})
		if err != nil || f.Kind != recipe.ScoreInput || !slices.Equal(scoresOf(f), []float64{0.5, -1.25, 3}) || notice == "" && f.Notices != nil {
			t.Fatalf("%q: %+v, %v", content, f, err)
		}
		testkit.Mentions(t, testkit.Notices(f.Notices), notice)
	}
}

func TestScoreColumns(t *testing.T) {
	for column, want := range map[string][]float64{"": {80, 75}, "ID": {1, 2}, "1": {1, 2}} {
		f, err := comparetest.Read(t, "f", "id,score\n1,80\n2,75\n", recipe.InputOptions{Column: column})
		if testkit.Check(t, err); !slices.Equal(scoresOf(f), want) {
			t.Errorf("column %q: %v, want %v", column, scoresOf(f), want)
		}
	}
	_, err := comparetest.Read(t, "f", "id,score\n1,80\n2,75\n", recipe.InputOptions{Column: "comet"})
	testkit.Fails(t, err, "no column “comet”", "1 (“id”) or 2 (“score”)")
}

func TestRowNumbersAreNoticed(t *testing.T) {
	f, err := comparetest.Read(t, "f", "# Ratings\n# 2005\nsegments\n"+strings.Join(strings.Split("0123456789", ""), "\t\n"), recipe.InputOptions{})
	testkit.Check(t, err)
	testkit.Mentions(t, testkit.Notices(f.Notices), "line 3", "like row numbers")
}

func TestFaultyScores(t *testing.T) {
	for content, want := range map[string]string{
		"score\nunknown\n1\n2\n3\n":   "f, line 2: “unknown” is not a score",
		"da\n#DIV/0!\n1\n2\n3\n":      "f, line 2: “#DIV/0!” is not a score",
		"a;1\nb;2\nTotal;3\n\n":       "f, line 3: the row “Total” seems to sum up",
		"1\n2\nNaN\n":                 "f, line 3: “NaN” is not a score",
		"nan\n1\n2\n":                 "f, line 1: “nan” is not a score",
		"1\n2\n3\ngood\n":             "f, line 4: “good” is not a score",
		"1\n2\n1e999\n":               "f, line 3: “1e999” is not a score",
		"12.5\n1,250\n":               "f, line 2: “1,250” has a comma, but line 1 has a decimal point",
		"a\tb\n1\t2\n3\t4\n":          "2 columns of numbers",
		"a;1\nb;2\nc;3\nd;4;5\ne;6\n": "f, line 4: the row has 3 columns, not 2",
	} {
		_, err := comparetest.Read(t, "f", content, recipe.InputOptions{})
		testkit.Fails(t, err, want)
	}
}

func TestTextIsNotTakenForScores(t *testing.T) {
	for _, content := range []string{"", "\n", reference, "2017\nIt rains\nIt pours\n", "On May 3, 2017, it rained.\n", "# one\n# two\n", "None\nNull\n"} {
		if f, err := comparetest.Read(t, "f", content, recipe.InputOptions{}); err != nil || f.Kind != recipe.TextInput {
			t.Errorf("%q: %+v, %v", content, f, err)
		}
	}
	if f, err := comparetest.Read(t, "f", "1\n2\n", recipe.InputOptions{Kind: recipe.TextInput}); err != nil || f.Kind != recipe.TextInput {
		t.Errorf("numbers read as text: %+v, %v", f, err)
	}
}

// conllu makes a word's line of "id form lemma head label".
func conllu(lines ...string) string {
	for i, line := range lines {
		if f := strings.Fields(line); len(f) == 5 && f[0] != "#" {
			lines[i] = strings.Join([]string{f[0], f[1], f[2], "_", "_", "_", f[3], f[4], "_", "_"}, "\t")
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestDependencyF(t *testing.T) {
	gold := conllu("# newdoc", "", "# sent_id = 1", "1 cats cat 2 nsubj", "2 chase chase 0 root", "3 mice mouse 2 obj", "", "1 Yes yes 0 root", "")
	output := conllu("1-2 x _ _ _", "1 mouse mouse 3 obj", "2 dog dog 3 nsubj", "2.1 y _ _ _", "3 chases chase 0 root", "", "", "# text =")
	r := comparetest.Compared(t, comparetest.SetOf(t, "ref", gold, "a", output), recipe.DefaultComparison())
	if got := r.Metrics[0].Scores[0].Score; r.Segments != 2 || got != 200*2.0/7 {
		t.Errorf("F = %v on %d segments, want 2 matches of 3 and 4 relations", got, r.Segments)
	}
	r = comparetest.Compared(t, comparetest.SetOf(t, "ref", gold, "a", conllu("1 cats _ 2 nsubj", "2 chase _ 0 root", "", "1 yes _ 0 root")), recipe.DefaultComparison())
	if testkit.Mentions(t, testkit.Notices(r.Notices), "a: there are no lemmas"); r.Metrics[0].Scores[0].Score != 200*2.0/7 {
		t.Errorf("by word form, F = %v", r.Metrics[0].Scores[0].Score)
	}
	_, err := comparetest.Prepare(t, "ref", gold, "a", conllu("1 Yes yes 0 root"))
	testkit.Fails(t, err, "ref has 2 sentences and a has 1 sentence", "sentence splitting")
}

func TestFaultyParses(t *testing.T) {
	for content, want := range map[string]string{
		conllu("1 a a 0 root", "1 b b 0 root"):           "f, line 2: the word is numbered “1” where 2 is due",
		conllu("1 a a 0 root", "2 b b 3 obj"):            "f, line 2: the head is word 3, but the sentence has 2 words",
		conllu("# text = a", "1 a a _ _"):                "f, line 2: the head is “_”",
		"1 a a _ _ _ 0 root _ _\n":                       "f, line 1: the line has 1 column, but CoNLL-U has 10",
		conllu("1 a a 0 root", "2 b b 1 obj", "3\tc\tc"): "f, line 3: the line has 3 columns",
	} {
		_, err := comparetest.Read(t, "f", content, recipe.InputOptions{})
		testkit.Fails(t, err, want)
	}
}

// Whatever is in the files, the outcome is a message that names one, or a result that JSON can hold.
func TestAnyFileGivesAResultOrAMessage(t *testing.T) {
	atoms := []string{"\n", "\n", "\n", "1", "0", ".", ",", ";", "\t", "\"", " ", "a", "score", "nan", "#", "\tscore: 1", "\tSegment 1", conllu("1 a _ 0 root")}
	content := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(atoms), 0, 12), func(parts []string) string { return strings.Join(parts, "") })
	testkit.Property(t, func(t *rapid.T) {
		o := recipe.InputOptions{Kind: rapid.SampledFrom(append(recipe.InputKinds(), "")).Draw(t, "kind")}
		var files []*evalfile.File
		for range 2 {
			f, err := comparetest.Read(t, "file", content.Draw(t, "content"), o)
			if err != nil {
				testkit.Fails(t, err, "file")
				return
			}
			files = append(files, f)
		}
		references := files[:rapid.IntRange(0, 1).Draw(t, "references")]
		set, err := compare.Prepare(t.Context(), evalfile.Given{References: references, Systems: []evalfile.System{{Runs: files[:1]}, {Runs: files[1:]}}}, compare.Options{})
		if err != nil {
			testkit.Fails(t, err, "file")
			return
		}
		s := comparetest.SettingsFor(scoring.Names(set.Kind())...)
		s.Resamples = 20
		testkit.Check(t, comparetest.Compared(t, set, s).Write(new(strings.Builder), recipe.FormatJSON))
	})
}
