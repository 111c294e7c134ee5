package align_test

import (
	"context"
	"strings"
	"testing"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func tokenized(t *testing.T, source, target string) *corpus.Corpus {
	var sides [2]*corpus.Side
	for i, content := range []string{source, target} {
		var err error
		sides[i], err = corpus.ReadAlignedSide(context.Background(), enginetest.Reader(t, "side", content), recipe.Preparation{Tokenize: true})
		testkit.Check(t, err)
	}
	c, err := corpus.Pair(sides[0], sides[1])
	testkit.Check(t, err)
	return c
}

// reread returns links as they are understood, and the notices.
func reread(t *testing.T, c *corpus.Corpus, links string) (string, string) {
	a, err := align.Read(enginetest.Reader(t, "links", links), c, false)
	testkit.Check(t, err)
	var written strings.Builder
	testkit.Check(t, a.Write(&written, c))
	return written.String(), testkit.Notices(a.Notices)
}

func TestLinksAreCarriedOverToTokens(t *testing.T) {
	for _, c := range []struct{ source, target, links, want string }{
		{"l'oiseau, bleu", "birdie, blue", "0-0 1-1", "0-0 1-0 2-1 3-2"},
		{"chante ?", "sings?", "0-0 1-0", "0-0 1-1"},
		{"5 %", "5 percent.", "0-0 1-1", "0-0 1-1 1-2"},
		{`"oui"`, `"yes".`, "0-0", "0-0 1-1 2-2"},
		{"a \u00a0 b.", "x y", "0-0 1-0 2-1", "0-0 1-1"}, // the second word has no token
		{"\nl'eau bleue", "\nblue water", "\n1-2 2-1", "\n0-1 1-1 2-0"},
	} {
		got, notices := reread(t, tokenized(t, c.source, c.target), c.links)
		testkit.Equal(t, got, c.want+"\n")
		testkit.Mentions(t, notices, "carried over")
	}
}

// rewritten returns Europarl's links, each changed.
func rewritten(a *align.Alignment, sentences int, change func(align.Link) align.Link) string {
	var file []byte
	for i := range sentences {
		var links []align.Link
		for _, l := range a.Of(i) {
			links = append(links, change(l))
		}
		file = append(align.AppendLinks(file, links), '\n')
	}
	return string(file)
}

func TestEachConventionIsFoundInRealLinks(t *testing.T) {
	const pairs = 300
	french, english := testkit.Europarl(t)
	french, english = testkit.Head(french, pairs), testkit.Head(english, pairs)
	c := enginetest.Corpus(t, french, english)
	usual := testkit.Head(testkit.ReadShared(t, "data/europarl/corpus.align.gz"), pairs)
	want, notices := reread(t, c, usual)
	testkit.Equal(t, notices, "")
	a, err := align.Read(enginetest.Reader(t, "links", usual), c, false)
	testkit.Check(t, err)

	for notice, change := range map[string]func(align.Link) align.Link{
		"count from 1":                func(l align.Link) align.Link { return align.Link{Source: l.Source + 1, Target: l.Target + 1} },
		"target word first":           func(l align.Link) align.Link { return align.Link{Source: l.Target, Target: l.Source} },
		"read so.\nlinks: the links ": func(l align.Link) align.Link { return align.Link{Source: l.Target + 1, Target: l.Source + 1} },
	} {
		got, notices := reread(t, c, rewritten(a, pairs, change))
		testkit.Equal(t, got, want)
		testkit.Mentions(t, notices, notice)
	}

	// Links of raw text, given with a corpus that was tokenized since.
	raw := strings.NewReplacer(" .", ".", " ,", ",", " ?", "?", " !", "!")
	rawCorpus := enginetest.Corpus(t, raw.Replace(french), raw.Replace(english))
	ofRaw, err := align.Align(rawCorpus, recipe.DefaultAlignment(), 1, enginetest.Quiet)
	testkit.Check(t, err)
	_, notices = reread(t, c, rewritten(ofRaw, pairs, func(l align.Link) align.Link { return l }))
	testkit.Mentions(t, notices, "made before the corpus was tokenized")

	_, err = align.Read(enginetest.Reader(t, "links", usual), rawCorpus, false)
	testkit.Fails(t, err, "lines cannot be used", "looks untokenized")
}
