package decode

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/lm"
	"phraselab/internal/recipe"
)

// An option is one way to translate a source phrase. Its four scores are
// weighted, and say what it adds to a translation's score, apart from distortion.
type option struct {
	words []lm.Word // of the target
	entry int       // its index in Entries.entries, or copied
	first int       // the index of its first word in choice.firstWords

	withoutLM   float64 // all but the language model, which depends on the words before
	estimate    float64 // with the language model, knowing no words before
	ceiling     float64 // with the language model's best case, after any words
	restCeiling float64 // the language model's part of that, for all words but the first
}

// copied stands for the entry of a source word that has none, and so is copied
// into the translation.
const copied = -1

// copyScore is added for each word that is copied. It is not tuned, and is so low
// that a translation avoids a copy wherever a longer entry covers the word.
const copyScore = -100

// collectOptions returns the best options of each source phrase.
func (d *Decoder) collectOptions() []choice {
	table := d.Entries
	targetWords := table.targetsIn(d.Model)

	sources := make([]uint32, len(table.entries))
	for i, e := range table.entries {
		sources[i] = e.source
	}
	bySource, ends := flat.SortByKey(sources, table.sources.Len())

	choices := make([]choice, len(ends))
	var candidates []option
	first := uint32(0)
	for source, end := range ends {
		candidates = candidates[:0]
		for _, i := range bySource[first:end] {
			e := &table.entries[i]
			if d.Keeps == nil || d.Keeps(e.place) {
				candidates = append(candidates, d.newOption(targetWords[e.start:e.end], int(i)))
			}
		}
		choices[source] = newChoice(d.bestOptions(candidates))
		first = end
	}
	return choices
}

// copyChoice returns the one option that copies a word.
func (d *Decoder) copyChoice(word string) choice {
	o := d.newOption([]lm.Word{d.Model.Lookup(word)}, copied)
	d.setCeilings(&o)
	return newChoice([]option{o})
}

// newOption returns an option without its ceilings.
func (d *Decoder) newOption(words []lm.Word, entry int) option {
	weights := d.Weights
	wordPenalty := float64(weights[recipe.WordPenaltyFeature] * float64(len(words)))
	score := weights[recipe.PhrasePenaltyFeature] - wordPenalty
	if entry == copied {
		score += copyScore
	} else {
		for column, log := range d.Entries.logScoresOf(entry) {
			score += float64(weights[recipe.TableFeatures+column] * float64(log))
		}
	}
	logProb, _ := d.Model.ScoreAll(lm.NoContext, words)
	return option{
		words:     words,
		entry:     entry,
		withoutLM: score,
		estimate:  score + float64(d.lmWeight*logProb),
	}
}

// bestOptions returns a copy of the candidates with the highest estimates, as many
// as the settings allow. They are sorted by their ceilings, so that the search can
// stop at the first one that has no chance. Ties go by the table's order.
func (d *Decoder) bestOptions(candidates []option) []option {
	if len(candidates) > d.Search.Options {
		slices.SortFunc(candidates, func(a, b option) int {
			return cmp.Or(cmp.Compare(b.estimate, a.estimate), a.entry-b.entry)
		})
		candidates = candidates[:d.Search.Options]
	}
	best := slices.Clone(candidates)
	for i := range best {
		d.setCeilings(&best[i])
	}
	slices.SortFunc(best, func(a, b option) int {
		return cmp.Or(cmp.Compare(b.ceiling, a.ceiling), a.entry-b.entry)
	})
	return best
}

// setCeilings adds up the most that the language model can give each word of an
// option, knowing only the option's own words before it.
func (d *Decoder) setCeilings(o *option) {
	o.ceiling = o.withoutLM
	state := lm.NoContext
	for i, w := range o.words {
		most := float64(d.lmWeight * d.Model.Ceiling(state, w))
		if d.lmWeight < 0 { // then unlikely words gain, without bound
			most = math.Inf(1)
		}
		o.ceiling += most
		if i > 0 {
			o.restCeiling += most
		}
		_, state = d.Model.Score(state, w)
	}
}
