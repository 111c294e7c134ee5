// Package entropy scores table entries by what removing them would cost (Zens,
// Stanton and Xu 2012).
//
// Without an entry, a decoder may still compose its pair from shorter entries,
// with a probability p′(t|s). The entry's share of the relative entropy between
// the whole table and the pruned one is
//
//	p(s,t) · [ln p(t|s) − ln p′(t|s)].
//
// So an entry is worth keeping if it is frequent, and says something that the
// shorter entries do not. The score is negative where they are surer than it is.
//
// A Scorer first gathers the whole table (this file), since any entry may help
// to compose any other. It then finds p′ for each entry (compose.go), which
// means looking up many pairs that are mostly no entries (pairs.go).
package entropy

import (
	"math"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/portable"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/hashing"
)

// MaxWords is the longest side that is composed. The work doubles with each word.
const MaxWords = 12

// A Scorer gathers a table's entries, and then scores them. The zero value is
// empty. Words, phrases and pairs are known by their hashes, so an entry takes
// about 100 bytes.
type Scorer struct {
	TooLong int // entries with a side of more than MaxWords

	entries    []entry
	totalCount float64
	words      []uint32     // of one entry after another: its source's, and then its target's
	vocabulary flat.Numbers // the words' numbers, by their hashes
	pairs      pairIndex
}

type entry struct {
	start        int // in Scorer.words
	sourceLength int32
	targetLength int32
	count        float64 // c(s,t)
	logProb      float64 // ln p(t|s)
}

// Add adds the next entry, with its joint count and p(t|s).
func (s *Scorer) Add(e *table.Entry, count, p float64) {
	const leastProb = 1e-300 // in place of 0, which has no logarithm

	added := entry{start: len(s.words), count: count, logProb: portable.Log(max(p, leastProb))}
	var sourceHash, targetHash uint64
	sourceHash, added.sourceLength = s.addWords(e.Source())
	targetHash, added.targetLength = s.addWords(e.Target())

	s.entries = flat.Append(s.entries, added)
	s.totalCount += count
	s.pairs.add(pairKey(sourceHash, targetHash), added.logProb)
	if max(added.sourceLength, added.targetLength) > MaxWords {
		s.TooLong++
	}
}

// addWords appends a phrase to s.words.
func (s *Scorer) addWords(phrase table.Phrase) (hash uint64, length int32) {
	for word := range phrase.Words() {
		w := uint32(s.vocabulary.Of(hashing.Bytes(text.Normalize(word))))
		s.words = flat.Append(s.words, w)
		hash = extendHash(hash, w)
		length++
	}
	return hash, length
}

// phrases returns the words of an entry's two sides.
func (s *Scorer) phrases(e *entry) (source, target []uint32) {
	words := s.words[e.start:]
	return words[:e.sourceLength], words[e.sourceLength:][:e.targetLength]
}

// Scores returns each entry's score. Where no entries compose a pair, ln p′ is floor.
func (s *Scorer) Scores(floor float64, threads int, progress parallel.Progress) ([]float64, error) {
	const batchSize = 4096

	s.pairs.finish()
	scores := make([]float64, len(s.entries))
	batches := (len(scores) + batchSize - 1) / batchSize
	err := parallel.Each(threads, batches, func() func(int) error {
		c := newComposer(&s.pairs)
		return func(batch int) error {
			first := batch * batchSize
			for i := first; i < min(len(scores), first+batchSize); i++ {
				scores[i] = s.score(&s.entries[i], c, floor)
			}
			return progress("Composing entries from shorter ones", first, len(scores))
		}
	})
	return scores, err
}

// score returns p(s,t) · [ln p(t|s) − ln p′(t|s)].
func (s *Scorer) score(e *entry, c *composer, floor float64) float64 {
	if !(e.count > 0) {
		return 0
	}
	logComposed := c.best(s.phrases(e))
	if math.IsInf(logComposed, -1) {
		logComposed = floor
	}
	joint := e.count / s.totalCount

	// Sums of the same logarithms in another order differ in their last bits.
	// Rounding to nine decimals lets entries tie that are worth the same.
	const scale = 1e9
	scaledLoss := math.Round((e.logProb - logComposed) * scale)
	return joint * scaledLoss / scale
}
