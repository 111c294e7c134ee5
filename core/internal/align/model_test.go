package align

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/internal/testkit"
)

type wordPair struct{ f, e corpus.Word }

// A plainModel is the model as its comment defines it: sentence by sentence,
// with maps, and with priors that sum to 1.
type plainModel struct {
	tension float64
	t       map[wordPair]float64 // nil while all are equal
}

// shares returns how likely word i is to come from each word of the other
// sentence, and last from NULL.
func (m plainModel) shares(own, other []corpus.Word, i int) []float64 {
	var shares []float64
	for j := range other {
		distance := math.Abs((float64(i)+0.5)/float64(len(own)) - (float64(j)+0.5)/float64(len(other)))
		shares = append(shares, math.Exp(-m.tension*distance))
	}
	shares = append(scaled(shares, 1-nullShare), nullShare)
	for j, e := range withNull(other) {
		if m.t != nil {
			shares[j] *= m.t[wordPair{own[i], e}]
		}
	}
	return scaled(shares, 1)
}

func withNull(words []corpus.Word) []corpus.Word {
	return append(words[:len(words):len(words)], null)
}

// scaled scales numbers so that they have the given sum.
func scaled(numbers []float64, sum float64) []float64 {
	was := 0.0
	for _, v := range numbers {
		was += v
	}
	for i := range numbers {
		numbers[i] *= sum / was
	}
	return numbers
}

// iterate is one E step and one M step. It returns the counts.
func (m *plainModel) iterate(pairs []pair, side int) map[wordPair]float64 {
	counts := map[wordPair]float64{{corpus.End, null}: 0} // End has a row too, without occurrences
	for _, p := range pairs {
		own, other := p[side], p[corpus.OtherSide(side)]
		for i, f := range own {
			for j, share := range m.shares(own, other, i) {
				counts[wordPair{f, withNull(other)[j]}] += share
			}
		}
	}
	sums := map[corpus.Word]float64{}
	for words, count := range counts {
		sums[words.e] += count + sparsity
	}
	m.t = map[wordPair]float64{}
	for words, count := range counts {
		m.t[words] = expDigamma(count+sparsity) / expDigamma(sums[words.e])
	}
	return counts
}

func TestModelEqualsItsDefinition(t *testing.T) {
	const tolerance = 1e-3 // the model has float32, and iterations magnify its errors
	silent := func(int, int) error { return nil }
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 8).Draw(t, "pairs")
		draw := func(letters string) string {
			return strings.Join(rapid.SliceOfN(testkit.Words(letters, 1, 6), n, n).Draw(t, "sentences"), "\n")
		}
		c := enginetest.Corpus(t, draw("abcde"), draw("vwxyz"))
		side := rapid.IntRange(corpus.Source, corpus.Target).Draw(t, "side")
		plain := plainModel{tension: rapid.SampledFrom([]float64{0, diagonalTension}).Draw(t, "tension")}
		pairs, _ := trainingPairs(c)
		m := newModel(c, pairs, side, newPrior(pairs, plain.tension))

		for iteration := range 3 {
			testkit.Check(t, m.iterate(2, silent))
			want := plain.iterate(pairs, side)
			cells := 0
			for f, r := range m.rows {
				for k, e := range r.words {
					cells++
					if count := want[wordPair{corpus.Word(f), e}]; math.Abs(float64(r.counts[k])-count) > tolerance {
						t.Fatalf("iteration %d: count(%d, %d) is %v, want %v", iteration, f, e, r.counts[k], count)
					}
				}
			}
			testkit.Equal(t, cells, len(want))
		}

		testkit.Check(t, m.pass(choosing, 2, silent))
		for sentence, p := range pairs {
			for i := range p[side] {
				shares := plain.shares(p[side], p[corpus.OtherSide(side)], i)
				partner := int(m.partners[int(m.starts[sentence])+i])
				if partner == noPartner {
					partner = len(shares) - 1
				}
				for j, share := range shares {
					if share > shares[partner]+tolerance {
						t.Fatalf("pair %d, word %d: %d is likelier than %d in %v", sentence, i, j, partner, shares)
					}
				}
			}
		}
	})
}
