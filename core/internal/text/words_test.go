package text_test

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func TestSplitEqualsFields(t *testing.T) {
	var words text.Words
	testkit.Property(t, func(t *rapid.T) {
		line := rapid.SliceOfN(rapid.SampledFrom([]byte("aa! \t\x00\x1f\x7f\x80\xa0\xff")), 0, 300).Draw(t, "line")
		line = line[:rapid.IntRange(0, len(line)).Draw(t, "length")] // other bytes follow in memory
		words.Split(line)
		var got [][]byte
		for i := range words.Len() {
			got = append(got, words.At(i))
		}
		if want := bytes.FieldsFunc(line, func(r rune) bool { return r <= ' ' }); !slices.EqualFunc(got, want, bytes.Equal) {
			t.Fatalf("got %q, want %q", got, want)
		}
		testkit.Equal(t, string(words.AppendSpaced(nil, 0, words.Len())), string(bytes.Join(got, []byte(" "))))
	})
}

func TestTokenize(t *testing.T) {
	for raw, want := range map[string]string{
		"L’eau, c'est-à-dire « aujourd'hui »\u00a0!": "l' eau , c' est-à-dire « aujourd'hui » !",
		"Don't say it's 3.5% (or 1,000) of Ann's...": "don 't say it 's 3.5 % ( or 1,000 ) of ann 's ...",
		"'Qu'il m'a dit' - jusqu'à 10:30, d'accord.": "' qu' il m' a dit ' - jusqu' à 10:30 , d' accord .",
		"I'd see the boys' dog, O'Neil|||x [1]":      "i 'd see the boys ' dog , o'neil | | | x [ 1 ]",
		"Cafe\u0301 你好。नमस्ते!":                      "café 你 好 。 नमस्ते !",
		"": "",
	} {
		prepare := recipe.Preparation{Tokenize: true, Lowercase: true}
		testkit.Equal(t, string(text.Prepare(prepare, []byte(raw))), want)
		testkit.Equal(t, string(text.Prepare(prepare, []byte(want))), want) // tokenized text stays as it is
	}
}
