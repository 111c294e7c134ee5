package compare_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"phraselab/core/internal/compare/comparetest"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func TestBlankRowsAreLeftOut(t *testing.T) {
	gap := func(s string) string { return strings.Replace(s, "\n", "\n \n", 1) }
	clean := comparetest.Compared(t, comparetest.SetOf(t, "ref", reference, "a", weak, "b", strong), recipe.DefaultComparison())
	got := comparetest.Compared(t, comparetest.SetOf(t, "ref", gap(reference)+"\n\n", "a", gap(weak), "b", gap(strong)+"\n"), recipe.DefaultComparison())
	testkit.Mentions(t, testkit.Notices(got.Notices), "1 segment is blank in every file, and left out (the first is line 2)")
	if got.Notices = clean.Notices; !reflect.DeepEqual(got, clean) {
		t.Errorf("blank rows change the result:\n%+v\n%+v", got, clean)
	}
}

func TestBlankOutputsAndReferences(t *testing.T) {
	r := comparetest.Compared(t, comparetest.SetOf(t, "ref", reference, "a", "\n\n\n\n"), comparetest.SettingsFor("bleu"))
	if testkit.Mentions(t, testkit.Notices(r.Notices), "a: 4 segments are blank, and scored as empty output"); r.Metrics[0].Scores[0].Score != 0 {
		t.Errorf("blank output has BLEU %v", r.Metrics[0].Scores[0].Score)
	}
	r = comparetest.Compared(t, comparetest.SetOf(t, "ref1", "a b c d\n\n\n", "ref2", "\ne f g h\n\n", "a", "a\ne\nx y\n"), comparetest.SettingsFor("length"))
	testkit.Mentions(t, testkit.Notices(r.Notices), "ref1: 1 segment is without any reference",
		"ref2: 1 segment is blank, and scored against the other references only (the first is line 1)")
	if got := r.Metrics[0].Scores[0].Score; got != 0.5 {
		t.Errorf("length ratio %v, want 4 words of 8", got)
	}
}

func TestFilesThatDoNotBelongTogether(t *testing.T) {
	for want, files := range map[string][]string{
		"no system": {"ref", reference},
		"a: plain text cannot be scored without a":       {"a", weak},
		"ref: the reference is blank":                    {"ref", "\n", "a", weak},
		"ref: this file is blank":                        {"ref", "", "a", "\n"},
		"b: this file holds per-segment scores, but ref": {"ref", reference, "a", weak, "b", "1\n2\n3\n4\n"},
		"ref: the reference holds numbers":               {"ref", "1\n", "a", "2\n"},
		"b, line 2: there is no score":                   {"a", "1\n2\n3\n", "b", "1\n\n3\n"},
		"a has 3 scores and b has 2 scores":              {"a", "1\n2\n3\n", "b", "score\n1\n2\n"},
		"ref has 4 lines and a has 0 lines":              {"ref", reference, "a", ""},
	} {
		_, err := comparetest.Prepare(t, files...)
		testkit.Fails(t, err, want)
	}
}

func TestUnequalLineCountsNameTheSlip(t *testing.T) {
	files := wmt17(t)[:6]
	files[5] = strings.Join(slices.Delete(testkit.Lines(files[5]), 1499, 1500), "\n")
	_, err := comparetest.Prepare(t, files...)
	testkit.Fails(t, err, "reference.de has 3,004 lines", "FBK.de has 3,003 lines", "LIUM-NMT.de has 3,004 lines", "about line 150")
}

func TestAdviceComesAndGoes(t *testing.T) {
	for _, c := range []struct {
		reference, output, metric, notice string
		mend                              func(*recipe.Comparison)
	}{
		{"猫在垫子上睡觉。", "猫在睡觉。", "bleu", "Choose the tokenizer zh", func(s *recipe.Comparison) { s.Tokenizer = recipe.TokenizerChinese }},
		{"猫がねています。", "猫がねる。", "nist", "Japanese, which the tokenizer 13a", func(s *recipe.Comparison) { s.Tokenizer = recipe.TokenizerCharacters }},
		{"猫在睡觉。", "猫在睡觉。", "ter", "TER splits at spaces only", func(s *recipe.Comparison) { s.Metrics = []string{"chrf"} }},
		{"It rains.", "It rains .", "bleu", "a: the text looks tokenized", func(s *recipe.Comparison) { s.Tokenizer = recipe.TokenizerNone }},
		{"x\nun café", "x\nun cafe\u0301", "chrf", "a, line 2: accents are decomposed here but composed in ref, line 2", func(s *recipe.Comparison) { s.Normalize = true }},
	} {
		set, s := comparetest.SetOf(t, "ref", c.reference, "a", c.output), comparetest.SettingsFor(c.metric)
		before := comparetest.Compared(t, set, s)
		testkit.Mentions(t, testkit.Notices(before.Notices), c.notice)
		c.mend(&s)
		if after := comparetest.Compared(t, set, s); len(after.Notices) != len(before.Notices)-1 {
			t.Errorf("%q: after the remedy, the notices are %v", c.notice, after.Notices)
		}
	}
}

func TestSystemsGetDistinctNames(t *testing.T) {
	if got := comparetest.SetOf(t, "ref", reference, "a", weak, "a", strong, "a", weak).Names(); !slices.Equal(got, []string{"a", "a (2)", "a (3)"}) {
		t.Errorf("names %q", got)
	}
}
