package corpus_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/internal/testkit"
)

func spell(s *corpus.Side) string {
	var out []string
	for i := range s.Starts {
		out = append(out, s.Vocabulary.Join(s.Sentence(i)))
	}
	return strings.Join(out, "/")
}

func TestBlankRows(t *testing.T) {
	c := enginetest.Corpus(t, "a  b\n\n \t\n\tc\nd\n\n\n\n", "x\n\ny\n\nz\n")
	if got := fmt.Sprint(spell(c.Source), " ", spell(c.Target), " ", c.Lines); got != "a b//c/d x/y//z [1 3 4 5]" {
		t.Errorf("got %s", got)
	}
	testkit.Mentions(t, testkit.Notices(c.Notices), "1 row is blank on both sides", "line 2", "2 rows are blank on one side", "line 3")
}

func TestAccentFormsAndStrayMarksMatch(t *testing.T) {
	s := enginetest.Side(t, "f", "cafe\u0301 de\u0301re\u0301glementations\n\ufeffcafé \ufeff déréglementations\n")
	if got := spell(s); got != "café déréglementations/café déréglementations" || s.Vocabulary.Len() != 3 {
		t.Errorf("got %q with %d words", got, s.Vocabulary.Len()-1)
	}
	if composed := enginetest.Side(t, "f", "café\n"); composed.Vocabulary.Lookup([]byte("cafe\u0301")) != 1 {
		t.Error("a decomposed word is not found in a composed corpus")
	}
}

func TestVocabularyEqualsAMap(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		word := rapid.StringMatching(`a{0,14}[ab]{1,5}`)
		words := rapid.SliceOfN(word, 1, 200).Draw(t, "words")
		v := enginetest.Side(t, "f", strings.Join(words, " ")).Vocabulary
		for _, probe := range append(rapid.SliceOfN(word, 20, 20).Draw(t, "probes"), words...) {
			w := v.Lookup([]byte(probe + "bbbbbbbbbbbbbbbb")[:len(probe)])
			if (w != corpus.Unknown) != slices.Contains(words, probe) || w != corpus.Unknown && v.Spelling(w) != probe {
				t.Fatalf("%q is word %d", probe, w)
			}
		}
	})
}

func TestUnusableCorpora(t *testing.T) {
	_, err := corpus.Pair(enginetest.Side(t, "src", "a\nb\nc\n"), enginetest.Side(t, "tgt", "x\ny\n"))
	testkit.Fails(t, err, "src has 3 lines", "tgt has 2 lines")
	_, err = corpus.Pair(enginetest.Side(t, "src", "a\n"), enginetest.Side(t, "tgt", "\n"))
	testkit.Fails(t, err, "tgt: the file has no words")
}

func TestSlipIsLocated(t *testing.T) {
	source, target := testkit.Europarl(t)
	for _, lost := range [][]int{{4000}, {7}, {9000, 9001, 9002}, {1200, 5000, 8000}} {
		lines := testkit.Lines(target)
		for _, n := range slices.Backward(lost) {
			lines = slices.Delete(lines, n-1, n)
		}
		_, err := corpus.Pair(enginetest.Side(t, "src", source), enginetest.Side(t, "tgt", strings.Join(lines, "\n")))
		testkit.Fails(t, err, "10,000 lines", "at about line")
		got, _ := strconv.Atoi(regexp.MustCompile(`about line (\d+)`).FindStringSubmatch(err.Error())[1])
		if got < lost[0]-2 || got > lost[0]+2 {
			t.Errorf("lines %v are lost, but: %v", lost, err)
		}
	}
	_, err := corpus.Pair(enginetest.Side(t, "src", source), enginetest.Side(t, "tgt", testkit.Head(target, 6000)))
	testkit.Fails(t, err, "cut off after line 6000")
}

func TestWithout(t *testing.T) {
	c := enginetest.Corpus(t, "a b\n\nc\nb d\n", "w\n\nx\ny z\n").Without([]int{1})
	testkit.Equal(t, fmt.Sprint(spell(c.Source), " ", spell(c.Target), " ", c.Lines), "a b/b d w/y z [1 4]")
	testkit.Equal(t, c.Source.Vocabulary.Lookup([]byte("c")), corpus.Unknown)
}

func TestShuffleWordsKeepsLengthsAndTheOriginal(t *testing.T) {
	c := enginetest.Corpus(t, "a b\nc\n", "x\ny z\n")
	reversed := c.ShuffleWords(slices.Reverse)
	testkit.Equal(t, spell(reversed.Source)+" "+spell(reversed.Target), "c b/a z/y x")
	testkit.Equal(t, spell(c.Source)+" "+spell(c.Target), "a b/c x/y z")
}
