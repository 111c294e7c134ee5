package lm_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/lm"
	"phraselab/core/internal/text"
	"phraselab/internal/testkit"
)

const small = `\data\
ngram 1=4
ngram 2=2

\1-grams:
-1	<unk>
-99	<s>	-0.5
-0.5	</s>
-0.25	é	-0.125

\2-grams:
-0.0625	<s> é
-0.75	é </s>

\end\
`

func read(t testkit.Failer, arpa string) (*lm.Model, error) {
	return lm.Read(context.Background(), enginetest.Reader(t, "model.arpa", arpa), ample)
}

func score(m *lm.Model, sentence string) (sum float64) {
	state := m.Start()
	for _, word := range strings.Fields(sentence + " </s>") {
		p, next := m.Score(state, m.Lookup(word))
		sum, state = sum+p, next
	}
	return sum
}

func TestOtherToolsWaysOfWriting(t *testing.T) {
	for _, change := range [][]string{
		{"", ""}, {"\t", "  "}, {"\n", "\r\n"}, {"\n\n", "\n"}, {`\data\`, "Made by some tool\n\n" + `\data\`},
		{"ngram 1=4", "ngram  1 =   4"}, {"<unk>", "<UNK>"}, {"-99", "-inf"}, {"é", "e\u0301"}, {"é </s>", "é </s>\t-3"},
	} {
		m, err := read(t, strings.ReplaceAll(small, change[0], change[1]))
		testkit.Check(t, err)
		testkit.Equal(t, fmt.Sprint(score(m, "é é"), score(m, "x"), len(m.Notices)), "-1.1875 -2 0")
	}
	m, err := read(t, strings.NewReplacer("-1\t<unk>", "-0.125 e\u0301").Replace(small))
	testkit.Check(t, err)
	testkit.Mentions(t, testkit.Notices(m.Notices), "1 n-gram is listed again", "lacks <unk>")
	testkit.Equal(t, score(m, "x"), -101)
}

func TestFaultsNameTheirLine(t *testing.T) {
	for _, c := range [][]string{
		{`\data\`, "data", "not an ARPA language model"},
		{`\data\`, strings.Repeat("text\n", 2000), "line 1001", "not an ARPA language model"},
		{"ngram 1=4", "ngram 1=3", "line 9", "more 1-grams than the 3"},
		{`\end\`, "", "cut off"},
		{"ngram 2=2", "ngram 3=2", "line 3", "ngram 2=1000"},
		{"ngram 2=2", "ngram 2=9000000000000000000", "line 15", "has 2 2-grams"},
		{"ngram 1=4", "ngram 1=5", "line 11", "has 4 1-grams", "says 5"},
		{`\2-grams:`, `\3-grams:`, "line 11", `\2-grams:`},
		{"-0.75", "NaN", "line 13", "not the logarithm"},
		{"-0.75", "0.75", "line 13", "probability"},
		{"-0.125", "-0,125", "line 9", "back-off"},
		{"é </s>", "é", "line 13", "2 words"},
		{"é </s>", "é x", "line 13", "“x” is not among the 1-grams"},
		{`\end\`, `\end\` + "\n" + small, "line 16", "more text"},
	} {
		_, err := read(t, strings.Replace(small, c[0], c[1], 1))
		testkit.Fails(t, err, append(c[2:], "model.arpa")...)
	}
}

// A pruned model may lack the start or the end of an n-gram that it has.
func TestAnyNGramsAgainstBackOff(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		const order = 4
		grams := append(rapid.SliceOfN(testkit.Words("abc", 2, order), 0, 25).Draw(t, "grams"), "<unk>", "<s>", "</s>", "a", "b", "c", "<s> a b")
		probs, backoffs := map[string]float64{}, map[string]float64{}
		var sections [order + 1][]string
		for _, gram := range slices.Compact(slices.Sorted(slices.Values(grams))) {
			n := len(strings.Fields(gram))
			if probs[gram] = float64(rapid.IntRange(-32, 0).Draw(t, "prob")) / 8; n < order {
				backoffs[gram] = float64(rapid.IntRange(-2, 1).Draw(t, "backoff")) / 8
			}
			sections[n] = append(sections[n], fmt.Sprintln(probs[gram], gram, backoffs[gram]))
		}
		head, body := "\\data\\\n", ""
		for n := 1; n <= order; n++ {
			head, body = head+fmt.Sprintf("ngram %d=%d\n", n, len(sections[n])), body+fmt.Sprintf("\\%d-grams:\n%s", n, strings.Join(sections[n], ""))
		}
		m, err := read(t, head+body+`\end\`)
		testkit.Check(t, err)
		testkit.Equal(t, m.CeilingsHold, isClosed(grams) && slices.Max(slices.Collect(maps.Values(backoffs))) <= 0)
		sentence, want := testkit.Words("abc", 1, 8).Draw(t, "sentence"), 0.0
		words := strings.Fields("<s> " + sentence + " </s>")
		for end := 2; end <= len(words); end++ {
			for start := max(0, end-order); ; start++ {
				if p, ok := probs[strings.Join(words[start:end], " ")]; ok {
					want += p
					break
				}
				want += backoffs[strings.Join(words[start:end-1], " ")]
			}
		}
		testkit.Equal(t, score(m, sentence), want)
	})
}

// isClosed reports whether some n-grams, with all their starts, have all their suffixes.
func isClosed(grams []string) bool {
	has := map[string]bool{}
	for _, gram := range grams {
		words := strings.Fields(gram)
		for i := range words {
			has[strings.Join(words[:i+1], " ")] = true
		}
	}
	for gram := range has {
		if _, suffix, ok := strings.Cut(gram, " "); ok && !has[suffix] {
			return false
		}
	}
	return true
}

func TestWhereCeilingsHold(t *testing.T) {
	trigrams := func(gram string) []string {
		return []string{"ngram 2=2", "ngram 2=2\nngram 3=1", `\end\`, "\\3-grams:\n-1 " + gram + "\n\\end\\"}
	}
	for _, c := range []struct {
		changes []string
		hold    bool
	}{
		{nil, true}, {trigrams("<s> é </s>"), true}, {trigrams("<s> é é"), false},
		{[]string{"-0.125", "0.125"}, false}, {[]string{"-0.75", "0.00001"}, false},
	} {
		m, err := read(t, strings.NewReplacer(c.changes...).Replace(small))
		testkit.Check(t, err)
		testkit.Equal(t, m.CeilingsHold, c.hold)
	}
}

// Whatever the file, it is refused by name, or gives finite scores.
func FuzzARPA(f *testing.F) {
	f.Add(small)
	f.Add(arpaOf(f, estimate(f, "a b a\nb é\n", 3)))
	f.Add("\\data\\\nngram 1=1\nngram 2=0\nngram 3=1\n\\1-grams:\n-1 a 0.5\n\\2-grams:\n\\3-grams:\n-1 a <s> a\n\\end\\\n")
	f.Fuzz(func(t *testing.T, arpa string) {
		r, err := text.Open("model.arpa", strings.NewReader(arpa), "")
		var m *lm.Model
		if err == nil {
			r.SetLimit(text.Limit{Bytes: 1 << 20})
			m, err = lm.Read(t.Context(), r, ample)
		}
		if err != nil {
			testkit.Mentions(t, err.Error(), "model.arpa")
			return
		}
		if sum := score(m, arpa); math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Fatalf("the file's own words score %v", sum)
		}
	})
}
