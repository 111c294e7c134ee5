package resample

import (
	"context"

	"phraselab/core/internal/random"
)

// A swapper adds up the changes of the swapped segments, for a batch of trials side by side.
//
// The plain way goes through the trials, and in each through the segments. The
// swapper turns these loops inside out. It takes a block of 64 segments, and works
// out their subsetSums once. Each trial then needs one random number for its 64
// coins, and 8 look-ups in place of 64 additions.
type swapper struct {
	changes packed
	seed    uint64
	// In an exact test, a trial's coins are not random: they are the bits of its number.
	exact bool

	sources []random.Source // by trial of the batch
	coins   []uint64        // likewise: bit i says whether to swap segment i of the block
	sums    []uint64        // by trial, and then by word of a packed row
	subsets subsetSums
}

// blockSize is the number of segments that one random number has coins for.
const blockSize = 64

// newSwapper returns a swapper for batches of at most that many trials.
func newSwapper(changes packed, trials int, seed uint64, exact bool) *swapper {
	return &swapper{
		changes: changes,
		seed:    seed,
		exact:   exact,
		sources: make([]random.Source, trials),
		coins:   make([]uint64, trials),
		sums:    make([]uint64, trials*len(changes.words)),
	}
}

// run does the trials from to to-1.
func (s *swapper) run(ctx context.Context, from, to int) error {
	coins := s.coins[:to-from]
	for k := range coins {
		trial := uint64(from + k)
		coins[k] = trial
		s.sources[k] = random.New(s.seed, shuffleStreams+trial)
	}
	clear(s.sums)

	segments := len(s.changes.words[0])
	wordsPerRow := len(s.changes.words)
	for first := 0; first < segments; first += blockSize {
		if first%(32*blockSize) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !s.exact {
			for k := range coins {
				coins[k] = s.sources[k].Uint64()
			}
		}
		for w, bySegment := range s.changes.words {
			s.subsets.fill(bySegment[first:])
			s.subsets.addChosen(s.sums[w:], wordsPerRow, coins)
		}
	}
	return nil
}

// sumOf returns the packed sum of trial k of the last batch. The next run overwrites it.
func (s *swapper) sumOf(k int) []uint64 {
	wordsPerRow := len(s.changes.words)
	return s.sums[k*wordsPerRow : (k+1)*wordsPerRow]
}

// subsetSums splits 64 values into 8 groups of 8, and holds the sums of all 256
// subsets of each group. A byte of coins is the index of a subset, so any subset of
// the 64 values is added up in 8 look-ups. This is the method of the Four Russians.
type subsetSums [8][256]uint64

// fill takes the first 64 values; missing ones are 0.
func (s *subsetSums) fill(values []uint64) {
	var padded [blockSize]uint64
	copy(padded[:], values)
	for i, value := range padded {
		// The subsets of the group's earlier values are known, and have the indexes
		// below bit. Adding this value to each gives as many more.
		group := &s[i/8]
		bit := 1 << (i % 8)
		with := group[bit : 2*bit]
		for subset, without := range group[:bit] {
			with[subset] = without + value
		}
	}
}

// addChosen adds to totals[k*stride] the values that the bits of coins[k] choose.
func (s *subsetSums) addChosen(totals []uint64, stride int, coins []uint64) {
	for k, c := range coins {
		totals[k*stride] += s[0][c&255] + s[1][c>>8&255] + s[2][c>>16&255] + s[3][c>>24&255] +
			s[4][c>>32&255] + s[5][c>>40&255] + s[6][c>>48&255] + s[7][c>>56]
	}
}
