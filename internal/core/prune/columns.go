package prune

import (
	"cmp"
	"math"
	"slices"

	"phraselab/internal/core/fisher"
)

// Columns holds the results of a whole table in eight bytes for each entry.
// Entries share few distinct counts, so each refers to its result by number.
type Columns struct {
	N       int      // sentence pairs
	Results []Result // distinct, by rising score; the last is that of untestable entries
	Result  []uint32 // by entry: its place in Results
	Source  []uint32 // by entry: its source phrase's number from 1, or 0 if untestable
	Sources int      // source phrases
}

// Of returns the result of entry i.
func (c *Columns) Of(i int) *Result { return &c.Results[c.Result[i]] }

// A Collector builds Columns from the batches of a scan that has Needs.Sources.
type Collector struct {
	results []Result // results[0] is that of untestable entries
	result  []uint32
	numbers map[[3]uint32]uint32
	sources sourceNumbers
}

// NewCollector returns a collector with no entries.
func NewCollector() *Collector {
	return &Collector{results: []Result{{Untestable: true}}, numbers: map[[3]uint32]uint32{}}
}

// Add adds the entries of a batch.
func (c *Collector) Add(b *Batch) {
	var last fisher.Table
	number := uint32(0)
	for i := range b.Entries {
		e := &b.Entries[i]
		c.sources.add(e)
		if e.Untestable {
			c.result = append(c.result, 0)
			continue
		}
		if e.Table != last {
			last = e.Table
			key := [3]uint32{uint32(e.Both), uint32(e.Source), uint32(e.Target)}
			if number = c.numbers[key]; number == 0 {
				number = uint32(len(c.results))
				c.numbers[key], c.results = number, append(c.results, e.Result)
			}
		}
		c.result = append(c.result, number)
	}
}

// Columns ends the collection, for a corpus of n sentence pairs.
func (c *Collector) Columns(n int) *Columns {
	type sortable struct {
		score  float64
		number uint32
	}
	order := make([]sortable, len(c.results))
	for i := range c.results {
		order[i] = sortable{c.results[i].reach(), uint32(i)}
	}
	slices.SortFunc(order, func(a, b sortable) int { return cmp.Or(cmp.Compare(a.score, b.score), int(a.number)-int(b.number)) })
	results, place := make([]Result, len(order)), make([]uint32, len(order))
	for i, o := range order {
		results[i], place[o.number] = c.results[o.number], uint32(i)
	}
	for i, number := range c.result {
		c.result[i] = place[number]
	}
	return &Columns{N: n, Results: results, Result: c.result, Source: c.sources.of, Sources: c.sources.count() - 1}
}

// reach returns the highest threshold at which the entry is kept.
func (r *Result) reach() float64 {
	if r.Untestable {
		return math.Inf(1)
	}
	return r.Score
}

// A Curve tells how much of a table is left at any threshold. Its slices run
// in parallel, with one more element in the counts, which is 0.
type Curve struct {
	Scores  []float64 // distinct and rising; +Inf stands for untestable entries
	All     []uint32  // entries with at least this score
	Kept    []uint32  // those of them that pass the filters
	Sources []uint32  // source phrases that have such an entry

	Ones     int // 1-1-1 entries
	OnesKept int // those of them that pass the filters
}

// A Size is what is left at one threshold.
type Size struct {
	Reaching int // entries that reach it, whatever the filters say
	Kept     int
	Sources  int // source phrases that keep a translation
}

// At returns the size at a threshold, in time logarithmic in the curve.
func (c *Curve) At(threshold float64) Size {
	i, _ := slices.BinarySearchFunc(c.Scores, threshold, func(score, threshold float64) int {
		if Reaches(score, threshold) {
			return 1
		}
		return -1
	})
	return Size{int(c.All[i]), int(c.Kept[i]), int(c.Sources[i])}
}

// Curve returns the sizes under some filters. Ranks are needed for top-n.
func (c *Columns) Curve(filters Filters, ranks Ranks) *Curve {
	curve := &Curve{}
	step := make([]uint32, len(c.Results)) // each result's place in the curve
	for i := range c.Results {
		if score := c.Results[i].reach(); i == 0 || score > curve.Scores[len(curve.Scores)-1] {
			curve.Scores = append(curve.Scores, score)
		}
		step[i] = uint32(len(curve.Scores) - 1)
	}
	steps := len(curve.Scores) + 1
	curve.All, curve.Kept, curve.Sources = make([]uint32, steps), make([]uint32, steps), make([]uint32, steps)
	best := make([]uint32, c.Sources+1) // by source: 1 + the step of its best entry that passes
	judge := Judge{Filters: filters}
	for i, number := range c.Result {
		r, at := &c.Results[number], step[number]
		curve.All[at]++
		one := 0
		if r.Both == 1 && r.Source == 1 && r.Target == 1 {
			one = 1
		}
		curve.Ones += one
		if judge.Verdict(r, ranks.Of(i)).Keeps() {
			curve.Kept[at]++
			curve.OnesKept += one
			best[c.Source[i]] = max(best[c.Source[i]], at+1)
		}
	}
	for _, at := range best[1:] {
		if at > 0 {
			curve.Sources[at-1]++
		}
	}
	for i := steps - 2; i >= 0; i-- {
		curve.All[i] += curve.All[i+1]
		curve.Kept[i] += curve.Kept[i+1]
		curve.Sources[i] += curve.Sources[i+1]
	}
	return curve
}
