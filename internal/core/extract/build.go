package extract

import (
	"math"
	"slices"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/flat"
	"phraselab/internal/core/parallel"
	"phraselab/internal/message"
)

// A Built table is the counts of all entries, ready to be written.
type Built struct {
	Notices []message.Message

	corpus    *corpus.Corpus
	alignment *align.Alignment
	settings  Settings
	phrases   [2]*trie
	ranks     [2][]uint32 // by phrase
	patterns  patterns
	entries   []entry     // in the order of the table
	margins   [2][]margin // by phrase

	// With flexibility, the distinct contexts of each entry, and their sums
	// over the entries of each phrase.
	variety    [][2]variety
	varietySum [2][]variety
}

type entry struct {
	phrase  [2]uint32
	pattern [2]uint32 // the commonest links; ties are broken for each side's lexical weight
	count   float64
}

// A margin sums the entries of one phrase.
type margin struct {
	count    float64
	partners uint32
}

// A variety counts distinct contexts: left words, right words, and what the
// nonterminals stand for.
type variety [3]uint32

// A record is what is kept of an instance.
type record struct {
	phrase  [2]uint32
	pattern uint32
	weight  float32
}

// A builder holds the instances until they are counted.
type builder struct {
	*Built
	records  []record
	contexts [][2][3]corpus.Word // by record, with flexibility; the third is a number in fillers
	fillers  *trie
	scratch  []corpus.Word
	votes    []vote
}

// ErrNoPairs says that the table would be empty.
var ErrNoPairs error = message.Message{Problem: "the alignment yields no phrase pairs", Remedy: "Check that it has links, or use a larger corpus"}

// Build extracts and counts. It refuses to start if that would take more than
// so many bytes of memory.
func Build(c *corpus.Corpus, a *align.Alignment, s Settings, memory int64, progress parallel.Progress) (*Built, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if err := checkWords(c, s); err != nil {
		return nil, err
	}
	b := &builder{Built: &Built{corpus: c, alignment: a, settings: s, phrases: [2]*trie{newTrie(), newTrie()}}, fillers: newTrie()}
	if err := b.collect(min(memory, math.MaxInt32/16*bytesEach(s)), progress); err != nil {
		return nil, err
	}
	if len(b.records) == 0 {
		return nil, ErrNoPairs
	}
	return b.Built, b.count(progress)
}

// Len returns the number of entries.
func (t *Built) Len() int { return len(t.entries) }

func (b *builder) collect(memory int64, progress parallel.Progress) error {
	x := NewExtractor(b.corpus, b.alignment, b.settings)
	expected, err := x.estimate(memory, progress)
	if err != nil {
		return err
	}
	if b.records = make([]record, 0, expected*5/4); b.settings.Flexibility {
		b.contexts = make([][2][3]corpus.Word, 0, expected*5/4)
	}
	most := memory / bytesEach(b.settings) * 5 / 4 // in case the sample missed something
	for i := range b.corpus.Len() {
		if i%16 == 0 {
			if err := progress("Extracting phrases", i, b.corpus.Len()); err != nil {
				return err
			}
		}
		if !x.Each(i, func(in *Instance) bool { b.add(x, in); return int64(len(b.records)) <= most }) {
			return tooLarge(b.settings, memory)
		}
	}
	return nil
}

func (b *builder) add(x *Extractor, in *Instance) {
	phrase := [2]uint32{b.phrases[0].add(in.Symbols[0]), b.phrases[1].add(in.Symbols[1])}
	b.records = flat.Append(b.records, record{phrase, b.patterns.add(in), in.Weight})
	if !b.settings.Flexibility {
		return
	}
	var contexts [2][3]corpus.Word
	for side := range contexts {
		left, right := x.Contexts(side)
		b.scratch = x.appendFillers(b.scratch[:0], side)
		contexts[side] = [3]corpus.Word{left, right, corpus.Word(b.fillers.add(b.scratch))}
	}
	b.contexts = flat.Append(b.contexts, contexts)
}

// count sorts the records into the table's order, and makes an entry of each
// run of equal ones.
func (b *builder) count(progress parallel.Progress) error {
	for side, s := range b.corpus.Sides() {
		if err := progress("Sorting the phrases", side, 3); err != nil {
			return err
		}
		b.ranks[side] = b.phrases[side].ranks(s.Vocabulary, phraseEnd(b.settings))
		if b.margins[side] = make([]margin, len(b.ranks[side])); b.settings.Flexibility {
			b.varietySum[side] = make([]variety, len(b.ranks[side]))
		}
	}
	rankOf := func(side int) func(uint32) uint32 {
		return func(i uint32) uint32 { return b.ranks[side][b.records[i].phrase[side]] }
	}
	order, _ := flat.SortByKeys(len(b.records), rankOf(0), len(b.ranks[0]), rankOf(1), len(b.ranks[1]))
	b.entries = make([]entry, 0, len(order))
	for start, end := 0, 0; start < len(order); start = end {
		if len(b.entries)%4096 == 0 {
			if err := progress("Counting the phrase pairs", start, len(order)); err != nil {
				return err
			}
		}
		for end < len(order) && b.records[order[end]].phrase == b.records[order[start]].phrase {
			end++
		}
		b.addPair(order[start:end])
	}
	return nil
}

// addPair adds the entry of one pair of phrases. Rules make two entries if
// their nonterminals are linked both in order and crosswise.
func (b *builder) addPair(records []uint32) {
	crossed := func(i uint32) int { return b.patterns.list[b.records[i].pattern].crossed }
	if b.settings.Kind == Rules {
		slices.SortStableFunc(records, func(i, j uint32) int { return crossed(i) - crossed(j) })
		if k := slices.IndexFunc(records, func(i uint32) bool { return crossed(i) == 1 }); k > 0 {
			b.addEntry(records[:k])
			records = records[k:]
		}
	}
	b.addEntry(records)
}

func (b *builder) addEntry(records []uint32) {
	e := entry{phrase: b.records[records[0]].phrase}
	b.votes = b.votes[:0]
	for _, i := range records {
		r := &b.records[i]
		e.count += float64(r.weight)
		k := slices.IndexFunc(b.votes, func(v vote) bool { return v.pattern == r.pattern })
		if k < 0 {
			k, b.votes = len(b.votes), append(b.votes, vote{pattern: r.pattern})
		}
		b.votes[k].weight += float64(r.weight)
	}
	for side, phrase := range e.phrase {
		e.pattern[side] = b.patterns.commonest(b.votes, side)
		b.margins[side][phrase].count += e.count
		b.margins[side][phrase].partners++
	}
	b.entries = append(b.entries, e)
	if b.settings.Flexibility {
		b.variety = flat.Append(b.variety, [2]variety{b.countContexts(records, 0), b.countContexts(records, 1)})
	}
}

// countContexts returns the variety of one side of an entry, and adds it to
// that of the side's phrase.
func (b *builder) countContexts(records []uint32, side int) (v variety) {
	for kind := range b.settings.FlexibilityScores() {
		b.scratch = b.scratch[:0]
		for _, i := range records {
			b.scratch = append(b.scratch, b.contexts[i][side][kind])
		}
		slices.Sort(b.scratch)
		v[kind] = uint32(len(slices.Compact(b.scratch)))
		b.varietySum[side][b.records[records[0]].phrase[side]][kind] += v[kind]
	}
	return v
}
