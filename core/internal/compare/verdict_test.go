package compare_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/compare/comparetest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func TestAVerdictNamesWhatItWouldRestOn(t *testing.T) {
	repeat := func(line string) string { return strings.Repeat(line+"\n", 30) }
	japanese := []string{"ref", repeat("今日は天気がとても良いです"), "a", repeat("今日の天気は悪くないですね"), "b", repeat("今日は天気がとても良い")}
	segmented := []string{"ref", repeat("今日 は 天気 が とても 良い です"), "a", repeat("今日 の 天気 は 良い です"), "b", repeat("今日 は 天気 が とても 良い")}
	ter := []string{"a", "TER\n" + repeat("50"), "b", "TER\n" + repeat("40")}
	for name, c := range map[string]struct {
		files  []string
		change func(*recipe.Comparison)
		want   string
	}{
		"unspaced":       {japanese, nil, "No verdict on b against a by BLEU, because the text is Japanese, which the tokenizer 13a"},
		"by character":   {japanese, func(s *recipe.Comparison) { s.Tokenizer = recipe.TokenizerCharacters }, "b is significantly better"},
		"segmented":      {segmented, nil, "b is significantly better"},
		"few trials":     {segmented, func(s *recipe.Comparison) { s.Trials = 10 }, "because with only 10 trials, no result could be significant"},
		"tiny bootstrap": {[]string{"a", "1\n2\n3\n", "b", "2\n3\n5\n"}, func(s *recipe.Comparison) { s.Test = recipe.ShiftBootstrap }, "with only 3 segments"},
		"direction":      {ter, nil, "because lower is better for TER"},
		"right way":      {ter, func(s *recipe.Comparison) { s.LowerIsBetter = true }, "b is significantly better"},
		"two metrics":    {[]string{"a", "BLEU\n" + repeat("30"), "b", "chrF\n" + repeat("55")}, nil, "because b holds scores by chrF, and a by BLEU"},
		"one of several": {
			[]string{"ref", repeat("the cat sleeps on the mat"), "a", repeat("the cat sleeps on a rug"), "b", repeat("the cat sleeps on the rug"), "c", repeat("the cat sleeps </s>")},
			nil, "BLEU: b is significantly better than a. There is no verdict on c, because c has special tokens (“</s>”)",
		},
		"the reference": {
			[]string{"ref", repeat("the cat sle@@ eps on the mat"), "a", repeat("the cat sleeps on a rug"), "b", repeat("the cat sleeps on the rug")},
			nil, "because ref has subword marks (“@@”) in 30 lines, which the outputs lack",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := recipe.DefaultComparison()
			if c.change != nil {
				c.change(&s)
			}
			testkit.Mentions(t, comparetest.Compared(t, comparetest.SetOf(t, c.files...), s).Verdict[0], c.want)
		})
	}
}

func TestTheHeadlineSaysWhenMetricsDisagree(t *testing.T) {
	repeat := func(line string) string { return strings.Repeat(line+"\n", 30) }
	set := comparetest.SetOf(t, "ref", repeat("he was unquestionably overwhelmed at it"),
		"a", repeat("he was very sad at it"), "b", repeat("she is unquestionable overwhelming by that"))
	r := comparetest.Compared(t, set, comparetest.SettingsFor("bleu", "chrf", "length"))
	var text strings.Builder
	testkit.Check(t, r.Write(&text, recipe.FormatText))
	testkit.Equal(t, testkit.Lines(text.String())[0], "The metrics disagree: against a, b is better by chrF, but worse by BLEU.")
	testkit.Equal(t, comparetest.Compared(t, set, comparetest.SettingsFor("bleu", "ter")).Disagreement, "")
}

func TestNoticesStayShortWithManySystems(t *testing.T) {
	files := []string{"ref", "the cat sleeps on the mat .\nit rains .\n"}
	for i := range 40 {
		files = append(files, fmt.Sprint("system", i), fmt.Sprintf("the cat sleeps %d times .\n\n", i))
	}
	r := comparetest.Compared(t, comparetest.SetOf(t, files...), recipe.DefaultComparison())
	notices := testkit.Notices(r.Notices)
	testkit.Mentions(t, notices, "system0, system1, system2 and 37 more: 1 segment is blank")
	_, err := comparetest.Prepare(t, append(files, "long", "a\nb\nc\n")...)
	testkit.Fails(t, err, "37 more have 2 lines")
	if len(notices) > 1000 || len(err.Error()) > 400 {
		t.Errorf("too long:\n%s\n%v", notices, err)
	}
}

func TestSystemsShareAGroupExactlyIfTheyCannotBeToldApart(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		m := report.MetricResult{MetricInfo: report.MetricInfo{Better: report.LowerIsBetter}}
		for b := range rapid.IntRange(1, 9).Draw(t, "systems") {
			m.Scores = append(m.Scores, report.SystemScore{Score: float64(rapid.IntRange(0, 9).Draw(t, "score"))})
			for a := range b {
				m.Comparisons = append(m.Comparisons, report.PairTest{Baseline: a, System: b, Significant: rapid.Bool().Draw(t, "differ")})
			}
		}
		ranking := m.Rank()
		for i, above := range ranking {
			testkit.Equal(t, len(above.Groups) > 0 && above.Best <= i+1 && i+1 <= above.Worst, true)
			for _, below := range ranking[i+1:] {
				test, _ := m.Find(above.System, below.System)
				share := slices.ContainsFunc(above.Groups, func(g string) bool { return slices.Contains(below.Groups, g) })
				testkit.Equal(t, share, !test.Significant)
				testkit.Equal(t, m.Scores[above.System].Score <= m.Scores[below.System].Score, true)
			}
		}
	})
}
