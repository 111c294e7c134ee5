package extract

import (
	"cmp"
	"slices"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
)

// Frequent returns, for each given side, the usage of the most frequent pairs:
// at most so many, each extracted at least three times, with its commonest
// contexts. The table must have been built with flexibility.
func (t *Built) Frequent(most int, progress parallel.Progress) (usages [2][]Usage, _ error) {
	var chosen []int
	for i := range t.entries {
		if t.entries[i].count >= 3 {
			chosen = append(chosen, i)
		}
	}
	slices.SortStableFunc(chosen, func(a, b int) int { return cmp.Compare(t.entries[b].count, t.entries[a].count) })
	chosen = chosen[:min(most, len(chosen))]
	ofPair, ofPhrase, err := t.tallyContexts(chosen, progress)
	if err != nil {
		return usages, err
	}
	for _, i := range chosen {
		e := &t.entries[i]
		var phrases [2]string
		for side, s := range t.corpus.Sides() {
			phrases[side] = phraseText(s.Vocabulary, t.phrases[side].symbols(nil, e.phrase[side]))
		}
		for given, s := range t.corpus.Sides() {
			u := ofPair[e.phrase][given].usage(s.Vocabulary, 1)
			u.Phrases, u.Frequency = phrases, u.Count/t.margins[given][e.phrase[given]].count
			for side, contexts := range u.Contexts {
				u.Flexibility[side] = t.flexibility(i, given, side)
				contexts[0].All = ofPhrase[given][e.phrase[given]].words[side][wordOf(s.Vocabulary, contexts[0].Word)]
			}
			usages[given] = append(usages[given], u)
		}
	}
	return usages, nil
}

// tallyContexts extracts again, and counts the contexts of some entries and of
// their phrases, each by side.
func (t *Built) tallyContexts(entries []int, progress parallel.Progress) (ofPair map[[2]uint32]*[2]tally, ofPhrase [2][]*tally, _ error) {
	ofPair, ofPhrase = map[[2]uint32]*[2]tally{}, [2][]*tally{make([]*tally, len(t.ranks[0])), make([]*tally, len(t.ranks[1]))}
	for _, i := range entries {
		phrase := t.entries[i].phrase
		ofPair[phrase], ofPhrase[0][phrase[0]], ofPhrase[1][phrase[1]] = &[2]tally{}, &tally{}, &tally{}
	}
	x := NewExtractor(t.corpus, t.alignment, t.settings)
	count := func(in *Instance) bool {
		phrase := [2]uint32{t.phrases[0].add(in.Symbols[0]), t.phrases[1].add(in.Symbols[1])} // they are all known
		for side, id := range phrase {
			if all := ofPhrase[side][id]; all != nil {
				if all.add(x, side); ofPair[phrase] != nil {
					ofPair[phrase][side].add(x, side)
				}
			}
		}
		return true
	}
	for sentence := range t.corpus.Len() {
		if err := progress("Collecting contexts", sentence, t.corpus.Len()); err != nil {
			return nil, ofPhrase, err
		}
		x.Each(sentence, count)
	}
	return ofPair, ofPhrase, nil
}

// wordOf returns the number of a context's word.
func wordOf(v *corpus.Vocabulary, word string) corpus.Word {
	if word == "" {
		return corpus.End
	}
	return v.Lookup([]byte(word))
}
