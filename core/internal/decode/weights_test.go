package decode_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

const mosesINI = "[feature]\nKENLM name=LM0 order=4\n\n# tuned\n[weight]\nUnknownWordPenalty0= 1\nWordPenalty0= -0.5\nPhrasePenalty0= 0.25\nTranslationModel0= 1 2\nDistortion0= 0.125\nLM0= 3\n"

func TestWeightFiles(t *testing.T) {
	for content, want := range map[string]string{
		mosesINI: "[0.125 3 -0.5 0.25 1 2]",
		recipe.FeatureVector{1, 2, 3, 4, 5, 6e-9}.Format("\n"): "[1 2 3 4 5 6e-09]",
		"lm = 1 # more\nTM 0 0\n":                              "[0.3 1 -1 0.2 0 0]weights: the default weights were used for Distortion0, WordPenalty0, PhrasePenalty0.",
		"":                                                     "weights: there are no weights",
		"[weight]\nmine= 2\nPhraseDictionaryMemory0= 1 2\nDistortion0= 3\n[feature]\nIRSTLM name=mine\nDistortion\nWordPenalty\n": "[3 2 -1 0 1 2]weights: the default weights were used for WordPenalty0.\nweights: the weight 0 was used for PhrasePenalty0, which this system does not have.",
		"[weight-l]\n1\n[weight-t]\n2\n3\n[weight-d]\n4\n[weight-w]\n5\n":                                                         "[4 1 5 0 2 3]weights: the weight 0 was used for PhrasePenalty0, which this system does not have.",
		mosesINI + "[distortion-limit]\n4\n":                                                                                      "[0.125 3 -0.5 0.25 1 2]weights: only the weights were read: the distortion limit is 6 here, and 4 in the file. To translate as Moses would, set the same limit (--distortion-limit).",
		"KENLM0= 1\nKENLM1= 2\n":                                                                                                  "weights, line 2: “KENLM0” and “KENLM1” both stand for LM0",
		"LM0= 0,5\n":                                                                                                              "weights, line 1: “0,5” is not a weight",
		"LM0= NaN\n":                                                                                                              "weights, line 1: “NaN” is not a weight",
		"LM0= 1\nLM= 2\n":                                                                                                         "weights, line 2: LM is given twice",
		"LM0= 1 2\n":                                                                                                              "weights, line 1: LM0 has 2 weights",
		"\nTranslationModel0= 1 1 1 1\n":                                                                                          "weights, line 2: TranslationModel0 has 4 weights, but the table has 2 scores",
		"LexicalReordering0= 1 1 1 1 1 1\n":                                                                                       "weights, line 1: the decoder has no weight “LexicalReordering0”",
	} {
		weights, notices, err := decode.ReadWeights(enginetest.Reader(t, "weights", content), 2, recipe.DefaultSearch())
		if err != nil {
			testkit.Fails(t, err, want)
		} else {
			testkit.Equal(t, strings.TrimSpace(fmt.Sprint(weights)+testkit.Notices(notices)), want)
		}
	}
}

// Whatever the file, it is refused by name, or gives weights that can be written and read again.
func FuzzWeights(f *testing.F) {
	f.Add(mosesINI)
	f.Fuzz(func(t *testing.T, content string) {
		r, err := text.Open("weights", strings.NewReader(content), "")
		var weights recipe.FeatureVector
		if err == nil {
			r.SetLimit(text.Limit{Bytes: 1 << 20})
			weights, _, err = decode.ReadWeights(r, 2, recipe.DefaultSearch())
		}
		if err != nil {
			testkit.Mentions(t, err.Error(), "weights")
			return
		}
		again, _, err := decode.ReadWeights(enginetest.Reader(t, "again", weights.Format("\n")), 2, recipe.DefaultSearch())
		testkit.Check(t, err)
		testkit.Equal(t, fmt.Sprint(again), fmt.Sprint(weights.Rounded()))
	})
}

func TestTestSetsAreLinedUp(t *testing.T) {
	lineUp := func(source, reference string) (*decode.TestSet, error) {
		return decode.NewTestSet(enginetest.Sentences(t, "fr", source), enginetest.Sentences(t, "en", reference))
	}
	set, err := lineUp("a\n\nb  c\n\n", "x\n\ny\nz\n\n\n")
	testkit.Check(t, err)
	testkit.Equal(t, fmt.Sprintf("%q %q", set.Source, set.References), `["a" "b c" ""] [["x" "y" "z"]]`)
	testkit.Mentions(t, testkit.Notices(set.Notices), "1 row is blank", "line 4")
	_, err = lineUp("a\nb\nc\n", "x\ny\n")
	testkit.Fails(t, err, "fr has 3 lines but en has 2")
	_, err = lineUp("a\n", "\n")
	testkit.Fails(t, err, "en: the file has no words")
	_, err = decode.ReadFile(enginetest.Reader(t, "fr", "a\n"+strings.Repeat("a ", decode.MaxWords+1)), recipe.Preparation{})
	testkit.Fails(t, err, "fr, line 2", "20,000 words")
}
