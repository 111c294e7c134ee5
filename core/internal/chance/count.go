package chance

import (
	"sync"

	"phraselab/core/fisher"
	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// A pairing gives each source sentence its target sentence. Shuffling it shuffles the
// corpus, while each phrase keeps its sentences.
type pairing []uint32

// realPairing returns the pairing of n sentence pairs as the corpus has them.
func realPairing(n int) pairing {
	p := make(pairing, n)
	for sentence := range p {
		p[sentence] = uint32(sentence)
	}
	return p
}

// count returns how many pairs of each class reach each point of the grid, under a
// pairing. Its plain form is the loop over S × T in noise.NewClass.
func (m *Model) count(
	grid report.Grid, partners pairing, stage string, threads int, progress parallel.Progress,
) (report.NoiseCounts, error) {
	counts := make(report.NoiseCounts, len(m.classes))
	for i := range m.classes {
		strata := len(m.classes[i].sources.strata)
		atStratum := func(stratum int) error { return progress(stage, i*strata+stratum, len(m.classes)*strata) }
		var err error
		if counts[i], err = m.classes[i].count(grid, partners, threads, atStratum); err != nil {
			return nil, err
		}
	}
	return counts, nil
}

// count is Model.count for one class. The threads share out the strata of S, each with
// a histogram of its own. Those hold whole numbers, so the order of adding them cannot
// change the result.
func (c *class) count(grid report.Grid, partners pairing, threads int, atStratum func(int) error) ([]float64, error) {
	const groupsPerReport = 256
	var histograms []histogram
	var mu sync.Mutex // guards that list

	err := parallel.Each(threads, len(c.sources.strata), func() func(int) error {
		counter := newPairCounter(c, partners)
		own := newHistogram(grid)
		mu.Lock()
		histograms = append(histograms, own)
		mu.Unlock()

		return func(stratum int) error {
			sources := &c.sources.strata[stratum]
			for i := range sources.groups {
				if i%groupsPerReport == 0 {
					if err := atStratum(stratum); err != nil {
						return err
					}
				}
				counter.add(&sources.groups[i])
			}
			counter.score(sources.count, grid, own)
			return nil
		}
	})
	if err != nil {
		return nil, err
	}

	total := newHistogram(grid)
	for _, h := range histograms {
		total.merge(h)
	}
	return total.reaching(), nil
}

// A pairCounter counts the pairs of one stratum of S with all of T, on one thread.
// Those pairs have the same C(s), so it adds them up by C(t) and C(s,t).
type pairCounter struct {
	class    *class
	partners pairing

	// sums has a row for each stratum of T, one after another. A row has the number of
	// pairs for each C(s,t) from 0 to the stratum's C(t).
	sums []int64

	// These two make a sparse accumulator: an array with a count for every group of T,
	// and a list of the few counts that are not 0. Only those need be read and cleared.
	targets []targetCount
	met     []uint32
}

// A targetCount is all that the inner loops need of one group of T, side by side.
type targetCount struct {
	both    uint32 // C(s,t) with the current group of S
	row     uint32 // where its stratum's row starts in sums
	phrases int64
}

func newPairCounter(c *class, partners pairing) *pairCounter {
	targets := make([]targetCount, 0, len(c.targets.groups))
	row := 0
	for _, s := range c.targets.strata {
		for _, g := range s.groups {
			targets = append(targets, targetCount{row: uint32(row), phrases: g.phrases})
		}
		row += s.count + 1
	}
	return &pairCounter{
		class:    c,
		partners: partners,
		sums:     make([]int64, row),
		targets:  targets,
		met:      make([]uint32, len(targets)+1), // add writes one place ahead
	}
}

// add adds the pairs of one group of S with each group of T that it meets. Most of the
// time that Noise takes to count goes here.
func (p *pairCounter) add(source *group) {
	targets := p.targets
	met := p.met
	found := 0 // how much of met is in use

	// Each sentence of the source adds 1 to C(s,t), for each group in its partner.
	for _, sentence := range source.sentences {
		for _, target := range p.class.targetsIn.of(p.partners[sentence]) {
			// This is a branch-free form of
			//
			//	if targets[target].both == 0 { met[found] = target; found++ }
			//
			// whose outcome the processor would often guess wrongly. The target is always
			// written, and stays only if found moves on. Subtracting 1 from an unsigned 0
			// wraps around, and so sets the top bit, which no count has.
			met[found] = target
			found += int((targets[target].both - 1) >> 31)
			targets[target].both++
		}
	}

	// Each phrase of the one group makes a pair with each phrase of the other.
	for _, target := range met[:found] {
		t := &targets[target]
		p.sums[t.row+t.both] += source.phrases * t.phrases
		t.both = 0
	}
}

// score moves the pairs that were added into a histogram, given their C(s). The counter
// is then ready for another stratum.
func (p *pairCounter) score(sourceCount int, grid report.Grid, into histogram) {
	rows := p.sums
	for _, s := range p.class.targets.strata {
		row := rows[:s.count+1]
		rows = rows[len(row):]

		mostBoth := min(sourceCount, s.count)
		for both, pairs := range row[:mostBoth+1] {
			if pairs == 0 {
				continue
			}
			counts := fisher.Table{Both: both, Source: sourceCount, Target: s.count, N: len(p.partners)}
			into[grid.Reached(counts.Score())] += float64(pairs)
			row[both] = 0
		}
	}
}
