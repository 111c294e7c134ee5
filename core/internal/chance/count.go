package chance

import (
	"sync"

	"phraselab/core/fisher"
	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// count returns how many pairs of each class reach each point of the grid, when
// source sentence i is paired with target sentence pairing[i]. Only pairs that
// share a sentence pair can score above 0, so only they are visited.
//
// The counts are whole numbers, so the order of adding cannot change them.
func (m *Model) count(g report.Grid, pairing []uint32, stage string, threads int, progress parallel.Progress) (report.NoiseCounts, error) {
	counts := make(report.NoiseCounts, len(m.classes))
	for i := range m.classes {
		c := &m.classes[i]
		sources, targets := strataOf(c.bundles[0]), strataOf(c.bundles[1])
		var mu sync.Mutex
		var counters []*pairCounter
		err := parallel.Each(threads, len(sources), func() func(int) error {
			p := newPairCounter(c, targets, pairing)
			p.bins = newBins(g)
			mu.Lock()
			defer mu.Unlock()
			counters = append(counters, p)
			return func(k int) error {
				for b := range sources[k].bundles {
					if b%256 == 0 {
						if err := progress(stage, i*len(sources)+k, len(m.classes)*len(sources)); err != nil {
							return err
						}
					}
					p.add(&sources[k].bundles[b])
				}
				p.score(g, sources[k].count)
				return nil
			}
		})
		if err != nil {
			return nil, err
		}
		for _, p := range counters[1:] {
			for bin, n := range p.bins {
				counters[0].bins[bin] += n
			}
		}
		counts[i] = accumulate(counters[0].bins)
	}
	return counts, nil
}

// A pairCounter counts one source bundle at a time against all target bundles.
// Within a stratum of sources, pairs are tallied by their other two counts, so
// that each distinct table is scored once.
type pairCounter struct {
	*class
	strata  []stratum // of the targets
	pairing []uint32
	tallies []targetTally // by target bundle
	met     []uint32      // the target bundles whose tally is not 0
	pairs   []int64       // by target stratum and C(s,t)
	bins    []float64
}

type targetTally struct {
	both    uint32 // C(s,t) with the current source
	first   uint32 // where its stratum starts in pairs
	phrases int64
}

func newPairCounter(c *class, strata []stratum, pairing []uint32) *pairCounter {
	p := &pairCounter{class: c, strata: strata, pairing: pairing, met: make([]uint32, len(c.bundles[1])+1)}
	first := 0
	for _, s := range strata {
		for _, b := range s.bundles {
			p.tallies = append(p.tallies, targetTally{first: uint32(first), phrases: b.phrases})
		}
		first += s.count + 1
	}
	p.pairs = make([]int64, first)
	return p
}

func (p *pairCounter) add(source *bundle) {
	tallies, met, n := p.tallies, p.met, 0
	for _, sentence := range source.sentences {
		s := p.pairing[sentence]
		for _, t := range p.targets[p.ends[s]:p.ends[s+1]] {
			// Without a branch, which would often be mispredicted: t is always
			// written, and kept only if its tally was 0.
			met[n] = t
			n += int((tallies[t].both - 1) >> 31)
			tallies[t].both++
		}
	}
	for _, t := range met[:n] {
		tally := &tallies[t]
		p.pairs[tally.first+tally.both] += source.phrases * tally.phrases
		tally.both = 0
	}
}

// score moves the pairs of a stratum of sources into the bins.
func (p *pairCounter) score(g report.Grid, sourceCount int) {
	pairs := p.pairs
	for _, s := range p.strata {
		for both, n := range pairs[:min(s.count, sourceCount)+1] {
			if n > 0 {
				p.bins[g.Reached(fisher.Table{Both: both, Source: sourceCount, Target: s.count, N: len(p.pairing)}.Score())] += float64(n)
				pairs[both] = 0
			}
		}
		pairs = pairs[s.count+1:]
	}
}

func identity(n int) []uint32 {
	pairing := make([]uint32, n)
	for i := range pairing {
		pairing[i] = uint32(i)
	}
	return pairing
}
