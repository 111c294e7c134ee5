package extract

import (
	"cmp"
	"slices"

	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// minFrequentCount is how often a pair must be extracted to count as frequent.
const minFrequentCount = 3

// Frequent returns, for each given side, the usage of the most frequent pairs: at
// most so many, each with its commonest context at either end. Among them,
// report.Fragments finds the pieces of fixed expressions. The table must have
// been built with flexibility.
func (t *Built) Frequent(most int, progress parallel.Progress) ([2][]report.Usage, error) {
	var usages [2][]report.Usage
	entries := t.mostFrequent(most)
	tallies, err := t.tallyContexts(entries, progress)
	if err != nil {
		return usages, err
	}
	for _, i := range entries {
		phrases := t.entries[i].phrases
		var texts [2]string
		for side, s := range t.corpus.Sides() {
			texts[side] = phraseText(s.Vocabulary, t.phrases[side].symbols(nil, phrases[side]))
		}
		for given, s := range t.corpus.Sides() {
			phrase := phrases[given]
			ofPair := &tallies.ofPair[phrases][given]
			u := ofPair.usage(s.Vocabulary, 1, tallies.ofPhrase[given][phrase])
			u.Phrases = texts
			u.Frequency = u.Count / t.margins[given][phrase].count
			u.Flexibility[report.Left] = t.flexibilityOf(i, given, leftContext)
			u.Flexibility[report.Right] = t.flexibilityOf(i, given, rightContext)
			usages[given] = append(usages[given], u)
		}
	}
	return usages, nil
}

// mostFrequent returns at most so many frequent entries, the most frequent first.
func (t *Built) mostFrequent(most int) []int {
	var entries []int
	for i := range t.entries {
		if t.entries[i].count >= minFrequentCount {
			entries = append(entries, i)
		}
	}
	slices.SortStableFunc(entries, func(a, b int) int { return cmp.Compare(t.entries[b].count, t.entries[a].count) })
	return entries[:min(most, len(entries))]
}

// entryTallies has the tallies of some entries, and of their phrases under any
// translation. Other pairs and phrases have nil.
type entryTallies struct {
	ofPair   map[phrasePair]*[2]tally // by pair, and then by given side
	ofPhrase [2][]*tally              // by side, and then by phrase
}

// tallyContexts extracts again, since a built table knows only how many contexts
// an entry has, and not which.
func (t *Built) tallyContexts(entries []int, progress parallel.Progress) (*entryTallies, error) {
	tallies := &entryTallies{ofPair: map[phrasePair]*[2]tally{}}
	for side, phrases := range t.phrases {
		tallies.ofPhrase[side] = make([]*tally, phrases.len())
	}
	for _, i := range entries {
		phrases := t.entries[i].phrases
		tallies.ofPair[phrases] = &[2]tally{}
		for side, phrase := range phrases {
			tallies.ofPhrase[side][phrase] = &tally{}
		}
	}

	x := NewExtractor(t.corpus, t.alignment, t.settings)
	count := func(in *Instance) bool {
		phrases := t.numbersOf(in) // none is new
		for side, phrase := range phrases {
			ofPhrase := tallies.ofPhrase[side][phrase]
			if ofPhrase == nil {
				continue
			}
			ofPhrase.add(x, side)
			if ofPair := tallies.ofPair[phrases]; ofPair != nil {
				ofPair[side].add(x, side)
			}
		}
		return true
	}
	for sentence := range t.corpus.Len() {
		if err := progress("Collecting contexts", sentence, t.corpus.Len()); err != nil {
			return nil, err
		}
		x.Each(sentence, count)
	}
	return tallies, nil
}
