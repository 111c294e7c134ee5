package flaw_test

import (
	"slices"
	"strings"
	"testing"

	"phraselab/core/internal/flaw"
	"phraselab/core/internal/random"
	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

func TestLeftoversAreFoundAndRemoved(t *testing.T) {
	const want = "It's a well-known café."
	for _, line := range []string{
		"It's a well-kno@@ wn caf@@ é.",
		"▁It 's ▁a ▁well - known ▁caf é .",
		"It 's Ġa Ġwell - known Ġcafé .",
		"It's a well-kno ##wn café.",
		"It ￭'s a well ￭-￭ known café ￭.",
		"It's a well @-@ known café.",
		"<pad> It's a well-known café.</s>",
		"[CLS] It's a well-known café. [SEP]",
		"eng_Latn It's a well-known café.<|endoftext|>",
		">>eng<< It's a well-known café.",
		"It&amp;apos;s a well-known caf&#xe9;.",
		`It's a well-known caf\u00e9.`,
		"12 ||| It's a well-kno@@ wn café. ||| LM0= -3 ||| -1.5",
		"It's a well-known café. ||| 0-0 1-1",
		"It's a |0-1| well-known café. |2-3|",
		"It's|V a|DT well-known|JJ|x café.",
		"<think>French, so…</think> Translation: It's a well-known café.",
		`"It's a well-known café.",`,
		"7. It's a <b>well-known</b> café.",
	} {
		lines := []string{line, line, line}
		for range 2 { // a label may show only once what is before it has gone
			found := flaw.Leftovers(lines)
			for i := range lines {
				lines[i] = flaw.Remove(lines[i], found)
			}
		}
		testkit.Equal(t, lines[0], want)
	}
	ordinary := []string{"Q&A at 5 | 6 > 4", "Note: write to a@b.org", `"Yes."`, "1. FC Köln won", "## Title", "snake_case [sic]"}
	testkit.Equal(t, len(flaw.Leftovers(ordinary)), 0)
}

// checkFits takes an output that fits, and disorders it in several ways.
func checkFits(t *testing.T, reference, output []string) {
	t.Helper()
	r := flaw.NewReference(reference, nil)
	testkit.Equal(t, r.Fit(output), flaw.Fit{})

	n := len(output)
	near := func(got flaw.Fit, kind flaw.FitKind, line int) {
		t.Helper()
		if got.Kind != kind || got.Line < line-2 || got.Line > line+max(6, n/100) {
			t.Errorf("got %+v, want kind %d near line %d of %d", got, kind, line, n)
		}
	}
	near(r.Fit(append(slices.Delete(slices.Clone(output), n/2, n/2+1), "")), flaw.Slipped, n/2)
	near(r.Fit(slices.Insert(slices.Clone(output), n/4, "Sure!", "")[:n]), flaw.Slipped, n/4)
	testkit.Equal(t, r.Fit(slices.Concat(output[7:], output[:7])).Kind, flaw.Slipped)

	shuffled := slices.Clone(output)
	source := random.New(1, 1)
	random.Shuffle(&source, shuffled)
	testkit.Equal(t, r.Fit(shuffled).Kind, flaw.OutOfOrder)
	copy(shuffled, output)
	random.Shuffle(&source, shuffled[:n/2])
	testkit.Equal(t, r.Fit(shuffled).Kind, flaw.OutOfOrder)
}

func TestLinesOutOfPlace(t *testing.T) {
	_, contents := example.Outputs()
	checkFits(t, testkit.Lines(string(contents[0])), testkit.Lines(string(contents[1])))
}

func TestTextsThatDoNotBelong(t *testing.T) {
	lines := func(text []byte) []string { return testkit.Lines(string(text))[:100] }
	french, english := example.Corpus("test")
	_, otherEnglish := example.Corpus("dev")
	r := flaw.NewReference(lines(english), nil)
	testkit.Equal(t, r.Fit(lines(french)).Kind, flaw.OtherLanguage)
	testkit.Equal(t, r.Fit(lines(otherEnglish)).Kind, flaw.Unrelated)
	testkit.Equal(t, r.Fit(lines([]byte(strings.ToUpper(string(english))))).Kind, flaw.Fits)
	testkit.Equal(t, r.Fit(make([]string, 100)).Kind, flaw.Fits)
	testkit.Equal(t, flaw.NewReference(lines(english), lines(french)).Fit(lines(french)).Kind, flaw.IsSource)
}

func TestRealOutputs(t *testing.T) {
	lines := func(name string) []string { return testkit.Lines(testkit.ReadShared(t, "data/"+name)) }
	checkFits(t, lines("multeval/reference.en"), lines("multeval/baseline.run0.en"))
	reference := lines("wmt17-en-de/reference.de")
	for _, system := range strings.Fields("LIUM-NMT FBK KIT LMU-nmt-single online-B uedin-nmt") {
		output := lines("wmt17-en-de/" + system + ".de")
		checkFits(t, reference, output)
		checkFits(t, reference[1000:1100], output[1000:1100])
		// No short stretch of a sound output may look flawed.
		for from := 0; from < 3000; from += 20 {
			testkit.Equal(t, flaw.NewReference(reference[from:from+20], nil).Fit(output[from:from+20]), flaw.Fit{})
		}
	}
}
