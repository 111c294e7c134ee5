package scan

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Columns holds the results of a whole table in eight bytes for each entry.
// Entries share few distinct counts, so each refers to its result by number.
type Columns struct {
	N       int                 // sentence pairs
	Results []report.EntryScore // distinct, by rising score; the last is that of untestable entries
	Result  []uint32            // by entry: its place in Results
	Source  []uint32            // by entry: its source phrase's number from 1, or 0 if untestable
	Sources int                 // source phrases
}

// Of returns the result of entry i.
func (c *Columns) Of(i int) *report.EntryScore { return &c.Results[c.Result[i]] }

// A Collector builds Columns from the batches of a scan that has Needs.Sources.
type Collector struct {
	results        []report.EntryScore // results[0] is that of untestable entries
	result, source []uint32
	sources        sourceNumbers

	// The places in results, by counts. Most counts are small.
	small  [smallCount][smallCount][smallCount]uint32
	others map[[3]uint32]uint32
}

const smallCount = 16

// NewCollector returns a collector with no entries.
func NewCollector() *Collector {
	return &Collector{results: []report.EntryScore{{Untestable: true}}, others: map[[3]uint32]uint32{}}
}

// Expect makes room for so many entries in all, which saves copying.
func (c *Collector) Expect(entries int) {
	c.result, c.source, c.sources.keys = flat.WithRoom(c.result, entries), flat.WithRoom(c.source, entries), flat.WithRoom(c.sources.keys, entries)
}

// Add adds the entries of a batch.
func (c *Collector) Add(b *Batch) {
	for i := range b.Entries {
		e := &b.Entries[i]
		c.source = append(c.source, c.sources.of(b, e))
		c.result = append(c.result, c.place(&e.EntryScore))
	}
}

// place returns where a result is in c.results, and adds it if it is new.
func (c *Collector) place(r *report.EntryScore) uint32 {
	if r.Untestable {
		return 0
	}
	if r.Source < smallCount && r.Target < smallCount {
		place := &c.small[r.Both][r.Source][r.Target]
		if *place == 0 {
			*place = c.add(r)
		}
		return *place
	}
	key := [3]uint32{uint32(r.Both), uint32(r.Source), uint32(r.Target)}
	place := c.others[key]
	if place == 0 {
		place = c.add(r)
		c.others[key] = place
	}
	return place
}

func (c *Collector) add(r *report.EntryScore) uint32 {
	c.results = flat.Append(c.results, *r)
	return uint32(len(c.results) - 1)
}

// Columns ends the collection, for a corpus of n sentence pairs.
func (c *Collector) Columns(n int) *Columns {
	type sortable struct {
		score  float64
		number uint32
	}
	order := make([]sortable, len(c.results))
	for i := range c.results {
		order[i] = sortable{reach(&c.results[i]), uint32(i)}
	}
	slices.SortFunc(order, func(a, b sortable) int { return cmp.Or(cmp.Compare(a.score, b.score), int(a.number)-int(b.number)) })
	results, place := make([]report.EntryScore, len(order)), make([]uint32, len(order))
	for i, o := range order {
		results[i], place[o.number] = c.results[o.number], uint32(i)
	}
	for i, number := range c.result {
		c.result[i] = place[number]
	}
	return &Columns{N: n, Results: results, Result: c.result, Source: c.source, Sources: len(c.sources.keys)}
}

// reach returns the highest threshold at which the entry is kept.
func reach(r *report.EntryScore) float64 {
	if r.Untestable {
		return math.Inf(1)
	}
	return r.Score
}

// Curve returns the sizes under some filters. Top-n needs ranks, thresholds by
// class need classes, and a cut-off needs measures.
func (c *Columns) Curve(filters recipe.Filters, standings Standings) *report.SizeCurve {
	judge := report.NewJudge(recipe.Rule{Filters: filters}, c.N)
	passes := make([][recipe.MaxClasses]bool, len(c.Results))
	for i := range passes {
		for class := range recipe.MaxClasses {
			passes[i][class] = judge.Verdict(&c.Results[i], report.Standing{Class: class, Measure: math.Inf(1)}).Keeps()
		}
	}
	all, kept := make([]uint32, len(passes)), make([]uint32, len(passes)) // entries, by result
	best := make([]uint32, c.Sources+1)                                   // by source: 1 + its best result that passes
	for i, r := range c.Result {
		all[r]++
		if s := standings.Of(i); passes[r][s.Class] && !judge.IsBeyondTop(s.Rank) && judge.Cutoff.Passes(s.Measure) {
			kept[r]++
			best[c.Source[i]] = max(best[c.Source[i]], r+1)
		}
	}
	sources := make([]uint32, len(passes)+1) // by 1 + result
	for _, r := range best[1:] {
		sources[r]++
	}
	return c.accumulate(all, kept, sources[1:])
}

// accumulate turns counts by result into counts from each score up.
func (c *Columns) accumulate(all, kept, sources []uint32) *report.SizeCurve {
	column := func() []uint32 { return make([]uint32, 1, len(all)+1) }
	curve := &report.SizeCurve{Scores: make([]float64, 0, len(all)), All: column(), Kept: column(), Sources: column()}
	for i := len(all) - 1; i >= 0; i-- {
		r, last := &c.Results[i], len(curve.Scores)
		if last == 0 || reach(r) < curve.Scores[last-1] {
			curve.Scores = append(curve.Scores, reach(r))
			curve.All, curve.Kept, curve.Sources = append(curve.All, curve.All[last]), append(curve.Kept, curve.Kept[last]), append(curve.Sources, curve.Sources[last])
			last++
		}
		curve.All[last] += all[i]
		curve.Kept[last] += kept[i]
		curve.Sources[last] += sources[i]
		if r.Both == 1 && r.Source == 1 && r.Target == 1 {
			curve.Ones, curve.OnesKept = int(all[i]), int(kept[i])
		}
	}
	slices.Reverse(curve.Scores)
	slices.Reverse(curve.All)
	slices.Reverse(curve.Kept)
	slices.Reverse(curve.Sources)
	return curve
}

// Len returns the number of entries.
func (c *Columns) Len() int { return len(c.Result) }
