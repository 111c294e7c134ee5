package extract

import (
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pile"
	"phraselab/internal/recipe"
)

// A counted is the entries of one pile of instances.
type counted struct {
	number  int
	records pile.Batch
	counts  countsOfCounts
	err     error
}

// count makes an entry of each run of equal instances, and deals the entries by their source phrase.
func (t *Built) count(instances *instancePiles, progress parallel.Progress) error {
	bounds := boundsOf(instances.sample, instances.Len())
	t.entries = t.store.NewPiles(len(bounds) + 1)
	return parallel.Pipeline[counted]{
		Read: numbered(instances.Len(), func(b *counted) *int { return &b.number }),
		NewWorker: func() func(*counted) {
			c := &counter{table: t, bounds: bounds}
			return func(b *counted) {
				b.err = c.pile.load(instances.Piles, b.number, t.layout.sightingLength())
				instances.Drop(b.number)
				if b.err == nil {
					c.countPile(b)
				}
			}
		},
		Finish: func(b *counted) error {
			if b.err != nil {
				return b.err
			}
			if err := progress("Counting the phrase pairs", b.number, instances.Len()); err != nil {
				return err
			}
			t.length += b.records.Len()
			t.counts.merge(&b.counts)
			return t.entries.Deal(&b.records)
		},
	}.Run(t.budget.threads)
}

// boundsOf cuts a sample of numbers into at most so many parts of about one size. It returns the
// highest number of each part but the last.
func boundsOf(sample []uint64, parts int) []uint64 {
	slices.Sort(sample)
	var bounds []uint64
	for part := 1; part < parts; part++ {
		bounds = append(bounds, sample[part*len(sample)/parts])
	}
	return slices.Compact(bounds)
}

// A counter makes entries of instances, for one goroutine.
type counter struct {
	table  *Built
	bounds []uint64 // of the piles of entries, by the first number of the source key
	pile   sortedPile

	entries   []entry    // of the current target phrase
	sightings []sighting // of the current pair
	votes     []vote
	contexts  []uint64 // scratch space of countDistinct
}

// countPile fills a batch from the pile that is loaded.
func (c *counter) countPile(b *counted) {
	b.records.Clear()
	b.counts = countsOfCounts{}
	for records := c.pile.records; len(records) > 0; {
		equal := 1
		for equal < len(records) && records[equal].Repeats {
			equal++
		}
		first := c.pile.numbers[records[0].Start:]
		var keys [2]key
		keys[corpus.Target] = keyAt(first)
		keys[corpus.Source] = first[len(keys[corpus.Target]):records[0].KeyLength]
		if len(c.entries) > 0 && !slices.Equal(keys[corpus.Target], c.entries[0].keys[corpus.Target]) {
			c.endTarget(b)
		}
		c.addPair(keys, records[:equal])
		records = records[equal:]
	}
	c.endTarget(b)
}

// addPair adds the entry of one pair of phrases. A rule makes two entries if its
// nonterminals were seen linked both in order and crosswise, in that sequence.
func (c *counter) addPair(keys [2]key, records []pile.Record) {
	sightings := slices.Grow(c.sightings[:0], len(records))[:len(records)]
	c.sightings = sightings
	for i, r := range records {
		c.table.layout.readSighting(c.pile.numbers[r.Start+int(r.KeyLength):], &sightings[i])
	}
	if c.table.settings.Kind == recipe.Rules {
		orderOf := func(s sighting) holeOrder { return c.table.patterns.list[s.pattern].holeOrder }
		slices.SortStableFunc(sightings, func(a, b sighting) int { return int(orderOf(a) - orderOf(b)) })
		firstCrossed := slices.IndexFunc(sightings, func(s sighting) bool { return orderOf(s) == crossed })
		if firstCrossed > 0 {
			c.addEntry(keys, sightings[:firstCrossed])
			sightings = sightings[firstCrossed:]
		}
	}
	c.addEntry(keys, sightings)
}

// addEntry adds the entry that some instances are of.
func (c *counter) addEntry(keys [2]key, sightings []sighting) {
	c.entries = append(c.entries, entry{})
	e := &c.entries[len(c.entries)-1]
	e.keys = keys
	c.votes = c.votes[:0]
	for i := range sightings {
		weight := float64(sightings[i].weight)
		e.count += weight
		c.votes = addVote(c.votes, sightings[i].pattern, weight)
	}
	for side := range e.keys {
		e.pattern[side] = c.table.patterns.commonest(c.votes, side)
		for kind := range c.table.layout.contextKinds {
			e.distinct[side][kind] = c.countDistinct(sightings, side, kind)
		}
	}
}

// endTarget gives the entries of a target phrase its margin, and moves them into a batch.
func (c *counter) endTarget(b *counted) {
	setMargins(c.entries, corpus.Target)
	for i := range c.entries {
		e := &c.entries[i]
		b.counts.add(e.count)
		b.records.Numbers = c.table.layout.appendEntry(b.records.Numbers, e)
		part, _ := slices.BinarySearch(c.bounds, e.keys[corpus.Source][0])
		b.records.EndRecord(part)
	}
	c.entries = c.entries[:0]
}
