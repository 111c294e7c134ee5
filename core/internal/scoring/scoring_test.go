package scoring

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/batch"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

var plain = recipe.MetricOptions{Tokenizer: recipe.Tokenizer13a}

func measure(t testkit.Failer, name string, o recipe.MetricOptions, output []string, references ...[]string) (float64, Statistics) {
	t.Helper()
	m, _ := Find(name)
	statistics, err := m.Measure(context.Background(), batch.Runner{Threads: 2}, o, references, [][]string{output})
	testkit.Check(t, err)
	return statistics.Score(statistics.Outputs[0].Sum()), statistics
}

// The scores are those of sacreBLEU 2.6 and mteval-v13a.pl.
func TestReferenceScores(t *testing.T) {
	read := func(name string) []string { return testkit.Lines(testkit.ReadShared(t, name)) }
	rows := read("reference/metrics.tsv")[1:]
	if len(rows) < 30 {
		t.Fatalf("only %d reference scores", len(rows))
	}
	for _, row := range rows {
		cells, o := strings.Split(row, "\t"), plain
		if scheme, ok := strings.CutPrefix(cells[3], "tokenize="); ok {
			o.Tokenizer = recipe.Tokenizer(scheme)
		}
		o.Lowercase = cells[3] == "lowercase"
		var references [][]string
		for name := range strings.SplitSeq(cells[1], ",") {
			references = append(references, read("data/"+name))
		}
		want, err := strconv.ParseFloat(cells[4], 64)
		testkit.Check(t, err)
		tolerance := 1e-6
		if cells[2] == nist.Name {
			tolerance = 1e-4 // mteval prints four decimals
		}
		if got, _ := measure(t, cells[2], o, read("data/"+cells[0]), references...); !(math.Abs(got-want) <= tolerance) {
			t.Errorf("%s: got %.6f", row, got)
		}
	}
}

func TestScoresWorkedOutFromTheDefinitions(t *testing.T) {
	arcs := func(words ...string) string {
		var parse []Relation
		for _, word := range words {
			parse = append(parse, Relation{"obj", "see", word})
		}
		return Relations(parse)
	}
	for _, c := range []struct {
		why, name, output string
		references        []string
		want              float64
	}{
		{"smoothing", bleu.Name, "a b x d", []string{"a b c d"}, 100 * math.Pow(3.0/4*1/3*0.5/2*0.25/1, 0.25)},
		{"the shorter of two close lengths", bleu.Name, "a b c d e", []string{"a b c d e f", "a b c d"}, 100},
		{"a blank reference is missing", bleu.Name, "a b c d", []string{" ", "a b c d e f g h i j"}, 100 * math.Exp(1-10.0/4)},
		{"no 4-grams", bleu.Name, "a b c", []string{"a b c"}, 0},
		{"orders that both sides have", chrF.Name, "ab", []string{"a bc"}, 100 * 5 * (7.0 / 12) / (4 + 7.0/12)},
		{"one shift", ter.Name, "C d a b", []string{"a b c d"}, 25},
		{"the mean length", ter.Name, "a b", []string{"a x", "p q r s", ""}, 100.0 / 3},
		{"no reference", ter.Name, "a b", []string{""}, 100},
		{"a bigram has no information if it is certain", nist.Name, "1 b", []string{"1 b"}, 1},
		{"unless it starts with 0", nist.Name, "0 b", []string{"0 b"}, 2},
		{"two thirds of the length", nist.Name, "a b", []string{"a b c"}, math.Log2(3) / 2},
		{"the closest reference", lengthRatio.Name, "a, b", []string{"a b c d", "a"}, 0.75},
		{"clipped, in any order", dependencyF.Name, arcs("b", "a", "a"), []string{arcs("x"), arcs("a", "b", "c", "d")}, 100 * 2 * (2.0 / 3 * 0.5) / (2.0/3 + 0.5)},
	} {
		var references [][]string
		for _, reference := range c.references {
			references = append(references, []string{reference})
		}
		if got, _ := measure(t, c.name, plain, []string{c.output}, references...); !(math.Abs(got-c.want) < 1e-6) {
			t.Errorf("%s, %s: %v, want %v", c.name, c.why, got, c.want)
		}
	}
}

func TestBlankOutput(t *testing.T) {
	for name, want := range map[string]float64{bleu.Name: 0, chrF.Name: 0, chrFPlusPlus.Name: 0, ter.Name: 100, nist.Name: 0, lengthRatio.Name: 0, dependencyF.Name: 0} {
		got, statistics := measure(t, name, plain, []string{"", " "}, []string{"a b c d", ""})
		if empty := statistics.SegmentScore(statistics.Outputs[0].At(1)); got != want || empty != 0 {
			t.Errorf("%s: %v, want %v; a blank row scores %v", name, got, want, empty)
		}
	}
}

func TestOptions(t *testing.T) {
	output, reference := []string{"Cafe\u0301"}, []string{"café"}
	for o, want := range map[recipe.MetricOptions][2]bool{ // whether chrF and TER find them equal
		{}: {}, {Lowercase: true}: {}, {Normalize: true}: {false, true},
		{Normalize: true, Lowercase: true, TERCase: true}: {true, false},
	} {
		byChrF, _ := measure(t, chrF.Name, o, output, reference)
		if byTER, _ := measure(t, ter.Name, o, output, reference); [2]bool{byChrF == 100, byTER == 0} != want {
			t.Errorf("%+v: chrF %v, TER %v", o, byChrF, byTER)
		}
	}
}

func TestShortSegmentsHaveABLEUOfTheirOwn(t *testing.T) {
	_, statistics := measure(t, bleu.Name, plain, []string{"a x"}, []string{"a b"})
	if got := statistics.SegmentScore(statistics.Outputs[0].At(0)); math.Abs(got-50) > 1e-9 {
		t.Errorf("got %v, want 100 √(1/2 · 0.5/1)", got)
	}
}

func TestMeanKeepsDecimalTies(t *testing.T) {
	for _, scale := range []float64{1, 1e-30, -1e14} {
		statistics := Mean([][]float64{{0.1 * scale, 0.2 * scale}, {0.3 * scale, 0}})
		a, b := statistics.Score(statistics.Outputs[0].Sum()), statistics.Score(statistics.Outputs[1].Sum())
		if a != b || math.Abs(a/scale-0.15) > 1e-12 {
			t.Errorf("scale %v: means %v and %v", scale, a, b)
		}
	}
}

func sequences(longest int) *rapid.Generator[[]symbol] {
	return rapid.SliceOfN(rapid.Uint64Range(0, 3), 1, longest)
}

func occurrences(ngram, sequence []symbol) (count int64) {
	for i := 0; i+len(ngram) <= len(sequence); i++ {
		if slices.Equal(sequence[i:i+len(ngram)], ngram) {
			count++
		}
	}
	return count
}

func TestTrieAgainstBruteForce(t *testing.T) {
	var ngrams trie
	testkit.Property(t, func(t *rapid.T) {
		output, a, b := sequences(30).Draw(t, "output"), sequences(30).Draw(t, "a"), sequences(30).Draw(t, "b")
		ngrams.reset(4, len(a)+len(b))
		ngrams.add(a)
		ngrams.add(b)
		var got, want [4]int64
		ngrams.match(output, got[:], nil)
		for n := 1; n <= 4; n++ {
			for end := n; end <= len(output); end++ {
				if ngram := output[end-n : end]; occurrences(ngram, output[:end]) <= max(occurrences(ngram, a), occurrences(ngram, b)) {
					want[n-1]++
				}
			}
		}
		if got != want {
			t.Fatalf("matches %v, want %v", got, want)
		}
	})
}

func levenshtein(a, b []symbol) int {
	switch {
	case len(a) == 0 || len(b) == 0:
		return len(a) + len(b)
	case a[0] == b[0]:
		return levenshtein(a[1:], b[1:])
	}
	return 1 + min(levenshtein(a[1:], b[1:]), levenshtein(a[1:], b), levenshtein(a, b[1:]))
}

func TestGridAgainstBruteForce(t *testing.T) {
	var g grid
	testkit.Property(t, func(t *rapid.T) {
		words, reference := sequences(8).Draw(t, "words"), sequences(8).Draw(t, "reference")
		g.reset(len(words), reference)
		if got, want := g.align(words), levenshtein(words, reference); got != want {
			t.Fatalf("distance %d, want %d", got, want)
		}
		changed := rapid.IntRange(0, len(words)).Draw(t, "changed")
		slices.Reverse(words[changed:])
		if got, want := g.distance(words, changed), levenshtein(words, reference); got != want {
			t.Fatalf("distance of a variant %d, want %d", got, want)
		}
	})
}

// The edits are those of sacreBLEU 2.6, whose beam and limits decide them.
func TestTEROfLongSegments(t *testing.T) {
	words := func(n, step, vocabulary int) []string {
		var b strings.Builder
		for i := range n {
			b.WriteString(strconv.Itoa((i*i/7+i*step)%vocabulary) + " ")
		}
		return []string{b.String()}
	}
	for _, c := range []struct {
		output, reference []string
		want              int64
	}{
		{words(90, 3, 41), words(120, 5, 41), 96},
		{words(70, 1, 5), words(60, 2, 5), 38},
		{words(3, 2, 9), words(400, 1, 9), 397},
		{words(400, 1, 9), words(3, 2, 9), 397},
		{words(3000, 1, 997), words(2900, 1, 997), 2255},
	} {
		if _, statistics := measure(t, ter.Name, plain, c.output, c.reference); statistics.Outputs[0].At(0)[0] != c.want {
			t.Errorf("%d edits, want %d", statistics.Outputs[0].At(0)[0], c.want)
		}
	}
}
