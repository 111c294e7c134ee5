package align_test

import (
	"slices"
	"strings"
	"testing"

	"phraselab/core/internal/align"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/text"
	"phraselab/internal/testkit"
)

// Links that are accepted lie inside their sentences, and are read back as written.
func FuzzRead(f *testing.F) {
	for _, links := range []string{"0-0 2-1 0-0\n\n\n0-1\n", "1-0\t0-1\r\n\n0-0\n0-4294967296 -1-0\n", "0?0 1p1\n"} {
		f.Add(links, false)
		f.Add(links, true)
	}
	c := enginetest.Corpus(f, "le chat dort\n\nseul\noui\n", "cats sleep\n\n\nyes indeed\n")
	f.Fuzz(func(t *testing.T, links string, skipBad bool) {
		r, err := text.Open("links", strings.NewReader(links), "")
		if err != nil {
			return
		}
		r.SetLimit(text.Limit{Bytes: 1 << 20})
		a, err := align.Read(r, c, skipBad)
		if err != nil {
			testkit.Mentions(t, err.Error(), "links")
			return
		}
		var written strings.Builder
		testkit.Check(t, a.Write(&written, c))
		again, err := align.Read(enginetest.Reader(t, "again", written.String()), c, false)
		testkit.Check(t, err)
		for i := range c.Len() {
			testkit.Equal(t, slices.Equal(a.Of(i), again.Of(i)), true)
			for _, l := range a.Of(i) {
				if l.Source < 0 || l.Target < 0 || int(l.Source) >= len(c.Source.Sentence(i)) || int(l.Target) >= len(c.Target.Sentence(i)) {
					t.Fatalf("link %v is outside pair %d", l, i)
				}
			}
		}
	})
}
