package extract

import (
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/internal/recipe"
)

// count sorts the records into the table's order, and makes an entry of each
// run of equal ones. Here, a record goes by its index in b.records.
func (b *builder) count(progress parallel.Progress) error {
	const sortingSteps = 3 // each side's phrases, and then the records
	for side, s := range b.corpus.Sides() {
		if err := progress("Sorting the phrases", side, sortingSteps); err != nil {
			return err
		}
		b.ranks[side] = rankPhrases(b.phrases[side], s.Vocabulary, wordAfterPhrase(b.settings.Kind))
		b.margins[side] = make([]margin, b.phrases[side].len())
	}
	if b.contexts != nil {
		b.distinct = newDistinctContexts(b.phrases)
	}
	order := b.sortRecords()

	b.entries = make([]entry, 0, len(order))
	for start := 0; start < len(order); {
		if len(b.entries)%4096 == 0 {
			if err := progress("Counting the phrase pairs", start, len(order)); err != nil {
				return err
			}
		}
		phrases := b.records[order[start]].phrases
		end := start + 1
		for end < len(order) && b.records[order[end]].phrases == phrases {
			end++
		}
		b.addPair(order[start:end])
		start = end
	}
	return nil
}

// sortRecords returns the records by source phrase and then by target phrase.
// Ranks are small numbers, so counting sorts do that without comparing any text.
func (b *builder) sortRecords() []uint32 {
	sources, targets := b.ranks[corpus.Source], b.ranks[corpus.Target]
	sourceRank := func(i uint32) uint32 { return sources[b.records[i].phrases[corpus.Source]] }
	targetRank := func(i uint32) uint32 { return targets[b.records[i].phrases[corpus.Target]] }
	order, _ := flat.SortByKeys(len(b.records), sourceRank, len(sources), targetRank, len(targets))
	return order
}

// addPair adds the entry of one pair of phrases. A rule makes two entries if its
// nonterminals were seen linked both in order and crosswise, in that sequence.
func (b *builder) addPair(records []uint32) {
	if b.settings.Kind != recipe.Rules {
		b.addEntry(records)
		return
	}
	orderOf := func(i uint32) holeOrder { return b.patterns.list[b.records[i].pattern].holeOrder }
	slices.SortStableFunc(records, func(i, j uint32) int { return int(orderOf(i) - orderOf(j)) })
	firstCrossed := slices.IndexFunc(records, func(i uint32) bool { return orderOf(i) == crossed })
	if firstCrossed > 0 {
		b.addEntry(records[:firstCrossed])
		records = records[firstCrossed:]
	}
	b.addEntry(records)
}

// addEntry adds the entry that some records are the instances of.
func (b *builder) addEntry(records []uint32) {
	e := entry{phrases: b.records[records[0]].phrases}
	b.votes = b.votes[:0]
	for _, i := range records {
		r := &b.records[i]
		e.count += float64(r.weight)
		b.votes = addVote(b.votes, r.pattern, float64(r.weight))
	}
	for side, phrase := range e.phrases {
		e.pattern[side] = b.patterns.commonest(b.votes, side)
		b.margins[side][phrase].count += e.count
		b.margins[side][phrase].translations++
	}
	b.entries = append(b.entries, e)
	if b.contexts != nil {
		b.distinct.addEntry(e.phrases, b.contexts.countDistinct(records, b.settings.FlexibilityScores()))
	}
}
