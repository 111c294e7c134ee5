package metric_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/metric"
	"phraselab/internal/testkit"
)

func score(t testkit.Failer, name string, references [][]string, output []string, options metric.Options) float64 {
	t.Helper()
	measured, err := metric.Measure(context.Background(), name, references, [][]string{output}, options)
	testkit.Check(t, err)
	return measured.Score(measured.Outputs[0].Sum())
}

// ngrams counts the n-grams of a sentence.
func ngrams(sentence string, n int) map[string]float64 {
	words := strings.Fields(sentence)
	counts := map[string]float64{}
	for i := 0; i+n <= len(words); i++ {
		counts[strings.Join(words[i:i+n], " ")]++
	}
	return counts
}

func length(sentence string) float64 { return float64(len(strings.Fields(sentence))) }

// precision returns the weight of the clipped matches of order n, and the number of the output's n-grams.
func precision(references [][]string, output []string, n int, weight func(string) float64) (matches, all float64) {
	for i, sentence := range output {
		for ngram, count := range ngrams(sentence, n) {
			most := 0.0
			for _, reference := range references {
				most = max(most, ngrams(reference[i], n)[ngram])
			}
			if most > 0 {
				matches += min(count, most) * weight(ngram)
			}
			all += count
		}
	}
	return matches, all
}

// plainBLEU is the formula of the package's documentation.
func plainBLEU(references [][]string, output []string) float64 {
	logs, smoothed := 0.0, 1.0
	for n := 1; n <= 4; n++ {
		matches, all := precision(references, output, n, func(string) float64 { return 1 })
		if all == 0 || n == 1 && matches == 0 {
			return 0
		}
		if matches == 0 {
			smoothed /= 2
			matches = smoothed
		}
		logs += math.Log(matches/all) / 4
	}
	var c, r float64
	for i, sentence := range output {
		closest := math.Inf(1)
		distance := func(other float64) float64 { return math.Abs(other - length(sentence) + 0.1) } // the shorter wins a tie
		for _, reference := range references {
			if distance(length(reference[i])) < distance(closest) {
				closest = length(reference[i])
			}
		}
		c += length(sentence)
		r += closest
	}
	return 100 * min(1, math.Exp(1-r/c)) * math.Exp(logs)
}

// plainNIST is the formula of the package's documentation.
func plainNIST(references [][]string, output []string) float64 {
	count := map[string]float64{}
	for _, reference := range references {
		for _, sentence := range reference {
			count[""] += length(sentence)
			for n := 1; n <= 5; n++ {
				for ngram, times := range ngrams(sentence, n) {
					count[ngram] += times
				}
			}
		}
	}
	info := func(ngram string) float64 {
		prefix := ngram[:max(0, strings.LastIndex(ngram, " "))]
		return math.Log2(count[prefix] / count[ngram])
	}
	sum := 0.0
	for n := 1; n <= 5; n++ {
		matches, all := precision(references, output, n, info)
		sum += matches / max(all, 1)
	}
	ratio := length(strings.Join(output, " ")) / (count[""] / float64(len(references)))
	beta := math.Log(0.5) / math.Pow(math.Log(2.0/3), 2)
	return sum * math.Exp(beta*math.Pow(math.Log(min(1, ratio)), 2))
}

func TestBLEUAndNISTAgainstTheirFormulas(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		segments := rapid.IntRange(1, 4).Draw(t, "segments")
		file := rapid.SliceOfN(testkit.Words("abc", 1, 9), segments, segments)
		references := rapid.SliceOfN(file, 1, 3).Draw(t, "references")
		output := file.Draw(t, "output")
		for name, want := range map[string]float64{"bleu": plainBLEU(references, output), "NIST": plainNIST(references, output)} {
			if got := score(t, name, references, output, metric.Options{}); !(math.Abs(got-want) < 1e-6) {
				t.Fatalf("%s is %v, want %v", name, got, want)
			}
		}
	})
}

func TestEachOptionHasItsEffect(t *testing.T) {
	for _, c := range []struct {
		name, reference, output string
		options                 metric.Options
		without, with           float64
	}{
		{"length", "a", "a.", metric.Options{Tokenizer: "none"}, 2, 1},
		{"chrf", "a", "A", metric.Options{Lowercase: true}, 0, 100},
		{"ter", "a", "A", metric.Options{TERCase: true}, 0, 100},
		{"ter", "é", "e\u0301", metric.Options{Normalize: true}, 100, 0},
	} {
		references, output := [][]string{{c.reference}}, []string{c.output}
		without := score(t, c.name, references, output, metric.Options{})
		with := score(t, c.name, references, output, c.options)
		if without != c.without || with != c.with {
			t.Errorf("%s is %v, and with %+v it is %v", c.name, without, c.options, with)
		}
	}
}

func TestFaultyInputIsRefused(t *testing.T) {
	one := [][]string{{"a"}}
	for _, c := range []struct {
		want, name, tokenizer string
		references, outputs   [][]string
	}{
		{`unknown metric "blue"; choose from [bleu chrf`, "blue", "", one, one},
		{`unknown metric "mean"`, "mean", "", one, one},
		{`unknown tokenizer "moses"`, "bleu", "moses", one, one},
		{"no reference", "bleu", "", nil, one},
		{"no output", "bleu", "", one, nil},
		{"no segments", "bleu", "", [][]string{{}}, [][]string{{}}},
		{"outputs[1] has length 2", "bleu", "", one, [][]string{{"a"}, {"a", "b"}}},
		{"references[0] has length 1", "bleu", "", one, [][]string{{"a", "b"}}},
	} {
		_, err := metric.Measure(t.Context(), c.name, c.references, c.outputs, metric.Options{Tokenizer: c.tokenizer})
		testkit.Fails(t, err, c.want)
	}
	for want, outputs := range map[string][][]float64{
		"no output":               nil,
		"outputs[1] has length 0": {{1}, {}},
		"outputs[0][1] is NaN":    {{1, math.NaN()}},
		"outputs[0][0] is -Inf":   {{math.Inf(-1)}},
	} {
		_, err := metric.Mean(outputs)
		testkit.Fails(t, err, want)
	}
}

func TestMeasureStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range metric.Names() {
		_, err := metric.Measure(ctx, name, [][]string{{"a"}}, [][]string{{"a"}}, metric.Options{})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}
