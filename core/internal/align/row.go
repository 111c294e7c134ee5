package align

import (
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

// A rowWorker is one thread's space for the row that it is working on, that of
// one word f.
//
// Products are converted explicitly throughout, which keeps the compiler from
// fusing them with sums on some processors and changing the last bits.
type rowWorker struct {
	*model
	otherSide int
	// cells is the row as a dense array, by e, so that the inner loops need no
	// search. It is all zero between rows.
	cells   []cell
	weights []float32     // by j, for the current occurrence
	words   []corpus.Word // scratch space of listWords
	fetcher flat.Fetcher[corpus.Word]
}

type cell struct {
	t     float32 // t(f | e)
	count float32 // count(f, e) so far
}

func newRowWorker(m *model) *rowWorker {
	return &rowWorker{model: m, otherSide: corpus.OtherSide(m.side), cells: make([]cell, len(m.denominators))}
}

// visit scatters a row into the cells, goes through its occurrences, and gathers
// the new counts.
func (w *rowWorker) visit(r *row, p purpose) {
	if !w.trained {
		w.listWords(r)
	}
	for k, e := range r.words {
		w.cells[e] = cell{t: 1}
		if w.trained {
			w.cells[e].t = w.translationProbability(r.counts[k], e)
		}
	}
	for some := range slices.Chunk(r.occurrences, fetchedTogether) {
		w.fetch(some)
		for _, o := range some {
			if p == choosing {
				w.choose(o)
			} else {
				w.expect(o)
			}
		}
	}
	for k, e := range r.words {
		r.counts[k] = w.cells[e].count
		w.cells[e] = cell{}
	}
}

const fetchedTogether = 64

// fetch brings the other sentences of some occurrences into the processor's cache; see flat.Fetcher.
func (w *rowWorker) fetch(occurrences []occurrence) {
	for _, o := range occurrences {
		others := w.pairs[o.sentence][w.otherSide]
		w.fetcher.Want(&others[0])
		w.fetcher.Want(&others[len(others)/2])
		w.fetcher.Want(&others[len(others)-1])
	}
	w.fetcher.Fetch()
}

// listWords finds the words that share a sentence pair with the row's word. A t
// of 1, which is where all start, marks those that are listed already.
func (w *rowWorker) listWords(r *row) {
	w.words = append(w.words[:0], null)
	for some := range slices.Chunk(r.occurrences, fetchedTogether) {
		w.fetch(some)
		for _, o := range some {
			for _, e := range w.pairs[o.sentence][w.otherSide] {
				if w.cells[e].t == 0 {
					w.cells[e].t = 1
					w.words = append(w.words, e)
				}
			}
		}
	}
	r.words = slices.Clone(w.words)
	r.counts = make([]float32, len(w.words))
}

// weigh sets w.weights to prior · t for each word of the other sentence, and
// returns those words, the weight of NULL, and the sum of all.
func (w *rowWorker) weigh(o occurrence) (others []corpus.Word, nullWeight, sum float32) {
	p := &w.pairs[o.sentence]
	others = p[w.otherSide]
	w.weights = slices.Grow(w.weights[:0], len(others))[:len(others)]
	before, after := w.prior.runs(int(o.i), len(p[w.side]), len(others))
	split := len(before.factors)

	nullWeight = float32(o.nullPrior * w.cells[null].t)
	sum = before.weigh(w.weights[:split], others[:split], w.cells, nullWeight)
	sum = after.weigh(w.weights[split:], others[split:], w.cells, sum)
	return others, nullWeight, sum
}

// weigh sets the weights of a run's words, and adds them to a sum.
func (r run) weigh(weights []float32, words []corpus.Word, cells []cell, sum float32) float32 {
	for j, factor := range r.factors {
		prior := float32(factor * r.own)
		weight := float32(prior * cells[words[j]].t)
		weights[j] = weight
		sum += weight
	}
	return sum
}

// expect shares one occurrence out among the words that it may come from.
func (w *rowWorker) expect(o occurrence) {
	others, nullWeight, sum := w.weigh(o)
	scale := 1 / sum
	cells := w.cells
	for j, weight := range w.weights {
		cells[others[j]].count += float32(weight * scale)
	}
	cells[null].count += nullWeight / sum
}

// choose gives one occurrence its likeliest partner. Of equals, NULL wins, and
// then the first.
func (w *rowWorker) choose(o occurrence) {
	_, nullWeight, _ := w.weigh(o)
	partner := noPartner
	best := nullWeight
	for j, weight := range w.weights {
		if weight > best {
			partner = j
			best = weight
		}
	}
	w.partners[w.starts[o.sentence]+o.i] = int32(partner)
}
