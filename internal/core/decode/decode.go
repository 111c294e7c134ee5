// Package decode translates with a phrase table and a language model, by the
// stack decoding of Koehn et al. (2003), as Moses does it.
//
// A translation's score is a weighted sum of features (weights.go). The stages
// of the search for the best are:
//
//  1. Entries holds the entries that the sentences can use (entries.go).
//  2. A Decoder keeps each source phrase's best options (this file).
//  3. For one sentence, a chart has the options of each span, and an estimate of
//     what translating any span will add to the score (chart.go).
//  4. Hypotheses grow from left to right, in one stack for each number of source
//     words that they cover (search.go, stack.go).
//  5. The best paths are read off from the end (paths.go).
package decode

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"phraselab/internal/core/flat"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// The largest settings.
const (
	MaxBest = 10_000

	maxHypotheses = 10_000_000 // of one sentence
)

// A System is all that decides a translation.
type System struct {
	Settings recipe.Search
	Table    *Entries
	Model    *lm.Model
	Weights  recipe.FeatureVector // nil for the default ones
	// Keeps prunes the table, by the entries' places in it. Nil keeps all.
	Keeps func(entry int) bool
}

// A Decoder translates the sentences that its table was made for. It is safe
// for concurrent use.
type Decoder struct {
	System
	lmWeight float64    // for logarithms to base 10
	options  [][]option // by source phrase, by falling ceiling
}

// An option is one way to translate a source phrase.
type option struct {
	words []lm.Word
	held  int // its place in Table.entries, or copied

	fixed    float64 // what it adds to the score without the language model
	estimate float64 // and with it, knowing no words before
	ceiling  float64 // the most that it can add, after any words
	rest     float64 // the language model's part of that, without the first word
}

// copied marks the option of a word that has no entry of its own.
const copied = -1

// New prepares a system whose settings pass Check.
func New(s System) *Decoder {
	t := s.Table
	if s.Weights == nil {
		s.Weights = recipe.DefaultWeights(t.Scores)
	}
	d := &Decoder{System: s, lmWeight: s.Weights[recipe.LanguageModelFeature] * math.Ln10, options: make([][]option, t.sources.Len())}
	numbers, words := make([]lm.Word, len(t.spelling)), make([]lm.Word, len(t.targets))
	for w, spelling := range t.spelling {
		numbers[w] = s.Model.Lookup(spelling)
	}
	for i, w := range t.targets {
		words[i] = numbers[w]
	}
	sources := make([]uint32, len(t.entries))
	for i, e := range t.entries {
		sources[i] = e.source
	}
	order, ends := flat.SortByKey(sources, len(d.options))
	var all []option
	for source, first := 0, uint32(0); source < len(ends); source, first = source+1, ends[source] {
		all = all[:0]
		for _, held := range order[first:ends[source]] {
			if e := &t.entries[held]; s.Keeps == nil || s.Keeps(e.number) {
				all = append(all, d.newOption(words[e.start:e.end], int(held)))
			}
		}
		d.options[source] = d.best(all)
	}
	return d
}

func (d *Decoder) newOption(words []lm.Word, held int) option {
	o := option{words: words, held: held, fixed: d.Weights[recipe.PhrasePenaltyFeature] - float64(d.Weights[recipe.WordPenaltyFeature]*float64(len(words)))}
	if held == copied {
		o.fixed += unknownCost
	}
	for column, log := range d.logs(&o) {
		o.fixed += float64(d.Weights[recipe.TableFeatures+column] * float64(log))
	}
	alone, _ := d.read(lm.NoContext, words)
	o.estimate = o.fixed + float64(d.lmWeight*alone)
	return o
}

// logs returns the logarithms of an option's scores in the table.
func (d *Decoder) logs(o *option) []float32 {
	if o.held == copied {
		return nil
	}
	return d.Table.logs[o.held*d.Table.Scores:][:d.Table.Scores]
}

// read returns the language model's score of some words, and its state after them.
func (d *Decoder) read(state lm.State, words []lm.Word) (sum float64, _ lm.State) {
	for _, w := range words {
		var p float64
		p, state = d.Model.Score(state, w)
		sum += p
	}
	return sum, state
}

// best returns the options with the highest estimates, ties in the table's
// order. They get their ceilings, by which the search can pass over most of them.
func (d *Decoder) best(all []option) []option {
	if len(all) > d.Settings.Options {
		slices.SortFunc(all, func(a, b option) int { return cmp.Or(cmp.Compare(b.estimate, a.estimate), a.held-b.held) })
	}
	best := slices.Clone(all[:min(len(all), d.Settings.Options)])
	for i := range best {
		o, state := &best[i], lm.NoContext
		o.ceiling = o.fixed
		for k, w := range o.words {
			most := float64(d.lmWeight * d.Model.Ceiling(state, w))
			if d.lmWeight < 0 { // then unlikely words gain, without bound
				most = math.Inf(1)
			}
			if o.ceiling += most; k > 0 {
				o.rest += most
			}
			_, state = d.Model.Score(state, w)
		}
	}
	slices.SortFunc(best, func(a, b option) int { return cmp.Or(cmp.Compare(b.ceiling, a.ceiling), a.held-b.held) })
	return best
}

// A Request says what is wanted for each sentence.
type Request struct {
	Best     int  // so many translations, the best first; 0 means 1
	Distinct bool // no two with the same words
	Threads  int
	Progress parallel.Progress
}

// Translate returns at least one translation for each sentence. The result is
// the same for any number of threads, and on any platform.
func (d *Decoder) Translate(sentences []Sentence, r Request) ([][]Translation, error) {
	results := make([][]Translation, len(sentences))
	var done atomic.Int64
	err := parallel.Each(r.Threads, len(sentences), func() func(int) error {
		s := newSearch(d, max(1, r.Best), r.Distinct)
		return func(i int) error {
			if n := len(sentences[i]); n*d.Settings.Stack > maxHypotheses {
				return message.Message{Problem: fmt.Sprintf("a sentence of %s words is too long for stacks of %s", message.Commas(n), message.Commas(d.Settings.Stack)), Remedy: "Use smaller stacks, or split it"}
			}
			results[i] = s.translate(sentences[i])
			return r.Progress("Translating", int(done.Add(1)), len(sentences))
		}
	})
	return results, err
}
