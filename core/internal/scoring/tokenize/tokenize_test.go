package tokenize_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func split(t *tokenize.Tokenizer, segment string) string {
	return string(bytes.Join(t.Split(segment), []byte(" ")))
}

// The words are those of sacreBLEU 2.6.
func TestSchemes(t *testing.T) {
	for _, c := range []struct {
		scheme        recipe.Tokenizer
		segment, want string
	}{
		{recipe.Tokenizer13a, `It's 3.5, or 1,000-2,000 (well-known).`, `It's 3.5 , or 1,000 - 2,000 ( well-known ) .`},
		{recipe.Tokenizer13a, "a<skipped>b &amp;lt; &quot;„c“\u00a0d\x1ce", `ab < " „c“ d e`},
		{recipe.TokenizerInternational, "„Preis“: 3,5€ in 2020.", "„ Preis “ : 3,5 € in 2020."},
		{recipe.TokenizerCharacters, "né 猫!", "n é 猫 !"},
		{recipe.TokenizerChinese, "猫cat“x”，𠀀𠀁 2020.", "猫 cat “ x ” ， 𠀀𠀁 2020."},
		{recipe.TokenizerNone, " a,\t b\u3000c\u200bd ", "a, b c\u200bd"},
	} {
		if got := split(&tokenize.Tokenizer{Scheme: c.scheme}, c.segment); got != c.want {
			t.Errorf("%s splits %q into %q, want %q", c.scheme, c.segment, got, c.want)
		}
	}
}

func TestLowerCase(t *testing.T) {
	const segment = "ÉTÉ İ ΟΔΟΣ. Σ ΑΣ'Α\x1cB"
	for mteval, want := range map[bool]string{false: "été i\u0307 οδος. σ ασ'α b", true: "ÉtÉ İ ΟΔΟΣ. Σ ΑΣ'Α\x1cb"} {
		if got := split(&tokenize.Tokenizer{Scheme: recipe.TokenizerNone, Lowercase: true, Mteval: mteval}, segment); got != want {
			t.Errorf("mteval %v: %q, want %q", mteval, got, want)
		}
	}
}

func TestRulesEqualTheirRegularExpressions(t *testing.T) {
	type rule struct {
		pattern     *regexp.Regexp
		replacement string
	}
	re := regexp.MustCompile
	for scheme, rules := range map[recipe.Tokenizer][]rule{
		recipe.Tokenizer13a: {
			{re(`^|$`), " "}, {re("[!-&(-+/:-@[-`{-~]"), " $0 "},
			{re(`(\D)([.,])`), "$1 $2 "}, {re(`([.,])(\D)`), " $1 $2"}, {re(`(\d)-`), "$1 - "},
		},
		recipe.TokenizerInternational: {{re(`(\PN)(\pP)`), "$1 $2 "}, {re(`(\pP)(\PN)`), " $1 $2"}, {re(`\pS`), " $0 "}},
	} {
		tokenizer := &tokenize.Tokenizer{Scheme: scheme}
		testkit.Property(t, func(t *rapid.T) {
			for _, segment := range rapid.SliceOfN(rapid.StringOfN(rapid.RuneFrom([]rune("..,,--12½aé '($€„")), 0, 12, -1), 20, 20).Draw(t, "segments") {
				want := strings.TrimRight(segment, " ")
				for _, r := range rules {
					want = r.pattern.ReplaceAllString(want, r.replacement)
				}
				if got, want := split(tokenizer, segment), strings.Join(strings.Fields(want), " "); got != want {
					t.Fatalf("%s splits %q into %q, want %q", scheme, segment, got, want)
				}
			}
		})
	}
}
