package extract

import (
	"cmp"
	"slices"

	"phraselab/core/internal/corpus"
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
	entries, err := t.mostFrequent(most, progress)
	if err != nil {
		return usages, err
	}
	tallies, err := t.tallyContexts(entries, progress)
	if err != nil {
		return usages, err
	}
	for _, e := range entries {
		phrases := tallies.numbersOf(e.symbols)
		var texts [2]string
		for side, s := range t.corpus.Sides() {
			texts[side] = phraseText(s.Vocabulary, e.symbols[side])
		}
		for given, s := range t.corpus.Sides() {
			ofPair := &tallies.ofPair[phrases][given]
			u := ofPair.usage(s.Vocabulary, 1, tallies.ofPhrase[given][phrases[given]])
			u.Phrases = texts
			u.Frequency = u.Count / e.margins[given].count
			u.Flexibility[report.Left] = e.flexibility(given, leftContext, e.symbols[given])
			u.Flexibility[report.Right] = e.flexibility(given, rightContext, e.symbols[given])
			usages[given] = append(usages[given], u)
		}
	}
	return usages, nil
}

// A frequentEntry is a copy of an entry, with its symbols in place of its keys.
type frequentEntry struct {
	entry
	symbols [2][]corpus.Word
}

// mostFrequent returns at most so many frequent entries, the most frequent first.
func (t *Built) mostFrequent(most int, progress parallel.Progress) ([]*frequentEntry, error) {
	var entries []*frequentEntry
	keepMost := func() {
		slices.SortStableFunc(entries, func(a, b *frequentEntry) int { return cmp.Compare(b.count, a.count) })
		entries = entries[:min(most, len(entries))]
	}
	err := t.eachEntry(progress, func(e *entry, symbols [2][]corpus.Word) {
		if e.count < minFrequentCount {
			return
		}
		copied := &frequentEntry{entry: *e}
		for side := range symbols {
			copied.keys[side] = nil
			copied.symbols[side] = slices.Clone(symbols[side])
		}
		entries = append(entries, copied)
		if len(entries) > 4*most {
			keepMost()
		}
	})
	keepMost()
	return entries, err
}

// A phrasePair has the number of each phrase in the trie of its side.
type phrasePair [2]uint32

// entryTallies has the tallies of some entries, and of their phrases under any
// translation. Other pairs and phrases have nil.
type entryTallies struct {
	phrases  [2]*trie
	ofPair   map[phrasePair]*[2]tally // by pair, and then by given side
	ofPhrase [2][]*tally              // by side, and then by phrase
}

func newEntryTallies(entries []*frequentEntry) *entryTallies {
	tallies := &entryTallies{phrases: [2]*trie{newTrie(), newTrie()}, ofPair: map[phrasePair]*[2]tally{}}
	for side, phrases := range tallies.phrases {
		for _, e := range entries {
			phrases.add(e.symbols[side])
		}
		tallies.ofPhrase[side] = make([]*tally, phrases.len())
	}
	for _, e := range entries {
		phrases := tallies.numbersOf(e.symbols)
		tallies.ofPair[phrases] = &[2]tally{}
		for side, phrase := range phrases {
			tallies.ofPhrase[side][phrase] = &tally{}
		}
	}
	return tallies
}

func (t *entryTallies) numbersOf(symbols [2][]corpus.Word) (phrases phrasePair) {
	for side := range phrases {
		phrases[side] = t.phrases[side].find(symbols[side])
	}
	return phrases
}

// tallyContexts extracts again, since a built table knows only how many contexts
// an entry has, and not which.
func (t *Built) tallyContexts(entries []*frequentEntry, progress parallel.Progress) (*entryTallies, error) {
	tallies := newEntryTallies(entries)
	x := NewExtractor(t.corpus, t.alignment, t.settings)
	count := func(in *Instance) bool {
		phrases := tallies.numbersOf(in.Symbols)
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
