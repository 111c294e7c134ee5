package lm_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/lm"
	"phraselab/internal/testkit"
)

var ample = lm.Resources{Memory: enginetest.Memory, Threads: 3}

func estimate(t testkit.Failer, text string, order int) *lm.Listing {
	l, err := lm.Estimate(enginetest.Side(t, "text", text), order, ample, enginetest.Quiet)
	testkit.Check(t, err)
	return l
}

func compile(t testkit.Failer, l *lm.Listing) *lm.Model {
	m, err := l.Compile()
	testkit.Check(t, err)
	return m
}

func arpaOf(t testkit.Failer, l *lm.Listing) string {
	var b strings.Builder
	testkit.Check(t, l.Write(&b))
	return b.String()
}

// The figures are KenLM's.
func TestMulti30k(t *testing.T) {
	l := estimate(t, testkit.ReadShared(t, "data/multi30k/train.en.gz"), 4)
	testkit.Equal(t, fmt.Sprint(l.Counts()), "[10213 80002 174840 244283]")
	testkit.Equal(t, fmt.Sprintf("%.6g", l.Discounts[3]), "[0.882443 1.1259 1.33181]")
	m := compile(t, l)
	fit := m.Fit(enginetest.Side(t, "test", testkit.ReadShared(t, "data/multi30k/test.en")))
	testkit.Equal(t, fmt.Sprintf("%.3f %.3f %d", fit.Perplexity, fit.WithoutUnknown, fit.Unknown), "35.757 32.407 144")
	testkit.Equal(t, len(m.Notices), 0)
}

// A definition works Kneser-Ney out from the sentences each time that it is asked.
type definition struct {
	sentences [][]string // with <s> and </s>
	words     []string   // that can be predicted
	discounts []lm.Discounts
}

func (d definition) count(gram []string) float64 {
	raw, neighbours := 0.0, map[string]bool{}
	for _, s := range d.sentences {
		for i := 0; i+len(gram) <= len(s); i++ {
			if slices.Equal(s[i:i+len(gram)], gram) {
				if raw++; i > 0 {
					neighbours[s[i-1]] = true
				}
			}
		}
	}
	if len(gram) == len(d.discounts) || gram[0] == "<s>" {
		return raw
	}
	return float64(len(neighbours))
}

func (d definition) p(context []string, word string) float64 {
	lower := 1 / float64(len(d.words))
	if len(context) > 0 {
		lower = d.p(context[1:], word)
	}
	var total, taken, own float64
	for _, w := range d.words {
		if count := d.count(append(slices.Clone(context), w)); count > 0 {
			discount := d.discounts[len(context)][int(min(count, 3))-1]
			if total, taken = total+count, taken+discount; w == word {
				own = count - discount
			}
		}
	}
	if total == 0 {
		return lower
	}
	return (own + taken*lower) / total
}

func TestEstimateAgainstTheDefinition(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		lines, order := rapid.SliceOfN(testkit.Words("abcde", 1, 6), 1, 25).Draw(t, "text"), rapid.IntRange(1, 5).Draw(t, "order")
		l := estimate(t, strings.Join(lines, "\n"), order)
		d := definition{words: strings.Fields(strings.Join(lines, " ") + " </s> <unk>"), discounts: l.Discounts}
		d.words = slices.Compact(slices.Sorted(slices.Values(d.words)))
		for _, line := range lines {
			d.sentences = append(d.sentences, strings.Fields("<s> "+line+" </s>"))
		}
		m := compile(t, l)
		if rapid.Bool().Draw(t, "by way of a file") {
			var err error
			m, err = read(t, arpaOf(t, l))
			testkit.Check(t, err)
		}

		testkit.Equal(t, m.CeilingsHold, true)

		history, state := []string{"<s>"}, m.Start()
		for _, word := range rapid.SliceOfN(rapid.SampledFrom(d.words), 1, 7).Draw(t, "query") {
			sum := 0.0
			for _, w := range d.words {
				p, _ := m.Score(state, m.Lookup(w))
				sum += math.Pow(10, p)
			}
			got, next := m.Score(state, m.Lookup(word))
			if want := math.Log10(d.p(history[max(0, len(history)-order+1):], word)); math.Abs(got-want) > 1e-5 || math.Abs(sum-1) > 1e-5 {
				t.Fatalf("after %v, %s gets %v, not %v; all words get %v", history, word, got, want, sum)
			}
			for from := 1; from <= len(history); from++ { // knowing fewer of the words
				partial := lm.NoContext
				for _, w := range history[from:] {
					_, partial = m.Score(partial, m.Lookup(w))
				}
				if ceiling := m.Ceiling(partial, m.Lookup(word)); ceiling < got-1e-6 {
					t.Fatalf("after %v, %s gets %v, above its ceiling %v", history, word, got, ceiling)
				}
			}
			history, state = append(history, word), next
		}
	})
}

func TestSmallAndOddTexts(t *testing.T) {
	plain := estimate(t, "a b\nb\n", 2)
	testkit.Mentions(t, testkit.Notices(plain.Notices), "text: ", "order 1, 2", "0.5, 1 and 1.5")
	marked := estimate(t, "<s> a b </s>\n\nb\n", 2)
	testkit.Mentions(t, testkit.Notices(marked.Notices), "2 marks")
	testkit.Equal(t, arpaOf(t, marked), arpaOf(t, plain))
	for content, problem := range map[string]string{"\n\n": "no words", "<s> </s>\n": "no words"} {
		_, err := lm.Estimate(enginetest.Side(t, "text", content), 3, ample, enginetest.Quiet)
		testkit.Fails(t, err, problem)
	}
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	within := func(memory int64, order int) (*lm.Listing, error) {
		return lm.Estimate(enginetest.Side(t, "text", "a b c d e f g h\n"), order, lm.Resources{Memory: memory}, enginetest.Quiet)
	}
	_, err := within(1000, 1)
	testkit.Fails(t, err, "text: ", "may fit in 1 kB")
	_, err = within(4000, 5)
	testkit.Fails(t, err, "text: ", "may fit in 4 kB")
	l, err := within(4000, 3) // there is room to list these, but not to look them up
	testkit.Check(t, err)
	_, err = l.Compile()
	testkit.Fails(t, err, "text: ", "may fit in 4 kB")
	_, err = lm.Read(t.Context(), enginetest.Reader(t, "arpa", small), lm.Resources{Memory: 1150})
	testkit.Fails(t, err, "arpa, line 13", "may fit")
}
