package sigtest

import (
	"context"
	"slices"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/random"
)

// MostExact is the highest number of differing segments for which Randomize counts all shuffles.
const MostExact = 20

// Randomize runs the approximate randomization test. If the systems were equally
// good, either could have made either output of a segment. So each trial swaps
// each segment's rows with probability ½, and p is the share of trials whose
// difference is at least as large as the real one.
//
// Systems with several runs are compared by their mean scores, and a trial deals
// out all the outputs of each segment anew (Clark et al. 2011).
func (t Tester) Randomize(ctx context.Context, a, b System) (Outcome, error) {
	var null []float64
	var exact bool
	var err error
	if len(a) == 1 && len(b) == 1 {
		null, exact, err = t.swapTrials(ctx, a[0], b[0])
	} else {
		null, err = t.dealTrials(ctx, a, b)
	}
	if err != nil {
		return Outcome{}, err
	}
	observed := t.Observe(a, b)
	return conclude(null, observed.Difference(), exact, observed.bothTails()), nil
}

// Differing returns the number of segments whose rows are not the same in all
// runs of both systems. Only they bear on a test.
func Differing(a, b System) int { return len(differing(slices.Concat(a, b))) }

func differing(runs []metric.Rows) (segments []int) {
	for i := range runs[0].Len() {
		if slices.ContainsFunc(runs[1:], func(run metric.Rows) bool { return !slices.Equal(run.At(i), runs[0].At(i)) }) {
			segments = append(segments, i)
		}
	}
	return segments
}

// swapsPerBatch is enough trials to pay for the tables of subsetSums.
const swapsPerBatch = 2048

// swapTrials returns the difference in each trial. Swapping a segment moves its
// row of b less its row of a from one system's sum to the other's.
func (t Tester) swapTrials(ctx context.Context, a, b metric.Rows) (null []float64, exact bool, err error) {
	segments := differing([]metric.Rows{a, b})
	changes := metric.NewRows(len(segments), a.Width)
	for k, i := range segments {
		for c := range a.Width {
			changes.At(k)[c] = b.At(i)[c] - a.At(i)[c]
		}
	}
	all, trials := t.Trials, t.Trials
	if exact = len(segments) <= MostExact && (!t.inStudy || 1<<len(segments) <= t.Trials); exact {
		all = 1 << len(segments)
		trials = (all + 1) / 2 // each also gives its opposite, which swaps the other segments
	}
	rows, sumA, sumB := packForSubsets(changes), a.Sum(), b.Sum()
	null = make([]float64, all)
	err = t.Runner.Each(ctx, trials, swapsPerBatch, func() batch.Worker {
		s := newSwapper(rows, min(trials, swapsPerBatch))
		x, y := make([]int64, a.Width), make([]int64, a.Width)
		return func(from, to int) error {
			if err := s.run(ctx, t.Seed, from, to, exact); err != nil {
				return err
			}
			for k := range to - from {
				rows.unpack(x, s.moved[k*len(rows.words):])
				for c, moved := range x {
					x[c], y[c] = sumA[c]+moved, sumB[c]-moved
				}
				difference := t.Score(y) - t.Score(x)
				if exact {
					null[all-1-from-k] = -difference
				}
				null[from+k] = difference
			}
			return nil
		}
	})
	return null, exact, err
}

// A swapper runs a batch of trials side by side, 64 segments at a time.
type swapper struct {
	rows    packed
	sources []random.Source // by trial
	coins   []uint64        // by trial: bit i says whether to swap segment i of the 64
	moved   []uint64        // by trial and word: the sum of the swapped rows
	sums    subsetSums
}

func newSwapper(rows packed, trials int) *swapper {
	return &swapper{
		rows: rows, sources: make([]random.Source, trials),
		coins: make([]uint64, trials), moved: make([]uint64, trials*len(rows.words)),
	}
}

// run fills moved for trials from to to-1. In an exact test, a trial's coins are the bits of its number.
func (s *swapper) run(ctx context.Context, seed uint64, from, to int, exact bool) error {
	coins := s.coins[:to-from]
	for k := range coins {
		coins[k], s.sources[k] = uint64(from+k), random.New(seed, shuffleStreams+uint64(from+k))
	}
	clear(s.moved)
	for first := 0; first < len(s.rows.words[0]); first += 64 {
		if first%2048 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !exact {
			for k := range coins {
				coins[k] = s.sources[k].Uint64()
			}
		}
		for w, word := range s.rows.words {
			s.sums.fill(word[first:])
			s.sums.addChosen(s.moved[w:], len(s.rows.words), coins)
		}
	}
	return nil
}

// subsetSums holds, for each of 8 groups of 8 values, the sums of all 256 subsets.
// Then any subset of the 64 values is added up in 8 look-ups.
type subsetSums [8][256]uint64

// fill takes the first 64 values; missing ones are 0.
func (s *subsetSums) fill(values []uint64) {
	var padded [64]uint64
	copy(padded[:], values)
	for i, value := range padded {
		group, bit := &s[i/8], 1<<(i%8)
		with := group[bit : 2*bit]
		for subset, without := range group[:bit] {
			with[subset] = without + value
		}
	}
}

// addChosen adds to every stride-th total the values that its coins choose.
func (s *subsetSums) addChosen(totals []uint64, stride int, coins []uint64) {
	for k, c := range coins {
		totals[k*stride] += s[0][c&255] + s[1][c>>8&255] + s[2][c>>16&255] + s[3][c>>24&255] +
			s[4][c>>32&255] + s[5][c>>40&255] + s[6][c>>48&255] + s[7][c>>56]
	}
}
