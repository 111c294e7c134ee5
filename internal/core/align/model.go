package align

import (
	"slices"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
)

// A model explains each word f of one side as the translation of one word e of
// the other, or of none (IBM Models 1 and 2; Brown et al. 1993):
//
//	p(f at i comes from e at j) ∝ prior(j | i) · t(f | e)
//
// In Model 1 every j has the same prior; in Model 2 it falls off from the
// diagonal (prior.go). Expectation-maximization learns t.
//
// The E step goes through the corpus word by word, not sentence by sentence:
// all occurrences of f touch only f's row of t. So the row can be spread into a
// small dense array, and threads that take different rows share nothing.
type model struct {
	pairs    []pair
	side     int // of the words f
	starts   []uint32
	rows     []row // by f
	totals   []float32
	prior    *prior
	partners []int32 // for each place in the side's Words, j or -1
	trained  bool
}

type occurrence struct{ sentence, at uint32 }

// A row belongs to one word f.
type row struct {
	occurrences []occurrence
	words       []corpus.Word // each e that shares a sentence pair with f; End stands for none
	counts      []float32     // how often f is expected to come from each
}

const (
	nullShare = 0.08 // the prior of coming from no word
	sparsity  = 0.05 // a Dirichlet prior on t, under which a rare word cannot explain many others
	tension   = 6    // how strongly Model 2 favours the diagonal
)

func newModel(c *corpus.Corpus, pairs []pair, side int, prior *prior) *model {
	own, other := c.Sides()[side], c.Sides()[1-side]
	m := &model{
		pairs: pairs, side: side, starts: own.Starts, prior: prior,
		rows: make([]row, own.Vocabulary.Len()), totals: make([]float32, other.Vocabulary.Len()),
		partners: make([]int32, len(own.Words)),
	}
	frequency := make([]int, len(m.rows))
	for _, w := range own.Words {
		frequency[w]++
	}
	all := make([]occurrence, len(own.Words))
	for f, n := range frequency {
		m.rows[f].occurrences, all = all[:0:n], all[n:]
	}
	for sentence, p := range pairs {
		for at, f := range p[side] {
			m.rows[f].occurrences = append(m.rows[f].occurrences, occurrence{uint32(sentence), uint32(at)})
		}
	}
	return m
}

// round is one E step and one M step, or if last, the choice of partners.
func (m *model) round(last bool, threads int, progress func(done, total int) error) error {
	err := parallel.Each(threads, len(m.rows), func() func(int) error {
		w := &rowWorker{model: m, cells: make([]cell, len(m.totals))}
		return func(f int) error {
			if w.visit(&m.rows[f], last); f < 64 || f%64 == 0 {
				return progress(f, len(m.rows))
			}
			return nil
		}
	})
	if err != nil || last {
		return err
	}
	sums := make([]float64, len(m.totals))
	for i := range m.rows {
		r := &m.rows[i]
		for k, e := range r.words {
			sums[e] += float64(r.counts[k]) + sparsity
		}
	}
	for e, sum := range sums {
		m.totals[e] = float32(expDigamma(sum + 1e-9))
	}
	m.trained = true
	return nil
}

// A rowWorker is one thread's space for the row that it is working on.
type rowWorker struct {
	*model
	cells   []cell // by e
	weights []float32
	words   []corpus.Word
}

type cell struct{ t, count float32 }

func (w *rowWorker) visit(r *row, last bool) {
	if !w.trained {
		w.listWords(r)
	}
	for k, e := range r.words {
		w.cells[e] = cell{t: 1}
		if w.trained { // the M step of variational Bayes
			w.cells[e].t = float32(expDigamma(float64(r.counts[k])+sparsity))/w.totals[e] + 1e-20
		}
	}
	for _, o := range r.occurrences {
		if last {
			w.choose(o)
		} else {
			w.expect(o)
		}
	}
	for k, e := range r.words {
		r.counts[k], w.cells[e] = w.cells[e].count, cell{}
	}
}

// listWords finds the words that share a sentence pair with the row's word.
func (w *rowWorker) listWords(r *row) {
	w.words = append(w.words[:0], corpus.End)
	for _, o := range r.occurrences {
		for _, e := range w.pairs[o.sentence][1-w.side] {
			if w.cells[e].t == 0 {
				w.cells[e].t, w.words = 1, append(w.words, e)
			}
		}
	}
	r.words, r.counts = slices.Clone(w.words), make([]float32, len(w.words))
}

// weigh sets w.weights to prior · t for each word of the other sentence, and
// returns those words, the weight of coming from none, and the sum of all.
//
// Products are converted explicitly throughout, which keeps the compiler from
// fusing them with sums on some processors and changing the last bits.
func (w *rowWorker) weigh(o occurrence) (others []corpus.Word, null, sum float32) {
	p := &w.pairs[o.sentence]
	others = p[1-w.side]
	var priors float32
	w.weights, priors = w.prior.weights(w.weights, int(o.at), len(p[w.side]), len(others))
	null = float32(priors * nullShare / (1 - nullShare) * w.cells[corpus.End].t)
	sum = null
	for j, e := range others {
		weight := float32(w.weights[j] * w.cells[e].t)
		w.weights[j] = weight
		sum += weight
	}
	return others, null, sum
}

// expect shares one occurrence out among the words that it may come from.
func (w *rowWorker) expect(o occurrence) {
	others, null, sum := w.weigh(o)
	scale := 1 / sum
	for j, e := range others {
		w.cells[e].count += float32(w.weights[j] * scale)
	}
	w.cells[corpus.End].count += null / sum
}

// choose gives one occurrence its likeliest partner.
func (w *rowWorker) choose(o occurrence) {
	_, best, _ := w.weigh(o)
	partner := -1
	for j, weight := range w.weights {
		if weight > best {
			best, partner = weight, j
		}
	}
	w.partners[w.starts[o.sentence]+o.at] = int32(partner)
}
