package chance

import (
	"slices"

	"phraselab/core/fisher"
	"phraselab/core/internal/flat"
	"phraselab/internal/report"
)

// A pairCounter counts the pairs of one stratum of S with all of T, on one thread.
// Those pairs have the same C(s), so it adds them up by C(t) and C(s,t).
//
// It has two sparse accumulators. Such a one is an array with a count for everything that there
// could be, and a list of the few counts that are not 0. Only those need be read and cleared.
type pairCounter struct {
	class    *class
	partners pairing

	// The first has C(s,t) of one group of S with each group of T.
	targets []targetCount
	met     []uint32 // the first so many of these are in use
	found   int

	// The second has a row for each stratum of T, with the number of pairs for each C(s,t) from 0
	// to the stratum's C(t).
	sums   [][]int64
	filled []cell
	// Most pairs meet only a few times. Their numbers are kept here instead, by C(s,t) and then by
	// stratum, where they lie close together.
	seldom [fewMeetings + 1][]int64

	visits  []uint32 // the target sentences that add goes through
	fetcher flat.Fetcher[uint32]
}

const fewMeetings = 8

// A targetCount is all that the inner loops need of one group of T, side by side.
type targetCount struct {
	both    uint32 // C(s,t) with the current group of S
	stratum uint32
	phrases uint32
}

// A cell is a place in pairCounter.sums.
type cell struct{ stratum, both uint32 }

func newPairCounter(c *class, partners pairing) *pairCounter {
	p := &pairCounter{
		class:    c,
		partners: partners,
		targets:  flat.Make[targetCount](len(c.targetCounts)),
		met:      make([]uint32, len(c.targetCounts)+1), // meet writes one place ahead
	}
	copy(p.targets, c.targetCounts)
	var rows flat.Arena[int64]
	for _, s := range c.targets.strata {
		p.sums = append(p.sums, rows.Take(s.count+1))
	}
	for both := range p.seldom {
		p.seldom[both] = make([]int64, len(c.targets.strata))
	}
	return p
}

// add adds the pairs of some groups of the stratum with each group of T that they meet. Most of the
// time that Noise takes to count goes here.
func (p *pairCounter) add(sources []*group) {
	const fetchedTogether = 64
	p.visits = p.visits[:0]
	for _, source := range sources {
		p.visits = append(p.visits, source.sentences...)
	}
	for i, sentence := range p.visits {
		p.visits[i] = p.partners[sentence]
	}

	visited := 0 // sentences of the first source
	for sentences := range slices.Chunk(p.visits, fetchedTogether) {
		p.fetch(sentences)
		for _, sentence := range sentences {
			p.meet(p.class.targetsIn.of(sentence))
			visited++
			if visited == len(sources[0].sentences) {
				p.sum(int64(sources[0].phrases[p.class.number]))
				sources = sources[1:]
				visited = 0
			}
		}
	}
}

// fetch fetches what meet needs for some target sentences; see flat.Fetcher.
func (p *pairCounter) fetch(sentences []uint32) {
	const (
		perCacheLine = 16      // numbers of groups
		fitsInCache  = 1 << 19 // likewise
		alwaysCached = 1 << 14 // groups
	)
	index := &p.class.targetsIn
	if len(index.groups) < fitsInCache {
		return
	}
	for _, sentence := range sentences {
		p.fetcher.Want(&index.starts[sentence])
	}
	p.fetcher.Fetch()
	for _, sentence := range sentences {
		for line := range slices.Chunk(index.of(sentence), perCacheLine) {
			p.fetcher.Want(&line[0])
			p.fetcher.Want(&line[len(line)-1])
		}
	}
	p.fetcher.Fetch()

	// Groups are numbered by rising frequency, and the last ones never leave the cache.
	firstFrequent := uint32(max(0, len(p.targets)-alwaysCached))
	for _, sentence := range sentences {
		for _, target := range index.of(sentence) {
			if target >= firstFrequent {
				break
			}
			p.fetcher.Want(&p.targets[target].both)
		}
	}
	p.fetcher.Fetch()
}

// meet adds 1 to C(s,t) for each of some groups of T.
func (p *pairCounter) meet(groups []uint32) {
	targets, met, found := p.targets, p.met, p.found
	for _, target := range groups {
		// This is a branch-free form of
		//
		//	if targets[target].both == 0 { met[found] = target; found++ }
		//
		// whose outcome the processor would often guess wrongly. The target is always
		// written, and stays only if found moves on. Subtracting 1 from an unsigned 0
		// wraps around, and so sets the top bit, which no count has.
		both := targets[target].both
		met[found] = target
		found += int((both - 1) >> 31)
		targets[target].both = both + 1
	}
	p.found = found
}

// sum moves what one group of S has met from the first accumulator to the second. Each of its so
// many phrases makes a pair with each phrase of each group that it has met.
func (p *pairCounter) sum(phrases int64) {
	targets, sums := p.targets, p.sums
	for _, target := range p.met[:p.found] {
		t := &targets[target]
		both := t.both
		t.both = 0
		pairs := phrases * int64(t.phrases)
		if both <= fewMeetings {
			p.seldom[both][t.stratum] += pairs
			continue
		}
		if sums[t.stratum][both] == 0 {
			p.filled = append(p.filled, cell{stratum: t.stratum, both: both})
		}
		sums[t.stratum][both] += pairs
	}
	p.found = 0
}

// score moves the pairs that were added into a histogram, given their C(s). The counter
// is then ready for another stratum.
func (p *pairCounter) score(sourceCount int, grid report.Grid, into histogram) {
	move := func(pairs *int64, stratum, both int) {
		targetCount := p.class.targets.strata[stratum].count
		counts := fisher.Table{Both: both, Source: sourceCount, Target: targetCount, N: len(p.partners)}
		into[grid.Reached(counts.Score())] += float64(*pairs)
		*pairs = 0
	}
	for both, byStratum := range p.seldom {
		for stratum := range byStratum {
			if byStratum[stratum] > 0 {
				move(&byStratum[stratum], stratum, both)
			}
		}
	}
	for _, c := range p.filled {
		move(&p.sums[c.stratum][c.both], int(c.stratum), int(c.both))
	}
	p.filled = p.filled[:0]
}
