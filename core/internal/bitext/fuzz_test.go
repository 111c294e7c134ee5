package bitext_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// Any file gives a message, or two sides in step that start as Inspect showed.
func FuzzSplit(f *testing.F) {
	for _, content := range []string{
		"le chat ||| the cat\n\nun chien |||\n", "id\tfr\ten\n1\t\"le \"\"chat\"\"\"\tthe cat\n", "sep=;\nTitle;\nsource;target\n\"a\nb\";c\n",
		"fr,en\n1,a b,c d\n", catalogue, tmx("fr-CA", catUnit, tu("fr-FR", "a<ph>b</ph>&#31;", "en", "<![CDATA[c]]>")),
		withEntities(`<!ENTITY a "<hi>&b;</hi>"><!ENTITY b 'x'>`, "&a; &#xD83D;&#xDE00;"), xliff1(segmentedUnit), xliff2(segment2),
		`{"translation": {"fr": "le chat", "en": "the cat"}}` + "\n[1]\n", `{"src": ["a", "b"], "tgt": ["c", "d"]}`,
		testkit.Workbook(f, "fr\ten\nle chat\tthe cat\n"), testkit.Zip(f, "a.fr", "le chat\n", "a.en", "the cat\n"),
	} {
		f.Add(content, uint8(0), "", "")
		f.Add(content, uint8(15), "2", "fr")
	}
	formats := []recipe.CorpusFormat{""}
	for _, option := range bitext.Offered() {
		formats = append(formats, option.Format)
	}
	f.Fuzz(func(t *testing.T, content string, settings uint8, source, target string) {
		answers := []recipe.Answer{"", recipe.Yes, recipe.No}
		answerNumber := int(settings) / len(formats)
		c := recipe.CorpusChoice{
			Format: formats[int(settings)%len(formats)],
			Header: answers[answerNumber%3],
			Quotes: answers[answerNumber/3%3],
			Source: source,
			Target: target,
		}
		got, err := split(t, "a.csv", content, c)
		if err != nil {
			if !errors.As(err, new(message.Message)) {
				t.Fatalf("%v is no message", err)
			}
			return
		}
		lines := strings.Count(got.source, "\n")
		if lines != strings.Count(got.target, "\n") || len(got.pairs()) != got.layout.Pairs || got.layout.Fillers < 0 || !utf8.ValidString(got.source+got.target) {
			t.Fatalf("%+v", got)
		}
		var shown report.CorpusLayout
		ok := true
		if strings.HasPrefix(content, "PK\x03\x04") {
			archive := bitext.Archive{Name: "a.csv", Content: strings.NewReader(content), Limit: text.Limit{Bytes: 1 << 20}}
			shown, _ = bitext.InspectArchive(t.Context(), archive, c)
		} else {
			shown, ok = inspect("a.csv", content, c)
		}
		if whole := len(content) < 1<<16; !ok || shown.Problem != "" || whole && !slices.Equal(shown.Preview, got.layout.Preview) {
			t.Fatalf("shown %+v, read %+v", shown, got.layout)
		}
	})
}
