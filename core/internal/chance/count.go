package chance

import (
	"slices"
	"sync"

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
	const sentencesPerReport = 4096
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
			for groups := range slices.Chunk(sources.groups, max(1, sentencesPerReport/sources.count)) {
				if err := atStratum(stratum); err != nil {
					return err
				}
				counter.add(groups)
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
