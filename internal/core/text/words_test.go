package text_test

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/internal/core/text"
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

// Stored data is filed under these values, which are those of the first release.
func TestHashesNeverChange(t *testing.T) {
	for s, want := range map[string]uint64{
		"":                     0x0000000000000000,
		"chat":                 0xbf88dfc2a50f2c7d,
		"8 bytes.":             0xe3753f14ab1502e0,
		"9 bytes..":            0xa37f31930ead6f6f,
		"un café et deux thés": 0x68a4ca90be1710fb,
	} {
		testkit.Equal(t, text.Hash([]byte(s)), want)
	}
	testkit.Equal(t, text.HashOn(1<<63+5, 7), 0xffcb5c99f6aa8871)
}
