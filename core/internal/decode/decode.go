// Package decode translates with a phrase table and a language model, by the
// stack decoding of Koehn et al. (2003), as Moses does it.
//
// A translation cuts the source into phrases, puts them in some order, and gives
// each the target side of one of its entries. Its score is
//
//	Σ weight(f) · value(f)
//
// over the features f of a recipe.FeatureVector, less a fixed cost for each word
// that is copied because the table lacks it. The stages of the search for the
// highest score are:
//
//  1. Entries holds those of the table that the sentences can use (entries.go).
//  2. A Decoder keeps each source phrase's best options (options.go), as a
//     choice (choice.go).
//  3. For one sentence, a chart has the options of each span, and an estimate of
//     what translating any span will add to the score (chart.go).
//  4. Hypotheses are the beginnings of translations (hypothesis.go). They grow
//     phrase by phrase (search.go, step.go), in one stack for each number of source
//     words that they cover (stack.go).
//  5. The best paths through them are read off from the end (paths.go), and put
//     into words (translation.go).
//
// Products in sums are written float64(a*b). That prevents a fused multiply-add,
// which rounds otherwise, and could pick another translation on some processors.
package decode

import (
	"fmt"
	"math"
	"sync/atomic"

	"phraselab/core/internal/lm"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// MaxBest is the length of the longest n-best list.
const MaxBest = 10_000

// maxHypotheses is the most that the stacks of one sentence may keep.
const maxHypotheses = 10_000_000

// A System is all that decides a translation.
type System struct {
	Search  recipe.Search
	Entries *Entries
	Model   *lm.Model
	Weights recipe.FeatureVector // nil for the default ones

	// Keeps prunes the table, by the entries' places in it. Nil keeps all.
	Keeps func(entry int) bool
}

// A Decoder translates the sentences that its entries were gathered for. It is
// safe for concurrent use.
type Decoder struct {
	System
	lmWeight float64  // the language model's weight, for its logarithms to base 10
	choices  []choice // by source phrase
}

// New prepares a system whose settings pass Check.
func New(s System) *Decoder {
	if s.Weights == nil {
		s.Weights = recipe.DefaultWeights(s.Entries.Scores)
	}
	d := &Decoder{System: s, lmWeight: s.Weights[recipe.LanguageModelFeature] * math.Ln10}
	d.choices = d.collectOptions()
	return d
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
		s := newSearch(d, newListing(r))
		return func(i int) error {
			if err := d.checkLength(sentences[i]); err != nil {
				return err
			}
			results[i] = s.translate(sentences[i])
			return r.Progress("Translating", int(done.Add(1)), len(sentences))
		}
	})
	return results, err
}

func (d *Decoder) checkLength(sentence Sentence) error {
	if len(sentence)*d.Search.Stack <= maxHypotheses {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("a sentence of %s words is too long for stacks of %s",
			message.Commas(len(sentence)), message.Commas(d.Search.Stack)),
		Remedy: "Use smaller stacks, or split it",
	}
}
