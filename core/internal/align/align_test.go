package align_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/parallel"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func run(t *testing.T, c *corpus.Corpus, s recipe.Alignment, threads int) (*align.Alignment, string) {
	a, err := align.Align(c, s, threads, parallel.Silent(context.Background()))
	testkit.Check(t, err)
	var out strings.Builder
	testkit.Check(t, a.Write(&out, c))
	return a, out.String()
}

func shared(a, b *align.Alignment, n int) (count int) {
	for i := range n {
		for _, l := range a.Of(i) {
			if slices.Contains(b.Of(i), l) {
				count++
			}
		}
	}
	return count
}

func TestEuroparl(t *testing.T) {
	source, target := testkit.Europarl(t)
	c := enginetest.Corpus(t, source, target)
	reference, err := align.Read(enginetest.Reader(t, "links", testkit.ReadShared(t, "data/europarl/corpus.align.gz")), c, false)
	testkit.Check(t, err)
	s := recipe.DefaultAlignment()
	grown, onOne := run(t, c, s, 1)
	f1 := 2 * float64(shared(grown, reference, c.Len())) / float64(grown.Len()+reference.Len())
	if t.Logf("F1 = %.3f", f1); f1 < 0.70 {
		t.Error("want at least 0.70; fast_align has 0.677")
	}
	_, onThree := run(t, c, s, 3)
	testkit.Equal(t, onThree, onOne)

	s.Symmetrize = recipe.Intersection
	both, _ := run(t, c, s, 2)
	s.Symmetrize = recipe.Union
	either, _ := run(t, c, s, 2)
	if shared(both, grown, c.Len()) != both.Len() || shared(grown, either, c.Len()) != grown.Len() || both.Len() == grown.Len() || grown.Len() == either.Len() {
		t.Errorf("%d, %d and %d links do not lie within one another", both.Len(), grown.Len(), either.Len())
	}
}

func TestModel1IgnoresWordOrder(t *testing.T) {
	var source, target string
	for i := range 40 { // each target is its source backwards
		a, b, c := i%7, 7+i%5, 12+i%3
		source, target = source+fmt.Sprintf("s%d s%d s%d\n", a, b, c), target+fmt.Sprintf("t%d t%d t%d\n", c, b, a)
	}
	_, out := run(t, enginetest.Corpus(t, source, target), recipe.Alignment{Model: 1, Iterations: 5, Symmetrize: recipe.Intersection}, 1)
	testkit.Equal(t, out, strings.Repeat("0-2 1-1 2-0\n", 40))
}

func TestBlankRowsKeepTheirLines(t *testing.T) {
	c := enginetest.Corpus(t, "a b\n\nlone\nb\n\n", "x y\n\n\ny\n\n")
	_, out := run(t, c, recipe.DefaultAlignment(), 1)
	testkit.Equal(t, out, "0-0 1-1\n\n\n0-0\n\n")
	for _, saved := range []string{out, "1-1  0-0 0-0\r\n\r\n\r\n0-0", out + "\n\n"} {
		a, err := align.Read(enginetest.Reader(t, "links", saved), c, false)
		testkit.Check(t, err)
		testkit.Equal(t, fmt.Sprint(a.Of(0), a.Of(1), a.Of(2)), "[{0 0} {1 1}] [] [{0 0}]")
	}
	for saved, want := range map[string]string{
		"0-0\n0-0\n":          "links has 2 lines but src has 5",
		out + "0-0\n":         "links has 6 lines",
		"0-0\n\n0-0\n0-0\n":   "links, line 3: the link “0-0” points outside",
		"0-0 1:1\n\n\n0-0\n":  "links, line 1: “1:1” is not",
		"0-0\n\n\n0-0 -1-0\n": "links, line 4",
	} {
		_, err := align.Read(enginetest.Reader(t, "links", saved), c, false)
		testkit.Fails(t, err, want)
	}
}

func TestLongSentences(t *testing.T) {
	var words []string
	for i := range 2000 {
		words = append(words, fmt.Sprint("w", i))
	}
	side := strings.Join(words, " ") + "\n" + strings.Repeat("w0 ", 5000) + "\n" + strings.Join(words, "\n")
	a, _ := run(t, enginetest.Corpus(t, side, side), recipe.DefaultAlignment(), 2)
	testkit.Equal(t, [2]int{len(a.Of(0)), len(a.Of(1))}, [2]int{2000, 0})
	testkit.Mentions(t, testkit.Notices(a.Notices), "src, line 2", "too long")
}
