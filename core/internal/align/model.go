package align

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
)

// A model explains each word f of one side as the translation of one word e of
// the other, or of NULL (IBM Models 1 and 2; Brown et al. 1993):
//
//	p(f at i comes from e at j) ∝ prior(j | i) · t(f | e)
//
// In Model 1 every j has the same prior; in Model 2 it falls off from the
// diagonal (prior.go). Expectation-maximization learns t. It starts with all t
// equal, and repeats two steps:
//
//	E: share each occurrence of each f out among the words e of its sentence pair
//	   and NULL, by the p above. The sum of the shares is count(f, e).
//	M: t(f | e) = exp ψ(count(f, e) + α) / exp ψ(Σ over f′ of (count(f′, e) + α))
//
// Without α and exp ψ, that would be the relative frequency of plain EM. With
// them it is variational Bayes, which takes about ½ off each count, so that a
// rare word cannot explain many others.
//
// The E step goes through the corpus word by word, not sentence by sentence:
// all occurrences of f touch only f's row of t. So the row can be spread into a
// small dense array, and threads that take different rows share nothing (row.go).
type model struct {
	pairs  []pair
	side   int      // of the words f
	starts []uint32 // of that side's sentences, in its Words
	prior  *prior

	rows         []row     // by f
	denominators []float32 // by e, that of the M step
	trained      bool      // there has been an M step

	// partners has, for each place in the side's Words, the likeliest j or
	// noPartner. A pass for choosing fills it.
	partners []int32
}

const (
	null      = corpus.End // the word NULL
	noPartner = -1         // the place of NULL

	nullShare = 0.08 // the prior of coming from NULL
	sparsity  = 0.05 // α, the parameter of a Dirichlet prior on t
)

// A row belongs to one word f.
type row struct {
	occurrences []occurrence
	words       []corpus.Word // NULL, and each e that shares a sentence pair with f
	counts      []float32     // count(f, e) for each of those
}

// An occurrence is word i of a sentence.
type occurrence struct {
	sentence, i uint32
	nullPrior   float32 // which is the same in every pass
}

// newModel returns an untrained model of the words on one side.
func newModel(c *corpus.Corpus, pairs []pair, side int, prior *prior) *model {
	own := c.Sides()[side]
	other := c.Sides()[corpus.OtherSide(side)]
	return &model{
		pairs:        pairs,
		side:         side,
		starts:       own.Starts,
		prior:        prior,
		rows:         newRows(own, pairs, side, prior),
		denominators: make([]float32, other.Vocabulary.Len()),
		partners:     flat.Make[int32](len(own.Words)),
	}
}

// newRows lists the occurrences of each word. It is a counting sort: the words
// are counted first, so that each row gets its own stretch of one long list.
func newRows(own *corpus.Side, pairs []pair, side int, prior *prior) []row {
	frequencies := make([]int, own.Vocabulary.Len())
	for _, f := range own.Words {
		frequencies[f]++
	}
	rows := make([]row, len(frequencies))
	free := flat.Make[occurrence](len(own.Words))
	for f, frequency := range frequencies {
		rows[f].occurrences = free[:0:frequency]
		free = free[frequency:]
	}
	for sentence, p := range pairs {
		m, n := len(p[side]), len(p[corpus.OtherSide(side)])
		for i, f := range p[side] {
			o := occurrence{sentence: uint32(sentence), i: uint32(i), nullPrior: prior.ofNull(i, m, n)}
			rows[f].occurrences = append(rows[f].occurrences, o)
		}
	}
	return rows
}

// A purpose says what a pass does with each occurrence.
type purpose int

const (
	expecting purpose = iota // share it out: the E step
	choosing                 // give it its likeliest partner
)

// iterate is one E step and one M step.
func (m *model) iterate(threads int, progress func(done, total int) error) error {
	if err := m.pass(expecting, threads, progress); err != nil {
		return err
	}
	m.maximize()
	return nil
}

// pass goes through all occurrences of all words.
func (m *model) pass(p purpose, threads int, progress func(done, total int) error) error {
	return parallel.Each(threads, len(m.rows), func() func(int) error {
		w := newRowWorker(m)
		return func(f int) error {
			w.visit(&m.rows[f], p)
			// Words are numbered as they first occur, so the early rows tend to be long.
			if f < 64 || f%64 == 0 {
				return progress(f, len(m.rows))
			}
			return nil
		}
	})
}

// maximize is the M step. It works out only the denominators, and leaves the
// rest to translationProbability, so that no t is ever stored.
func (m *model) maximize() {
	sums := make([]float64, len(m.denominators))
	for f := range m.rows {
		r := &m.rows[f]
		for k, e := range r.words {
			sums[e] += float64(r.counts[k]) + sparsity
		}
	}
	for e, sum := range sums {
		const aboveZero = 1e-9 // for a word that is in no training pair
		m.denominators[e] = float32(expDigamma(sum + aboveZero))
	}
	m.trained = true
}

// translationProbability returns t(f | e) after an M step, from count(f, e).
func (m *model) translationProbability(count float32, e corpus.Word) float32 {
	const aboveZero = 1e-20 // so that an occurrence always has something to be shared by
	return float32(expDigamma(float64(count)+sparsity))/m.denominators[e] + aboveZero
}
