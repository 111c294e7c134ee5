package extract

import (
	"cmp"
	"slices"
	"strings"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
)

// phraseText returns symbols as a table writes them, without a label.
func phraseText(v *corpus.Vocabulary, symbols []corpus.Word) string {
	words := make([]string, len(symbols))
	for i, symbol := range symbols {
		words[i] = Spell(v, symbol)
	}
	return strings.Join(words, " ")
}

// A tally counts the contexts of one phrase pair.
type tally struct {
	count float64
	words [2]map[corpus.Word]float64
}

func (t *tally) add(x *Extractor, given int) {
	if t.words[0] == nil {
		t.words = [2]map[corpus.Word]float64{{}, {}}
	}
	left, right := x.Contexts(given)
	weight := float64(x.instance.Weight)
	t.count += weight
	t.words[0][left] += weight
	t.words[1][right] += weight
}

// usage returns the counts, with at most so many contexts on each side.
func (t *tally) usage(v *corpus.Vocabulary, most int) Usage {
	u := Usage{Count: t.count}
	for side, words := range t.words {
		var list []Context
		for w, count := range words {
			list = append(list, Context{Word: v.Spelling(w), Count: count})
		}
		slices.SortFunc(list, func(a, b Context) int { return cmp.Or(cmp.Compare(b.Count, a.Count), strings.Compare(a.Word, b.Word)) })
		u.Contexts[side], u.Distinct[side] = slices.Clone(list[:min(most, len(list))]), len(list)
	}
	return u
}

// Rivals returns the usage of each translation of a phrase on the given side,
// the most frequent first, with at most so many contexts each. It looks in the
// listed sentence pairs, which must include all that have the phrase. Rules
// that differ only in how their nonterminals are linked count as one.
func (x *Extractor) Rivals(given int, phrase []corpus.Word, sentences []int, contexts int, progress parallel.Progress) ([]Usage, error) {
	vocabularies := [2]*corpus.Vocabulary{x.corpus.Source.Vocabulary, x.corpus.Target.Vocabulary}
	others := newTrie()
	tallies := map[uint32]*tally{}
	for k, sentence := range sentences {
		if err := progress("Collecting contexts", k, len(sentences)); err != nil {
			return nil, err
		}
		x.Each(sentence, func(in *Instance) bool {
			if slices.Equal(in.Symbols[given], phrase) {
				id := others.add(in.Symbols[1-given])
				tallies[id] = cmp.Or(tallies[id], &tally{})
				tallies[id].add(x, given)
			}
			return true
		})
	}
	var rivals []Usage
	for id, t := range tallies {
		u := t.usage(vocabularies[given], contexts)
		u.Phrases[given], u.Phrases[1-given] = phraseText(vocabularies[given], phrase), phraseText(vocabularies[1-given], others.symbols(nil, id))
		rivals = append(rivals, u)
	}
	slices.SortFunc(rivals, func(a, b Usage) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), strings.Compare(a.Phrases[1-given], b.Phrases[1-given]))
	})
	var count float64
	var distinct [2]int
	for _, u := range rivals {
		count, distinct = count+u.Count, [2]int{distinct[0] + u.Distinct[0], distinct[1] + u.Distinct[1]}
	}
	for i := range rivals {
		u := &rivals[i]
		u.Frequency = u.Count / count
		u.Flexibility = [2]float64{float64(u.Distinct[0]) / float64(distinct[0]), float64(u.Distinct[1]) / float64(distinct[1])}
	}
	return rivals, nil
}
