package cooc_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/fisher"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/internal/testkit"
)

// holds is the definition, on one letter for each word: _ is a gap, and X a
// nonterminal.
func holds(sentence, phrase string) bool {
	words := false
	for run := range strings.SplitSeq(phrase, "X") {
		if strings.Trim(run, "_") == "" {
			continue
		}
		words = true
		found := false
		for start := 0; start+len(run) <= len(sentence) && !found; start++ {
			found = true
			for i := range len(run) {
				found = found && (run[i] == '_' || run[i] == sentence[start+i])
			}
		}
		if !found {
			return false
		}
	}
	return words
}

func spaced(sentences []string) string {
	var b strings.Builder
	for _, s := range sentences {
		b.WriteString(strings.Join(strings.Split(s, ""), " ") + "\n")
	}
	return b.String()
}

func encode(side *corpus.Side, phrase string) []corpus.Word {
	var words []corpus.Word
	for _, c := range []byte(phrase) {
		w, special := map[byte]corpus.Word{'_': corpus.Gap, 'X': corpus.Hole}[c]
		if !special {
			w = side.Vocabulary.Lookup([]byte{c})
		}
		words = append(words, w)
	}
	return words
}

// randomSide makes sentences with frequent and rare words, and repeats.
func randomSide(r *rand.Rand, n int) []string {
	alphabet := 1 + r.IntN(12)
	sentences := make([]string, n)
	for i := range sentences {
		if i > 0 && r.IntN(4) == 0 {
			sentences[i] = sentences[r.IntN(min(i, 3))]
			continue
		}
		for range 1 + r.IntN(14) {
			sentences[i] += string(rune('a' + r.IntN(1+r.IntN(alphabet))))
		}
	}
	return sentences
}

// randomPhrase cuts a piece out of a sentence and changes a few of its words.
func randomPhrase(r *rand.Rand, sentence string) string {
	start := r.IntN(len(sentence))
	phrase := []byte(sentence[start : start+1+r.IntN(len(sentence)-start)])
	for range max(0, r.IntN(6)-2) {
		at, c := r.IntN(len(phrase)+1), "__XXab?"[r.IntN(7)]
		phrase = slices.Replace(phrase, at, min(at+r.IntN(2), len(phrase)), c)
	}
	return string(phrase)
}

func TestCountsEqualBruteForce(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := []int{1, 3, 20, 64, 300, 300, 6000}[r.IntN(7)] // only large corpora have frequent phrases without bitsets
		sources, targets := randomSide(r, n), randomSide(r, n)
		ix := enginetest.Index(t, spaced(sources), spaced(targets))
		counter := ix.NewCounter()
		queue := ix.NewQueue()
		var queued []fisher.Table
		for round := range 12 {
			row := r.IntN(n)
			s := randomPhrase(r, sources[row])
			counter.SetSource(encode(ix.Corpus.Source, s))
			queue.SetSource(encode(ix.Corpus.Source, s))
			for range 6 {
				target := randomPhrase(r, targets[row])
				var cells [4][]int
				for i := range n {
					cell := 0
					if !holds(sources[i], s) {
						cell += 2
					}
					if !holds(targets[i], target) {
						cell++
					}
					cells[cell] = append(cells[cell], i)
				}
				both := len(cells[0])
				want := fisher.Table{Both: both, Source: both + len(cells[1]), Target: both + len(cells[2]), N: n}
				if got := counter.Count(encode(ix.Corpus.Target, target)); got != want {
					t.Fatalf("%q with %q: got %+v, want %+v", s, target, got, want)
				}
				queue.Add(encode(ix.Corpus.Target, target))
				queued = append(queued, want)
				cell := r.IntN(4)
				got := ix.Sentences(encode(ix.Corpus.Source, s), encode(ix.Corpus.Target, target), cell, 1, 3)
				if list := cells[cell]; !slices.Equal(got, list[min(1, len(list)):min(4, len(list))]) {
					t.Fatalf("%q with %q, cell %d: got sentences %v", s, target, cell, got)
				}
			}
			if round%4 == 3 {
				if got := queue.Count(nil); !slices.EqualFunc(got, queued, func(c cooc.Counted, want fisher.Table) bool { return c.Table == want }) {
					t.Fatalf("the queue gives %+v, want %+v", got, queued)
				}
				queued = nil
			}
		}
	})
}

func TestOneWordThousandsOfTimes(t *testing.T) {
	ix := enginetest.Index(t, spaced([]string{strings.Repeat("a", 50_000), "aaab"}), "x\nx\n")
	counter := ix.NewCounter()
	for phrase, want := range map[string]int{"aaa": 2, strings.Repeat("a", 40): 1, "a_b": 1, "_aaab": 0, "b_": 0} {
		counter.SetSource(encode(ix.Corpus.Source, phrase))
		if got := counter.Count(encode(ix.Corpus.Target, "x")).Both; got != want {
			t.Errorf("%s: got %d, want %d", phrase, got, want)
		}
	}
}

func TestMarks(t *testing.T) {
	side := enginetest.Side(t, "f", spaced([]string{"abcabd"}))
	for phrase, want := range map[string]string{"ab": "^^.^^.", "a_d": "...^.^", "dXc": "..^..^", "dX?": "......", "d_": "......"} {
		got := ""
		for _, marked := range cooc.Marks(side.Sentence(0), encode(side, phrase)) {
			got += map[bool]string{true: "^", false: "."}[marked]
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", phrase, got, want)
		}
	}
}

// The source y is in two sentences, and the target “a b” in too few for a bitset. One of y's
// partners has it twice, and the other has its words only apart and across the sentence's end.
func TestARareSourceIsCountedInItsPartners(t *testing.T) {
	sources := slices.Repeat([]string{"x"}, 30_000)
	targets := slices.Repeat([]string{"c"}, len(sources))
	for i := range 100 {
		targets[i] = "bab"
	}
	sources[200], targets[200] = "y", "aabab"
	sources[300], targets[300], targets[301] = "y", "acba", "b"
	ix := enginetest.Index(t, spaced(sources), spaced(targets))
	queue := ix.NewQueue()
	queue.SetSource(encode(ix.Corpus.Source, "y"))
	queue.Add(encode(ix.Corpus.Target, "ab"))
	testkit.Equal(t, queue.Count(nil)[0].Table, fisher.Table{Both: 1, Source: 2, Target: 101, N: 30_000})
}

func TestAPlaceStandsForItsPhrase(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		sentences := randomSide(r, 1+r.IntN(100))
		ix := enginetest.Index(t, spaced(sentences), spaced(sentences))
		search := ix.NewSearch(corpus.Target)
		var phrases []string
		for range 40 {
			phrases = append(phrases, randomPhrase(r, sentences[r.IntN(len(sentences))]))
			search.Add(encode(ix.Corpus.Target, phrases[len(phrases)-1]))
		}
		search.Run()
		for i, phrase := range phrases {
			place := search.Place(i)
			occurs := strings.Contains(strings.Join(sentences, " "), phrase)
			if has := occurs && len(phrase) <= cooc.MaxPlaced; has != (place != cooc.NoPlace) {
				t.Fatalf("%q has the place %d", phrase, place)
			}
			if place != cooc.NoPlace && !slices.Equal(ix.Corpus.Target.Words[place:][:len(phrase)], search.Words(i)) {
				t.Fatalf("%q is not at its place %d", phrase, place)
			}
			if first := slices.Index(phrases, phrase); search.Place(first) != place {
				t.Fatalf("%q has two places", phrase)
			}
		}
	})
}
